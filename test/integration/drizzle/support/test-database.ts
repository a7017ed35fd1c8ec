// What a check needs of a database. It must run in workerd too, so it uses nothing of Node's.
import { type Column, getTableColumns, getTableName, is, sql } from 'drizzle-orm'
import { toSnakeCase } from 'drizzle-orm/casing'
import { PgTable, getTableConfig as postgresConfig } from 'drizzle-orm/pg-core'
import { getTableConfig as sqliteConfig } from 'drizzle-orm/sqlite-core'

export interface Statement {
  text: string
  parameters: unknown[]
}

/** Drizzle's options, and the statements that a database with them has run. */
export function logging() {
  const statements: Statement[] = []
  const logQuery = (text: string, parameters: unknown[]) => statements.push({ text, parameters })
  return { statements, options: { casing: 'snake_case', logger: { logQuery } } as const }
}

const quoted = ({ name }: Column) => `"${toSnakeCase(name)}"`

function definitionOf(column: Column) {
  const fallback = column.default === undefined ? '' : ` default '${column.default}'`
  return `${quoted(column)} ${column.getSQLType()}${column.primary ? ' primary key' : fallback}`
}

export function testDatabase(name: string, db, statements: Statement[]) {
  const isPostgres = !db.run
  const run = (text: string) => (isPostgres ? db.execute(sql.raw(text)) : db.run(sql.raw(text)))
  const maxParameters = name === 'D1' ? 100 : 32_766

  /** Makes a table anew, with these rows. */
  async function create(table, rows: object[] = []) {
    const config = is(table, PgTable) ? postgresConfig(table) : sqliteConfig(table)
    const parts = config.columns.map(definitionOf)
    for (const key of config.primaryKeys) parts.push(`primary key (${key.columns.map(quoted)})`)
    await run(`drop table if exists ${getTableName(table)}`)
    await run(`create table ${getTableName(table)} (${parts})`)
    const size = Math.floor(
      Math.min(maxParameters, 2000) / Object.keys(getTableColumns(table)).length,
    )
    for (let at = 0; at < rows.length; at += size)
      await db.insert(table).values(rows.slice(at, at + size))
  }

  /** The result of some work, and the statements that it ran. */
  async function watch<Result>(work: () => Promise<Result>) {
    statements.length = 0
    return [await work(), [...statements]] as const
  }

  return { name, db, isPostgres, maxParameters, hasTransactions: name !== 'D1', run, create, watch }
}

export type TestDatabase = ReturnType<typeof testDatabase>

export type Checks = Record<string, (database: TestDatabase) => Promise<void>>

export const upTo = (count: number) => Array.from({ length: count }, (_, index) => index + 1)
