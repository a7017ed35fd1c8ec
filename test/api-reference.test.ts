import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { ROOT } from './support/compiler.js'

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8')

function exportsOf(path: string) {
  const { statements } = ts.createSourceFile(path, read(path), ts.ScriptTarget.Latest)
  return statements.flatMap((statement) => {
    const clause = ts.isExportDeclaration(statement) ? statement.exportClause : undefined
    if (!clause || !ts.isNamedExports(clause)) throw new Error(`${path} must only list names.`)
    return clause.elements.map(({ name }) => name.text)
  })
}

/** The names in the first column of the tables under an entry's heading. */
function namesFor(entry: string) {
  const section = read('docs/api.md')
    .split(/^## /m)
    .find((text) => text.startsWith(`\`${entry}\``))
  const cells = section?.match(/^\| `[^|]+/gm) ?? []
  return new Set(
    cells.flatMap((cell) => [...cell.matchAll(/`(\w+)[^`]*`/g)].map(([, name]) => name)),
  )
}

const subpaths = Object.keys(JSON.parse(read('package.json')).exports)
  .filter((entry) => entry !== './package.json')
  .map((entry) => entry.slice(1))

for (const subpath of subpaths) {
  test(`the reference names each export of graphql-twofold${subpath}, and nothing else`, () => {
    assert.equal(
      [...namesFor(`graphql-twofold${subpath}`)].sort(),
      exportsOf(`src${subpath}/index.ts`).sort(),
    )
  })
}

test.run()
