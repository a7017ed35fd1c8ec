import { sql } from 'drizzle-orm'
import type { Search, Value } from '../sql/reads.js'
import type { Cell } from '../values/cell.js'

const COUNT = sql`count(*)`

/** Drivers differ in what they make of a 64-bit integer. */
const COUNT_CELL: Cell = { select: (value) => value, read: Number }

export function countOf(search: Search): Value {
  return { search, expression: COUNT, cell: COUNT_CELL }
}
