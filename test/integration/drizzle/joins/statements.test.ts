// Each operation in sql/ has the statements that it sends beside it. UPDATE=1 writes them anew.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { executor } from 'graphql-twofold'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { open } from '../support/open.js'
import { fill, libraryOf, plainRows, tablesOf } from './library.js'

const FOLDER = join(import.meta.dirname, 'sql')

/** Starts a line at each clause, indented by its depth in parentheses. */
function laidOut(text: string) {
  let depth = 0
  return text
    .replace(/\(select |[()]| (from|where|order by|left join|cross join|returning) /g, (token) => {
      if (token.startsWith('(')) depth++
      if (token === ')') depth--
      return token.length === 1 ? token : `\n${'  '.repeat(depth)}${token.trimStart()}`
    })
    .replace(/ +\n/g, '\n')
}

for (const [name, dialect] of [
  ['PGlite', 'postgres'],
  ['libsql', 'sqlite'],
]) {
  const test = suite(`Statements on ${dialect}`)
  const tables = tablesOf(dialect === 'postgres')
  let database: Awaited<ReturnType<typeof open>>
  test.before(async () => {
    database = await open(name)
    await fill(database, tables, plainRows())
  })
  test.after(() => database.close())

  for (const file of readdirSync(FOLDER).filter((each) => each.endsWith('.graphql'))) {
    test(file, async () => {
      const source = readFileSync(join(FOLDER, file), 'utf8')
      const [{ errors }, statements] = await database.watch(async () =>
        executor(libraryOf(tables)).execute(source, { context: { db: database.db } }),
      )
      assert.is(errors, undefined)
      const sent = statements
        .map(({ text, parameters }) => `-- ${JSON.stringify(parameters)}\n${laidOut(text)};\n`)
        .join('\n')
      const path = join(FOLDER, file.replace('.graphql', `.${dialect}.sql`))
      if (process.env.UPDATE) writeFileSync(path, sent)
      assert.fixture(sent, readFileSync(path, 'utf8'))
    })
  }
  test.run()
}
