// Each `ts` block of the manual is a module that must compile and run. A `ts continued` block goes
// on from the one before. A block marked `output`, such as `json output`, is what it must print.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { format } from 'node:util'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { ROOT, typeErrors } from './support/compiler.js'

const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith('.md'))
  .filter((page) => page.includes(process.env.PAGE ?? ''))

function samplesOf(page: string) {
  const text = readFileSync(join(ROOT, page), 'utf8')
  const samples: { name: string; code: string; output: string }[] = []
  for (const [, language, mark, body] of text.matchAll(/^```(\w+) ?(\w*)\n([\s\S]*?)^```/gm)) {
    const last = samples[samples.length - 1]
    if (mark === 'output') last.output += body
    else if (language === 'ts' && mark === 'continued') last.code += body
    else if (language === 'ts') {
      samples.push({
        name: `${basename(page, '.md')}-${samples.length + 1}`,
        code: body,
        output: '',
      })
    }
  }
  return samples
}

const samples = pages.flatMap(samplesOf)
// Under test/integration/, where the servers that the manual shows are installed.
let folder: string
const fileOf = (name: string) => join(folder, `${name}.ts`)

test.before(() => {
  folder = mkdtempSync(join(ROOT, 'test', 'integration', '.samples-'))
  for (const { name, code } of samples) writeFileSync(fileOf(name), code)
})

test.after(() => rmSync(folder, { recursive: true }))

test('the samples compile', () => {
  const files = samples.map(({ name }) => fileOf(name))
  assert.equal(typeErrors(files, { exactOptionalPropertyTypes: false }), [])
})

// Fastify generates code, which one of our runs forbids.
const forbidsCode = process.execArgv.includes('--disallow-code-generation-from-strings')

for (const { name, code, output } of samples) {
  if (forbidsCode && code.includes("from 'fastify'")) continue
  test(`${name} runs`, async () => {
    const { log } = console
    let printed = ''
    console.log = (...values) => {
      printed += `${format(...values)}\n`
    }
    try {
      await import(pathToFileURL(fileOf(name)).href)
    } finally {
      console.log = log
    }
    assert.fixture(printed, output)
  })
}

const proseOf = (page: string) =>
  readFileSync(join(ROOT, page), 'utf8').replace(/^```[\s\S]*?^```/gm, '')

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page: string) {
  return Array.from(proseOf(page).matchAll(/^#+ (.+)/gm), ([, heading]) =>
    heading
      .replace(/\]\([^)]*\)/g, '')
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  )
}

test('links lead to a file, and to a heading of it', () => {
  const readmes = readdirSync(join(ROOT, 'examples'))
    .map((name) => `examples/${name}/README.md`)
    .filter((page) => existsSync(join(ROOT, page)))
  const broken = [...pages, ...readmes].flatMap((page) => {
    const text = proseOf(page).replace(/`[^`\n]*`/g, '')
    return [...text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)]
      .filter(([, path, anchor]) => {
        const target = path ? join(page, '..', path) : page
        return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor))
      })
      .map(([link]) => `${page}: ${link.slice(2, -1)}`)
  })
  assert.equal(broken, [])
})

test.run()
