import { type Column, getTableName, type Table } from 'drizzle-orm'
import { isOnPostgres } from './column-facts.js'

/** Throws for an integer that was rounded, since it could be the key of another row. */
export function safeInteger(value: number, column: Column): number {
  if (Number.isSafeInteger(value)) return value
  // The types of Drizzle 1.0 leave it out.
  const { table } = column as Column & { table: Table }
  const type = isOnPostgres(column) ? 'bigint' : 'numeric'
  throw new RangeError(
    `${getTableName(table)}.${column.name} holds an integer that is too large for a number. Declare it as ${type}({ mode: 'bigint' }).`,
  )
}
