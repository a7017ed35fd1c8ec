import { type Column, getTableColumns, getTableName, is, type Table } from 'drizzle-orm'
import { PgTable, getTableConfig as postgresConfig } from 'drizzle-orm/pg-core'
import { SQLiteTable, getTableConfig as sqliteConfig } from 'drizzle-orm/sqlite-core'
import { type Access, accessOf, type Source } from '../sql/access.js'

/** A column, and its key in the table's rows. */
export type Keyed = readonly [key: string, column: Column]

/** What we read from a table once, and how a context reaches its rows. */
export interface TableModel extends Access {
  readonly table: Table
  readonly name: string
  readonly isPostgres: boolean
  readonly isView: boolean
  readonly columns: Readonly<Record<string, Column>>
  /** Empty when the table has none. */
  readonly primaryKey: readonly Keyed[]
}

/** The names of the columns of a key that is declared apart from them. */
function declaredKey(table: unknown): string[] {
  const config = is(table, PgTable)
    ? postgresConfig(table)
    : is(table, SQLiteTable)
      ? sqliteConfig(table)
      : undefined
  if (config) return config.primaryKeys[0]?.columns.map(({ name }) => name) ?? []
  throw new TypeError(
    'graphql-twofold/drizzle takes a pgTable or a sqliteTable. It supports no view and no other dialect, such as MySQL.',
  )
}

export function modelOf(given: unknown, source: Source, options: object): TableModel {
  const declared = declaredKey(given)
  const table = given as Table
  const name = getTableName(table)
  const columns: Record<string, Column> = getTableColumns(table)
  const all = Object.entries(columns)
  return {
    table,
    name,
    isPostgres: is(table, PgTable),
    isView: false,
    columns,
    primaryKey: declared.length
      ? declared.flatMap((each) => all.filter(([, column]) => column.name === each))
      : all.filter(([, column]) => column.primary),
    ...accessOf(source, options, name),
  }
}

export function columnOf({ columns, name }: TableModel, key: string): Column {
  if (Object.hasOwn(columns, key)) return columns[key] as Column
  throw new TypeError(`${name} has no column ${key}. It has ${Object.keys(columns).join(', ')}.`)
}

export function primaryKeyOf({ primaryKey, name }: TableModel, use: string): readonly Keyed[] {
  if (primaryKey.length) return primaryKey
  throw new TypeError(`${name} needs a primary key for ${use}.`)
}
