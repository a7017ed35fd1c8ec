import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { ROOT, run } from './support/commands.js'
import { locked, snapshot, tarball } from './support/projects.js'

let folder: string

test('examples/library builds with declarations', () => {
  folder = snapshot('library', join(ROOT, 'examples/library'))
  const versions = ['graphql', 'io-ts', 'fp-ts', 'zod', 'tsup', 'typescript', '@types/node'].map(
    locked,
  )
  run(folder, ['npm', 'install', tarball(), ...versions])
  run(folder, ['npm', 'run', 'prestart'])
})

test('its declarations name only public entries, and lose no type to any', () => {
  for (const file of [
    'catalog/dist/index.d.ts',
    'catalog/dist/index.d.cts',
    'app/dist/main.d.ts',
  ]) {
    const declarations = readFileSync(join(folder, file), 'utf8').replace(/\/\*\*.*?\*\//gs, '')
    assert.match(declarations, 'ObjectType<')
    assert.not.match(declarations, /node_modules|graphql-twofold\/dist/)
    assert.equal(declarations.match(/.*\bany\b.*/g), null)
  }
})

test("the app folds its ES build and its CJS build, with graphql-twofold's ES build", () => {
  const lines = run(folder, [process.execPath, 'app/dist/main.js']).trim().split('\n')
  const results = [
    { data: { books: { edges: [{ node: { borrow: { borrower: 'Ann' } } }] } } },
    {
      data: {
        reader: 'Ann',
        notice: { name: 'Closed on Sundays' },
        everything: [
          { __typename: 'Book', name: 'Emma' },
          { __typename: 'Author', name: 'Jane Austen' },
        ],
        milliseconds: 2000,
      },
    },
  ]
  assert.equal(
    lines.map((line) => JSON.parse(line)),
    ['esm', 'cjs'].map((build) => ({ build, results })),
  )
})

test.run()
