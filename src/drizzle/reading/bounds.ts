import type { Column } from 'drizzle-orm'
import type { Keyed, TableModel } from '../model/table.js'
import type { Ask } from '../relations/relation.js'
import type { Search } from '../sql/reads.js'
import { dimensionsOf, isCustom, sqlTypeOf } from '../values/column-facts.js'

// A batch reads the rows of a key once, and a join reads them again for each row that has the key.
// These rules keep the work of a statement near that of the batches which it replaces.

/** What we know of the rows of one level before they are read. */
export interface Size {
  readonly most: number
  /** No row comes twice, or no link, so a table bounds their number. */
  readonly isDistinct: boolean
}

export const MOST_JOINS = 24
/** The parser of older SQLite runs out of stack on deeper subqueries. */
export const MOST_LEVELS = { postgres: 10, sqlite: 4 }

/** So many rows may each repeat a short list. */
const FEW_PARENTS = 128
const FEW_ROWS = 2000

function isUniqueBy({ primaryKey }: TableModel, columns: readonly Column[]): boolean {
  return (
    columns.some((column) => column.isUnique) ||
    (primaryKey.length > 0 && primaryKey.every(([, column]) => columns.includes(column)))
  )
}

function isLookup({ model, link, matched }: Search): boolean {
  return !link && isUniqueBy(model, matched)
}

/** The most rows for one key. */
function rowsPerKey({ search, range }: Ask): number {
  return isLookup(search) ? 1 : (range?.limit ?? Infinity)
}

export function sizeAtTop(ask: Ask, keys: number): Size {
  return { most: keys * rowsPerKey(ask), isDistinct: keys === 1 || !ask.search.link }
}

/** Whether no two rows of a level have one key. */
export function hasOwnKeys(above: Size, model: TableModel, by: readonly Keyed[]): boolean {
  const columns = by.map(([, column]) => column)
  return above.most <= 1 || (above.isDistinct && isUniqueBy(model, columns))
}

/** The size of a relation's rows, or nothing if joining it could multiply them. */
export function sizeOfJoin(ask: Ask, above: Size, isOwn: boolean): Size | undefined {
  const { search, range, value } = ask
  const most = above.most * rowsPerKey(ask) || 0
  if (isOwn) return { most, isDistinct: above.most <= 1 || !search.link }
  const isCheap = isLookup(search) && !value?.hasSubquery
  const isBounded = !!range || !!value?.isComputed
  const isFew = isBounded && above.most <= FEW_PARENTS && most <= FEW_ROWS
  return isCheap || isFew ? { most, isDistinct: false } : undefined
}

/** The most bytes of a value that is sent with each repeat of its row. */
export function largestValueFor({ most, isDistinct }: Size): number | undefined {
  if (isDistinct) return undefined
  return most <= FEW_PARENTS ? 16_000 : 1000
}

const FAMILIES: readonly RegExp[] = [
  /^((small|big)?(int|serial)|integer|int[248])$/,
  /^(text|varchar|character varying)$/,
]

/** Whether comparing two columns finds the rows that passing one's value as a parameter does. */
export function areComparable(one: Column, other: Column, isPostgres: boolean): boolean {
  const [first, second] = [sqlTypeOf(one), sqlTypeOf(other)]
  if (dimensionsOf(one) || dimensionsOf(other)) return false
  const isPlain = !isCustom(one) && !isCustom(other)
  if (
    isPostgres &&
    isPlain &&
    FAMILIES.some((family) => family.test(first) && family.test(second))
  ) {
    return true
  }
  const modeOf = (column: Column): unknown => (column as { mode?: unknown }).mode
  return first === second && one.columnType === other.columnType && modeOf(one) === modeOf(other)
}
