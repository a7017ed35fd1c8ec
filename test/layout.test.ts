// The rules of docs/architecture.md on imports. Imports of types count too.
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import ts from 'typescript'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { ROOT } from './support/compiler.js'

const LAYERS = ['support', 'describe', 'codecs', 'resolve', 'fold', 'execute', 'request']
const ENTRY_POINTS = [
  'http',
  'node',
  'ws',
  'envelop',
  'relay',
  'drizzle',
  'federation',
  'existing',
  'scaffold',
]
const FOLDERS = [...LAYERS, ...ENTRY_POINTS, 'index.ts']

const SOURCE = join(ROOT, 'src')
const files = readdirSync(SOURCE, { recursive: true, encoding: 'utf8' }).filter((file) =>
  file.endsWith('.ts'),
)
const textOf = (file: string) => readFileSync(join(SOURCE, file), 'utf8')
const folderOf = (file: string) => file.split('/')[0] as string

const imports = files.flatMap((from) =>
  ts.preProcessFile(textOf(from)).importedFiles.map(({ fileName }) => {
    const isOurs = fileName.startsWith('.')
    const to = isOurs ? join(dirname(from), fileName).replace(/\.js$/, '.ts') : fileName
    return { from, to, isOurs }
  }),
)
const ours = imports.filter(({ isOurs }) => isOurs)

test('a folder imports only from those above it', () => {
  assert.ok(ours.length > files.length)
  assert.equal(
    files.filter((file) => !FOLDERS.includes(folderOf(file))),
    [],
  )
  const rank = (file: string) => FOLDERS.indexOf(folderOf(file))
  assert.equal(
    ours.filter(({ from, to }) => rank(to) > rank(from)),
    [],
  )
})

test('no files import each other in a circle', () => {
  const done = new Set<string>()
  function visit(file: string, way: string[]) {
    assert.not(way.includes(file), [...way.slice(way.indexOf(file)), file].join(' → '))
    if (done.has(file)) return
    for (const { from, to } of ours) if (from === file) visit(to, [...way, file])
    done.add(file)
  }
  for (const file of files) visit(file, [])
})

test('the executor knows a folded schema only through the contract', () => {
  const known = ours
    .filter(({ from, to }) => folderOf(from) === 'execute' && /^(resolve|fold)\//.test(to))
    .map(({ to }) => to)
  assert.equal([...new Set(known)].sort(), ['resolve/contract.ts', 'resolve/graphql-versions.ts'])
})

test('support/ imports no package, and graphql is imported from its root alone', () => {
  const packages = imports.filter(({ isOurs }) => !isOurs)
  assert.equal(
    packages.filter(({ from, to }) => folderOf(from) === 'support' || to.startsWith('graphql/')),
    [],
  )
})

test('one file reads the version of graphql', () => {
  assert.equal(
    files.filter((file) => textOf(file).includes('versionInfo')),
    ['resolve/graphql-versions.ts'],
  )
})

test.run()
