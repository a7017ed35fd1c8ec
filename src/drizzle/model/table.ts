import { type Column, getTableColumns, getTableName, is, type Table } from 'drizzle-orm'
import { PgTable, getTableConfig as postgresConfig } from 'drizzle-orm/pg-core'
import { SQLiteTable, getTableConfig as sqliteConfig } from 'drizzle-orm/sqlite-core'
import { type Access, accessOf, type Source } from '../sql/access.js'
import { itemOf } from '../values/column-facts.js'
import { assertChoices, type Choice, type Choices, choiceFor } from './choices.js'
import { tableOfView } from './views.js'

/** A column, and its key in the table's rows. */
export type Keyed = readonly [key: string, column: Column]

type Columns = Readonly<Record<string, Column>>

/** What we read from a table once, and how a context reaches its rows. */
export interface TableModel extends Access {
  /** For a view, a table of its name and columns. */
  readonly table: Table
  /** The table or view that the user gave. */
  readonly given: unknown
  readonly name: string
  readonly isPostgres: boolean
  readonly isView: boolean
  /** The columns that a row has, which are all but the hidden ones. */
  readonly columns: Columns
  /** All columns. */
  readonly writable: Columns
  readonly choices: Readonly<Record<string, Choice>>
  /** Whether its options, or those that it shares with other tables, have `types`. */
  readonly hasGivenTypes: boolean
  /** Empty when the table has none, and the user named none. */
  readonly primaryKey: readonly Keyed[]
}

interface Options extends Choices {
  readonly key?: unknown
  readonly hidden?: unknown
}

function declaredKey(table: Table, all: readonly Keyed[]): Keyed[] {
  const config = is(table, PgTable) ? postgresConfig(table) : sqliteConfig(table as SQLiteTable)
  // A key that is declared apart has columns of its own.
  const names = config.primaryKeys[0]?.columns.map(({ name }) => name)
  return names
    ? names.flatMap((name) => all.filter(([, column]) => column.name === name))
    : all.filter(([, column]) => column.primary)
}

function columnIn(columns: Columns, tableName: string, key: string): Column {
  if (Object.hasOwn(columns, key)) return columns[key] as Column
  const known = Object.keys(columns).join(', ')
  throw new TypeError(`${tableName} has no column ${key}. It has ${known}.`)
}

function tableIn(given: unknown): Table {
  const table = is(given, PgTable) || is(given, SQLiteTable) ? given : tableOfView(given)
  if (table) return table
  throw new TypeError(
    'graphql-twofold/drizzle takes a pgTable or a sqliteTable, or a view of theirs that declares its columns. It supports no other dialect, such as MySQL.',
  )
}

export function modelOf(given: unknown, source: Source & Choices, options: object): TableModel {
  const table = tableIn(given)
  const name = getTableName(table)
  const writable: Columns = getTableColumns(table)
  const all = Object.entries(writable)
  const own: Options = options

  function named(option: string, keys: unknown): Keyed[] {
    if (Array.isArray(keys))
      return [...new Set(keys)].map((key) => [key, columnIn(writable, name, key)])
    throw new TypeError(
      `The option ${option} of ${name} must be a list of columns, such as ['id'].`,
    )
  }

  assertChoices(own, 'tableOf.')
  named('types', Object.keys(own.types ?? {}))
  for (const [key, column] of named('enumNames', Object.keys(own.enumNames ?? {}))) {
    if (!itemOf(column).enumValues?.length) throw new TypeError(`${name}.${key} is no enum.`)
  }
  const hidden = new Set(
    named('hidden', own.hidden === undefined ? [] : own.hidden).map(([key]) => key),
  )
  const primaryKey = own.key === undefined ? declaredKey(table, all) : named('key', own.key)
  const [hiddenKey] = primaryKey.find(([key]) => hidden.has(key)) ?? []
  if (hiddenKey) throw new TypeError(`${name}.${hiddenKey} is in the key, so it cannot be hidden.`)
  return {
    table,
    given,
    name,
    isPostgres: is(table, PgTable),
    isView: table !== given,
    columns: Object.fromEntries(all.filter(([key]) => !hidden.has(key))),
    writable,
    choices: Object.fromEntries(
      all.map(([key, column]) => [key, choiceFor(key, column, own, source)]),
    ),
    hasGivenTypes: !!(own.types ?? source.types),
    primaryKey,
    ...accessOf(source, options, name),
  }
}

/** A column that may be read, which is also to filter or order by it. */
export function columnOf({ columns, writable, name }: TableModel, key: string): Column {
  if (Object.hasOwn(writable, key) && !Object.hasOwn(columns, key)) {
    throw new TypeError(`${name}.${key} is hidden, so it is never read.`)
  }
  return columnIn(columns, name, key)
}

export function writableColumnOf({ writable, name }: TableModel, key: string): Column {
  return columnIn(writable, name, key)
}

export function primaryKeyOf(model: TableModel, use: string): readonly Keyed[] {
  if (model.primaryKey.length) return model.primaryKey
  throw new TypeError(
    `${model.name} needs a primary key for ${use}. If it has none, name its unique columns in the options of tableOf, as in key: ['id'].`,
  )
}
