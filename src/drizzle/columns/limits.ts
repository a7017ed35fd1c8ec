import type { Column } from 'drizzle-orm'
import { textTestOf } from '../values/postgres-text.js'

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

/** `JSON.stringify` writes these escapes for U+0000 and for lone surrogates alone. */
function jsonLimit(value: unknown): string | undefined {
  const text = JSON.stringify(value).replaceAll('\\\\', '')
  return /\\u(0000|d[89a-f])/.test(text) ? NOT_TEXT : undefined
}

/** A zone could move such a time into a year that no cursor can hold, and no page would pass it. */
function yearLimit(value: unknown): string | undefined {
  const isAtEdge = /^294275-|^4713-.* BC$/.test(String(value))
  return isAtEdge ? 'Expected a year from 4712 BC to 294274.' : undefined
}

function typeLimit(column: Column): Limit | undefined {
  const test = textTestOf(column)
  const reason = /^Pg(Text|Varchar|Char)$/.test(column.columnType)
    ? NOT_TEXT
    : `Expected a value of the SQL type ${column.getSQLType()}.`
  return test && ((value) => (test(String(column.mapToDriverValue(value))) ? undefined : reason))
}

export function limitsOf(column: Column): Limit[] {
  const { columnType } = column
  if (!columnType.startsWith('Pg')) return []
  if (columnType === 'PgJsonb') return [jsonLimit]
  const { length = columnType === 'PgChar' ? 1 : undefined, precision, scale = 0 } = column as Sized
  return [
    length ? lengthLimit(length) : undefined,
    precision && columnType.startsWith('PgNumeric') ? digitLimit(precision, scale) : undefined,
    columnType === 'PgTimestampString' ? yearLimit : undefined,
    typeLimit(column),
  ].filter((limit) => !!limit)
}
