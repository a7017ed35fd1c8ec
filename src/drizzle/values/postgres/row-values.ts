import type { Column } from 'drizzle-orm'
import { bytesOf, hexOf, isBytes, viewOf } from '../bytes.js'
import { codecOf, itemOf } from '../column-facts.js'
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

const BIG_INT = parsedBy((text) => BigInt(text.replace(/\.0+$/, '')))

/** By Drizzle's `columnType`, or by the name of a codec. A row holds any other type as its text. */
const BY_NAME: readonly (readonly [RegExp, RowValue])[] = [
  [/^Pg(Integer|Serial|Small\w+|Big\w+53|NumericNumber|Real|DoublePrecision)$/, NUMBER],
  [/^((small)?(int|serial)|float[48]|\w+:number)$/, NUMBER],
  [/^(Pg(Big\w+64|NumericBigInt)|bigint|bigserial|numeric:bigint)$/, BIG_INT],
  [/^(PgBoolean|bool)$/, BOOLEAN],
  [/^(PgJ|j)sonb?$/, JSON_VALUE],
  [/^(PgDate|PgTimestamp|date|timestamp(tz)?)$/, parsedBy(dateOf)],
  [/^(PgBytea|bytea)$/, BUFFER],
  [/^(PgPointTuple|point:tuple)$/, numbers('(_,_)')],
  [/^(PgPointObject|point)$/, numbers('(_,_)', 'xy')],
  [/^(PgLine|line:tuple)$/, numbers('{_,_}')],
  [/^(PgLineABC|line)$/, numbers('{_,_}', 'abc')],
  [/^(Pg(Half)?Vector|vector|halfvec)$/, numbers('[_,_]')],
  [/^(PgGeometry|geometry.*:tuple)$/, numbers('point(_ _)', undefined, numbersInGeometry)],
  [/^(PgGeometryObject|geometry.*)$/, numbers('point(_ _)', 'xy', numbersInGeometry)],
]

/** For a column of one of Drizzle's own types or codecs, or for its items. */
export function rowValueOf(column: Column): RowValue {
  const name = codecOf(column) ?? itemOf(column).columnType
  return BY_NAME.find(([pattern]) => pattern.test(name))?.[1] ?? TEXT
}
