import type { Column } from 'drizzle-orm'
import { bytesOf, hexOf, isBytes, viewOf } from '../bytes.js'
import { itemOf } from '../column-facts.js'
import { arrayLiteralOf, type Texts } from './arrays.js'
import { textOfNumber } from './binary.js'
import { dateOf, textOfDate } from './moments.js'

/** Between PostgreSQL's text for a value and what a row of Drizzle's holds. */
export interface RowValue {
  readonly parse: (text: string) => unknown
  readonly write: (value: never) => string
}

/** The text of a value that is in one of the forms that drivers take. */
export function textOfValue(value: unknown): string {
  if (typeof value === 'number') return textOfNumber(value)
  if (typeof value !== 'object') return String(value)
  if (value instanceof Date) return textOfDate(value)
  if (isBytes(value)) return `\\x${hexOf(value)}`
  return Array.isArray(value) ? arrayLiteralOf(textsOf(value)) : JSON.stringify(value)
}

function textsOf(value: unknown): Texts {
  if (value == null) return null
  return Array.isArray(value) ? value.map(textsOf) : textOfValue(value)
}

function parsedBy(parse: (text: string) => unknown): RowValue {
  return { parse, write: textOfValue }
}

function numbersIn(text: string): number[] {
  return text.slice(1, -1).split(',').map(Number)
}

/** PostGIS writes a point as its byte order, its type, perhaps a reference system, and x and y. */
function numbersInGeometry(hex: string): number[] {
  const view = viewOf(hex)
  const isLittle = view.getUint8(0) === 1
  const type = view.getUint32(1, isLittle)
  if ((type & 0xffff) !== 1) throw new TypeError('This geometry is no point.')
  const start = type & 0x20000000 ? 9 : 5
  return [view.getFloat64(start, isLittle), view.getFloat64(start + 8, isLittle)]
}

/** Numbers between brackets, which a row holds in an array, or in an object with these `names`. */
function numbers(form: string, names?: string, parse = numbersIn): RowValue {
  const [start, comma, end] = form.split('_')
  const keys = [...(names ?? '')]
  return {
    parse(text) {
      const all = parse(text)
      return names ? Object.fromEntries(keys.map((key, index) => [key, all[index]])) : all
    },
    write(value: number[] & Record<string, number>) {
      const all = names ? keys.map((key) => value[key] as number) : value
      return start + all.map(textOfNumber).join(comma) + end
    },
  }
}

export const TEXT = parsedBy((text) => text)
export const NUMBER = parsedBy(Number)
export const BOOLEAN = parsedBy((text) => text[0] === 't')
export const BUFFER = parsedBy((text) => bytesOf(text.slice(2)))
export const JSON_VALUE: RowValue = { parse: JSON.parse, write: (value) => JSON.stringify(value) }

/** By Drizzle's `columnType`. A row holds any other type as its text. */
const BY_COLUMN_TYPE: readonly (readonly [RegExp, RowValue])[] = [
  [/^Pg(Integer|Serial|Small\w+|Big\w+53|NumericNumber|Real|DoublePrecision)$/, NUMBER],
  [/^Pg(Big\w+64|NumericBigInt)$/, parsedBy((text) => BigInt(text.replace(/\.0+$/, '')))],
  [/^PgBoolean$/, BOOLEAN],
  [/^PgJsonb?$/, JSON_VALUE],
  [/^Pg(Date|Timestamp)$/, parsedBy(dateOf)],
  [/^PgBytea$/, BUFFER],
  [/^PgPointTuple$/, numbers('(_,_)')],
  [/^PgPointObject$/, numbers('(_,_)', 'xy')],
  [/^PgLine(Tuple)?$/, numbers('{_,_}')],
  [/^PgLineABC$/, numbers('{_,_}', 'abc')],
  [/^Pg(Half)?Vector$/, numbers('[_,_]')],
  [/^PgGeometry$/, numbers('point(_ _)', undefined, numbersInGeometry)],
  [/^PgGeometryObject$/, numbers('point(_ _)', 'xy', numbersInGeometry)],
]

/** For a column of one of Drizzle's own types, or for its items. */
export function rowValueOf(column: Column): RowValue {
  const { columnType } = itemOf(column)
  return BY_COLUMN_TYPE.find(([pattern]) => pattern.test(columnType))?.[1] ?? TEXT
}
