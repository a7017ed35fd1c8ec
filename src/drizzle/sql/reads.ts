import type { Column, SQL } from 'drizzle-orm'
import type { Dictionary } from '../../support/data.js'
import type { Keyed, TableModel } from '../model/table.js'
import type { Cell } from '../values/cell.js'
import type { Order } from './order.js'

// A statement as a tree. `reading/` makes one, and `statement.ts` writes and runs it.

/** The table in the middle of a many-to-many relation. */
export interface Link {
  readonly model: TableModel
  readonly pairs: readonly (readonly [target: Column, link: Column])[]
}

/** Which rows belong to a key. */
export interface Search {
  readonly model: TableModel
  readonly link: Link | undefined
  /** The columns that must equal the key, in the link if there is one. With none, there is one group. */
  readonly matched: readonly Column[]
  /** All conditions on the table, its scope included. */
  readonly where: SQL | undefined
  readonly linkWhere: SQL | undefined
}

/** Which of a key's rows are wanted. */
export interface Range {
  readonly order: Order
  readonly limit?: number | undefined
  readonly offset?: number | undefined
  /** The last row within the limit only tells that more follow, and is never shown. */
  readonly hasSpare?: boolean
  /** The field gives one row, and not a list. */
  readonly isSingle?: boolean
}

export interface Rows extends Range {
  readonly columns: readonly Keyed[]
  /** Reads each row's exact values for the terms of the order. */
  readonly hasCursors: boolean
  readonly joins: readonly Join[]
  /** For rows that the statement may repeat: a value of more bytes keeps its group out. */
  readonly largestValue: number | undefined
}

/** One value for each key. */
export interface Value {
  readonly expression: SQL
  readonly cell: Cell
  /** Where it has conditions of its own, as the count of a page has, which no cursor narrows. */
  readonly search: Search
  /** It is about one row, and is no aggregate. */
  readonly isComputed?: boolean
  /** So it may read many rows for that one. */
  readonly hasSubquery?: boolean
}

/** What is read for each key. */
export interface Question {
  readonly search: Search
  readonly rows: Rows | undefined
  readonly value: Value | undefined
}

/** What was read for one key. */
export interface Group {
  /** As in a row. */
  readonly key: readonly unknown[]
  readonly rows: Dictionary[]
  /** With `hasCursors`. */
  positions: Map<unknown, unknown[]> | undefined
  /** Undefined if it was not read. */
  value: unknown
}

/** A question that is asked for each row of the level above. */
export interface Join extends Question {
  /** The columns above that hold the key. */
  readonly by: readonly Keyed[]
  /** It is a computed value of the row above, which needs no subquery of its table. */
  readonly isInline: boolean
  /** Filled as the result is decoded, by the identity of each key. */
  readonly groups: Map<unknown, Group>
}

export function groupOf(key: readonly unknown[]): Group {
  return { key, rows: [], positions: undefined, value: undefined }
}
