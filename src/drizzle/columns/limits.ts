import type { Column } from 'drizzle-orm'
import { isOnPostgres, itemOf } from '../values/column-facts.js'
import { canHoldItem, isRectangular } from '../values/parameters.js'

// What PostgreSQL would refuse or round in a value that fits the GraphQL type of its column.

/** Gives the reason why a value does not fit. */
export type Limit = (value: unknown) => string | undefined

const NOT_TEXT = 'Expected well-formed text with no U+0000.'

interface Sized {
  readonly length?: number
  readonly precision?: number
  readonly scale?: number
}

function lengthLimit(length: number): Limit {
  return (value) => {
    const text = String(value)
    // PostgreSQL counts code points, and each is one or two units of a string.
    const fits = text.length <= length || (text.length <= 2 * length && [...text].length <= length)
    return fits ? undefined : `Expected at most ${length} characters.`
  }
}

function digitLimit(precision: number, scale: number): Limit {
  return (value) => {
    const [digits = '', exponent = 0] = String(value).replace(/^-/, '').split('e')
    const [whole = '', fraction = ''] = digits.split('.')
    const all = whole + fraction
    const point = whole.length + Number(exponent)
    const first = all.search(/[1-9]/)
    const fits =
      first < 0 ||
      (point - first <= precision - scale && !/[1-9]/.test(all.slice(Math.max(0, point + scale))))
    if (fits) return undefined
    return `Expected at most ${precision - scale} digits before the point, and ${scale} after it.`
  }
}

/** A zone could move such a time into a year that no cursor can hold, and no page would pass it. */
function yearLimit(value: unknown): string | undefined {
  const isAtEdge = /^29427[5-7]-|^471[34]-.* BC$/.test(String(value))
  return isAtEdge ? 'Expected a year from 4712 BC to 294274.' : undefined
}

function typeLimit(column: Column): Limit {
  const item = itemOf(column)
  const reason = /^Pg(Text|Varchar|Char|Jsonb)$/.test(item.columnType)
    ? NOT_TEXT
    : `Expected a value of the SQL type ${item.getSQLType()}.`
  return (value) => (canHoldItem(column, value) ? undefined : reason)
}

export function shapeLimit(dimensions: number): Limit {
  return (value) =>
    isRectangular(value, dimensions) ? undefined : 'Expected lists of one length, none empty.'
}

/** For a column's values, or for its items if it is an array. */
export function limitsOf(column: Column): Limit[] {
  if (!isOnPostgres(column)) return []
  const item = itemOf(column)
  const { columnType } = item
  const { length = columnType === 'PgChar' ? 1 : undefined, precision, scale = 0 } = item as Sized
  return [
    length && /^Pg(Varchar|Char)$/.test(columnType) ? lengthLimit(length) : undefined,
    precision && columnType.startsWith('PgNumeric') ? digitLimit(precision, scale) : undefined,
    columnType === 'PgTimestampString' ? yearLimit : undefined,
    typeLimit(column),
  ].filter((limit) => !!limit)
}
