// How the scaffold's output grows with the number of tables: to write, to type-check and to fold.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { BENCH, bundle } from './support/bundle.js'
import { inFreshProcess, interleave, mapValues, median } from './support/measure.js'
import { atMost, table } from './support/report.js'

const SIZES = [50, 100, 200]
const ROOT = join(BENCH, '..')
const TSC = createRequire(import.meta.url).resolve('typescript/bin/tsc')
const FLAGS =
  '--noEmit --strict --skipLibCheck --target es2022 --module nodenext --typeRoots none --extendedDiagnostics'

/** Each table has two keys, so that all lie in one long chain, and each can reach every other. */
function tablesOf(count) {
  const key = (column, target) =>
    target < 0 ? '' : `${column}: integer().references(() => table${target}Rows.id),`
  const tables = Array.from(
    { length: count },
    (_, i) => `export const table${i}Rows = pgTable('table${i}_rows', {
  id: serial().primaryKey(), name: text().notNull(), note: text(), price: numeric(),
  isOpen: boolean().notNull(), addedAt: timestamp({ mode: 'string' }).defaultNow(),
  ${key('parentId', i - 1)} ${key('ownerId', (i >> 1) - 1)}
})`,
  )
  return `import { boolean, integer, numeric, pgTable, serial, text, timestamp } from 'drizzle-orm/pg-core'
${tables.join('\n')}`
}

const TIMING = `for (const entry of ['', '/drizzle']) await import('graphql-twofold' + entry)
const start = performance.now()
const { schema } = await import('./bundled.js')
console.log(JSON.stringify([performance.now() - start, Object.keys(schema.getQueryType().getFields()).length]))`

function scaffolded(count) {
  const folder = join(BENCH, '.work', `scaffold-${count}`)
  const write = (name, text) => writeFileSync(join(folder, name), text)
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(join(folder, 'node_modules'), { recursive: true })
  symlinkSync(ROOT, join(folder, 'node_modules', 'graphql-twofold'))
  write('tables.ts', tablesOf(count))
  const command = [join(ROOT, 'dist/cli/main.js'), 'scaffold', 'tables.ts', '--mutations']
  execFileSync(process.execPath, command, { cwd: folder })
  const entry = `export * from ${JSON.stringify(join(folder, 'src/api/schema.ts'))}`
  write('bundled.js', bundle(entry, { packages: 'external' }))
  write('timing.js', TIMING)
  return { folder, count }
}

/** Throws if the program has an error. */
function typeCheck({ folder }) {
  const command = [TSC, ...FLAGS.split(' '), join(folder, 'src/api/schema.ts')]
  const output = execFileSync(process.execPath, command, { encoding: 'utf8' })
  const read = (label) => Number(output.match(new RegExp(`^${label}: +([\\d.]+)`, 'm'))[1])
  return { seconds: read('Total time'), instantiations: read('Instantiations') }
}

function foldMilliseconds({ folder, count }) {
  const [milliseconds, rootFields] = inFreshProcess(join(folder, 'timing.js'))
  assert.equal(rootFields, count * 2)
  return milliseconds
}

const projects = Object.fromEntries(SIZES.map((count) => [count, scaffolded(count)]))
const checks = mapValues(projects, typeCheck)
const figures = {
  'Seconds to type-check': mapValues(checks, ({ seconds }) => seconds),
  Instantiations: mapValues(checks, ({ instantiations }) => instantiations),
  'Milliseconds to load and fold': mapValues(
    await interleave(projects, 5, foldMilliseconds),
    median,
  ),
}

table("The scaffold's output, with mutations", [
  ['Tables', ...SIZES],
  ...Object.entries(figures).map(([what, bySize]) => [what, ...Object.values(bySize)]),
])
for (const [what, bySize] of Object.entries(figures))
  atMost(`${what}, for 200 tables over 100`, bySize[200] / bySize[100], 2.2)
