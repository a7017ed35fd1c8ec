import { type Column, is, type SQL, type Table } from 'drizzle-orm'
import { PgTable, getTableConfig as postgresConfig } from 'drizzle-orm/pg-core'
import { SQLiteTable, getTableConfig as sqliteConfig } from 'drizzle-orm/sqlite-core'
import { remembered } from '../../support/memory.js'

// The constraints that a Drizzle table declares. Columns are named by their keys in its rows.

export interface Constraint {
  readonly name: string | undefined
  readonly keys: readonly string[]
}

export interface ForeignKey extends Constraint {
  readonly target: Table
  readonly targetKeys: readonly string[]
}

export interface Declared {
  readonly foreignKeys: readonly ForeignKey[]
  /** The primary key too, and no index that is partial or over an expression. */
  readonly uniqueKeys: readonly Constraint[]
  readonly checks: readonly { readonly name: string; readonly value: SQL }[]
  /** PostgreSQL's row-level security may hide its rows. */
  readonly hasPolicies: boolean
}

type Columns = Readonly<Record<string, Column>>

/** An alias is a proxy, which does not hide the table's own property. */
export function originalColumnsOf(table: object): Columns {
  return Object.getOwnPropertyDescriptor(table, Symbol.for('drizzle:Columns'))?.value ?? {}
}

/** The table behind an alias, or else the table itself. */
export function originalOf<Given extends object>(table: Given): Given {
  return (Object.values(originalColumnsOf(table))[0]?.table as Given | undefined) ?? table
}

/** A constraint holds copies of the columns, so they are matched by name. */
export function keysAmong(table: object, columns: readonly unknown[]): string[] {
  const entries = Object.entries(originalColumnsOf(table))
  return columns.flatMap(
    (column) => entries.find(([, { name }]) => name === (column as Column).name)?.[0] ?? [],
  )
}

function read(table: object): Declared {
  const config = is(table, PgTable)
    ? postgresConfig(table)
    : is(table, SQLiteTable) && sqliteConfig(table)
  if (!config) return { foreignKeys: [], uniqueKeys: [], checks: [], hasPolicies: false }
  const unique: { name?: string | undefined; columns: readonly unknown[] }[] = [
    ...config.columns
      .filter((column) => column.primary || column.isUnique)
      .map((column) => ({ name: column.uniqueName, columns: [column] })),
    ...[...config.primaryKeys, ...config.uniqueConstraints].map((key) => ({
      name: key.getName(),
      columns: key.columns,
    })),
    ...config.indexes.map((index) => index.config).filter((index) => index.unique && !index.where),
  ]
  return {
    foreignKeys: config.foreignKeys.map((key) => {
      const { columns, foreignTable, foreignColumns } = key.reference()
      return {
        name: key.getName(),
        keys: keysAmong(table, columns),
        target: foreignTable,
        targetKeys: keysAmong(foreignTable, foreignColumns),
      }
    }),
    uniqueKeys: unique.flatMap(({ name, columns }) => {
      const keys = keysAmong(table, columns)
      return keys.length === columns.length ? { name, keys } : []
    }),
    checks: config.checks,
    hasPolicies: 'policies' in config && (config.enableRLS || config.policies.length > 0),
  }
}

const DECLARED = /* @__PURE__ */ new WeakMap<object, Declared>()

/** It is read late, since a foreign key may name a table of a module that is still loading. */
export function declaredBy(table: object): Declared {
  return remembered(DECLARED, table, () => read(originalOf(table)))
}
