import { type Column, isSQLWrapper, type SQL, sql } from 'drizzle-orm'
import { remembered } from '../../support/memory.js'
import { isBytes, utf8Of } from './bytes.js'
import {
  codecOf,
  dimensionsOf,
  isCustom,
  isOnPostgres,
  mapperOf,
  sqlTypeOf,
} from './column-facts.js'
import { arrayLiteralOf, type Texts } from './postgres/arrays.js'
import { inUtc } from './postgres/moments.js'
import { JSON_VALUE, rowValueOf, TEXT, textOfValue } from './postgres/row-values.js'
import { isJsonb, isText, itemTestOf } from './postgres-text.js'

// From what a row holds to what a driver takes.

interface Writer {
  /** For one value or item: its text, or a value that every driver takes as it is. */
  readonly encode: (value: unknown) => unknown
  readonly test: ((text: string) => boolean) | undefined
  readonly dimensions: number
  readonly cast?: SQL | undefined
  /** A custom type of PostgreSQL's whose name says nothing to us. */
  readonly isUnknown?: boolean
}

const WRITERS = new WeakMap<Column, Writer>()

function ownEncoder(column: Column): Writer['encode'] {
  const rowValue = rowValueOf(column)
  const write = rowValue.write as (value: unknown) => string
  if (rowValue === JSON_VALUE) return write
  const type = sqlTypeOf(column)
  if (type.startsWith('interval')) return (value) => withEverySign(String(value))
  if (rowValue === TEXT && type === 'timestamp with time zone') return inRange
  return (value) => (isPlain(value) ? value : write(value))
}

function postgresEncoder(column: Column): Writer['encode'] {
  if (!isCustom(column)) return ownEncoder(column)
  const toDriver = mapperOf(column, 'mapToDriverValue')
  const encode = codecOf(column) ? ownEncoder(column) : plain
  return (value) => {
    const mapped = toDriver(value)
    return mapped == null || isSQLWrapper(mapped) ? mapped : encode(mapped)
  }
}

/** Under the `IntervalStyle` of the SQL standard, the minus of `-1 day 02:00:00` would reach the hours. */
function withEverySign(interval: string): string {
  return /^-\d+ [a-z]/.test(interval) ? interval.replace(/ (?=\d)/g, ' +') : interval
}

/** In the first and last years that a timestamp can have, only UTC shows whether it is in range. */
function inRange(moment: unknown): unknown {
  return /^(4714-.* BC$|29427[67]-)/.test(String(moment)) ? inUtc(String(moment)) : plain(moment)
}

/** Some drivers take a boolean and bytes in JavaScript's form alone, and all lose the sign of -0. */
function isPlain(value: unknown): boolean {
  if (typeof value === 'number') return Number.isSafeInteger(value) && !Object.is(value, -0)
  return typeof value === 'string' || typeof value === 'boolean' || isBytes(value)
}

function plain(value: unknown): unknown {
  return isPlain(value) ? value : textOfValue(value)
}

function sqliteEncoder(column: Column): Writer['encode'] {
  // Drizzle's encoders for these two need Node's `Buffer`.
  if (column.columnType === 'SQLiteBigInt') return (value) => utf8Of(String(value))
  if (column.columnType === 'SQLiteBlobJson') return (value) => utf8Of(JSON.stringify(value))
  return (value) => {
    // libsql and D1 take no infinite parameter.
    if (value === Number.POSITIVE_INFINITY) return sql`9e999`
    if (value === Number.NEGATIVE_INFINITY) return sql`-9e999`
    // Drizzle would send its text, which SQLite may read as the neighbouring real.
    if (column.columnType === 'SQLiteNumericNumber') return value
    const mapped = column.mapToDriverValue(value)
    // D1 takes no bigint. The plus keeps the cast from changing how a column is compared.
    const isInteger = typeof mapped === 'bigint' && BigInt.asIntN(64, mapped) === mapped
    return isInteger ? sql`+cast(${String(mapped)} as integer)` : mapped
  }
}

