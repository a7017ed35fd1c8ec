import { type Column, isSQLWrapper, sql } from 'drizzle-orm'
import * as postgres from 'drizzle-orm/pg-core'
import * as sqlite from 'drizzle-orm/sqlite-core'
import { assertOptions } from '../../support/assert-options.js'
import type { Dictionary } from '../../support/data.js'
import { originalColumnsOf } from '../links/declared.js'
import type { TableModel } from '../model/table.js'
import type { Subject } from './operators.js'

// An SQL expression is filtered and ordered as a column of its type would be.

export type ExpressionType =
  'text' | 'integer' | 'float' | 'boolean' | 'bigint' | 'numeric' | 'date' | 'timestamptz'

function columnsFor({ isPostgres }: TableModel): object {
  if (!isPostgres) {
    const { sqliteTable, text, integer, real } = sqlite
    const boolean = integer({ mode: 'boolean' })
    return sqliteTable('expression', { text: text(), integer: integer(), float: real(), boolean })
  }
  return postgres.pgTable('expression', {
    text: postgres.text(),
    integer: postgres.integer(),
    float: postgres.doublePrecision(),
    boolean: postgres.boolean(),
    bigint: postgres.bigint({ mode: 'bigint' }),
    numeric: postgres.numeric(),
    date: postgres.date({ mode: 'string' }),
    timestamptz: postgres.timestamp({ withTimezone: true }),
  })
}

/** Reads `{ sql, type }`. */
export function subjectOfExpression(model: TableModel, label: string, given: Dictionary): Subject {
  assertOptions(given, { sql: 'object', type: 'string' }, `${label}.`)
  const columns = originalColumnsOf(columnsFor(model))
  const column: Column | undefined = Object.hasOwn(columns, `${given.type}`)
    ? columns[`${given.type}`]
    : undefined
  if (!column || !isSQLWrapper(given.sql)) {
    const types = Object.keys(columns).join(', ')
    throw new TypeError(`${label} needs Drizzle's sql, and a type that is one of ${types}.`)
  }
  const operand = model.isPostgres
    ? sql`cast((${given.sql}) as ${sql.raw(column.getSQLType())})`
    : sql`(${given.sql})`
  return { operand, column }
}
