import { Column, type DriverValueDecoder, is, type SQL } from 'drizzle-orm'
import { remembered } from '../../support/memory.js'
import type { Cell } from './cell.js'
import { postgresCell, untypedCell } from './postgres/cells.js'
import { sqliteCell, storedCell } from './sqlite/cells.js'

// Drivers and Drizzle's decoders lose digits, years and escapes, and each in its own way. So values
// travel in forms that no driver touches, and we decode them.

const CELLS = new WeakMap<object, Cell>()

/** Its `read` gives what Drizzle's type of the row promises. */
export function cellOf(column: Column, isPostgres: boolean): Cell {
  return remembered(CELLS, column, () => (isPostgres ? postgresCell(column) : sqliteCell(column)))
}

export function decoderOf(expression: SQL): DriverValueDecoder<unknown, unknown> {
  return (expression as SQL & { decoder: DriverValueDecoder<unknown, unknown> }).decoder
}

/** Its `read` gives what the expression's decoder makes of the driver's value. */
export function cellOfExpression(expression: SQL, isPostgres: boolean): Cell {
  const decoder = decoderOf(expression)
  if (is(decoder, Column)) return cellOf(decoder, isPostgres)
  const decode = (value: unknown): unknown => decoder.mapFromDriverValue(value)
  return isPostgres ? untypedCell(decode) : storedCell(decode)
}