function postgresWriter(column: Column): Writer {
  const [type, dimensions] = [sqlTypeOf(column), dimensionsOf(column)]
  // Under Drizzle 1.0, postgres.js would encode the text of a JSON parameter once more.
  const isJson = /^jsonb?$/.test(type)
  return {
    encode: postgresEncoder(column),
    test: type === 'jsonb' ? isJsonb : itemTestOf(column),
    dimensions,
    isUnknown: isCustom(column) && !itemTestOf(column),
    cast: isJson ? sql.raw(`::text::${type}${dimensions ? '[]' : ''}`) : undefined,
  }
}

function writerOf(column: Column): Writer {
  return remembered(WRITERS, column, () =>
    isOnPostgres(column)
      ? postgresWriter(column)
      : { encode: sqliteEncoder(column), test: undefined, dimensions: 0 },
  )
}

function textsOf(writer: Writer, value: unknown, depth: number): Texts {
  if (value == null) return null
  if (depth) return (value as unknown[]).map((item) => textsOf(writer, item, depth - 1))
  const encoded = writer.encode(value)
  return encoded == null ? null : textOfValue(encoded)
}

/** What to hand to the driver for a value of a row. It may be SQL, as from a custom type's `toDriver`. */
export function parameterOf(column: Column, value: unknown): unknown {
  if (value === null) return null
  const writer = writerOf(column)
  const { dimensions, cast, isUnknown } = writer
  const parameter = dimensions
    ? arrayLiteralOf(textsOf(writer, value, dimensions))
    : writer.encode(value)
  // Some drivers encode bytes only for a parameter that is a `bytea`, and not a domain over one.
  if (isUnknown && isBytes(parameter)) return sql`${sql.param(parameter)}::bytea`
  return cast && typeof parameter === 'string' ? sql`${parameter}${cast}` : parameter
}

/** The same as SQL, for a condition or for Drizzle's `set` and `values`. SQL stays as it is. */
export function sqlOfValue(column: Column, value: unknown): SQL {
  const parameter = isSQLWrapper(value) ? value : parameterOf(column, value)
  return isSQLWrapper(parameter) ? sql`${parameter}` : sql`${sql.param(parameter)}`
}

/** On PostgreSQL, one parameter for many values of a column that is no array, as `= any($1)` takes. */
export function arrayParameterOf(column: Column, values: readonly unknown[]): string {
  return arrayLiteralOf(textsOf(writerOf(column), values, 1))
}

/** The sizes of an array, or nothing if its rows differ or one is empty, which PostgreSQL refuses. */
function shapeOf(value: unknown, depth: number): string | undefined {
  if (!depth) return ''
  if (!Array.isArray(value) || !value.length) return undefined
  const [first, ...others] = new Set(value.map((item) => shapeOf(item, depth - 1)))
  return first === undefined || others.length ? undefined : `${value.length} ${first}`
}

export function isRectangular(value: unknown, dimensions: number): boolean {
  return Array.isArray(value) && (!value.length || shapeOf(value, dimensions) !== undefined)
}

/** `canHold` for one value, or for one item if the column is an array. */
export function canHoldItem(column: Column, item: unknown): boolean {
  if (item === null) return true
  if (item instanceof Date && Number.isNaN(item.getTime())) return false
  const { encode, test } = writerOf(column)
  const encoded = encode(item)
  // SQLite would take NaN for null.
  if (!isOnPostgres(column)) return !Number.isNaN(encoded)
  if (encoded == null || isBytes(encoded) || isSQLWrapper(encoded)) return true
  return (test ?? isText)(String(encoded))
}

/**
 * Whether the database can read a value as the column's type. One that it cannot would fail the
 * statement, and is in no row. A length or a precision does not count, since it fails no comparison.
 */
export function canHold(column: Column, value: unknown): boolean {
  const { dimensions } = writerOf(column)
  if (value === null || !dimensions) return canHoldItem(column, value)
  if (!isRectangular(value, dimensions)) return false
  return (value as unknown[]).flat(dimensions - 1).every((item) => canHoldItem(column, item))
}
