import type { Column } from 'drizzle-orm'
import { bytesOf, isBytes, utf8Of } from '../bytes.js'
import type { Cell } from '../cell.js'
import { codecOf, isCustom, sqlTypeOf } from '../column-facts.js'
import { safeInteger } from '../safe-integer.js'
import { realOf, selectReal, selectStrayReal } from './reals.js'

// Any column may hold any kind of value, so a letter says which: `i7`, `r1.5e+00`, `tabc` or `b00FF`.

type Stored = number | bigint | string | Uint8Array
type Decode = (value: Stored) => unknown

/** `text` and `real` are the SQL for a value of those kinds. */
export function selectByKind(value: string, text: string, real: string): string {
  return `case typeof(${value}) when 'text' then ${text} when 'real' then ${real} when 'blob' then 'b' || hex(${value}) else 'i' || ${value} end`
}

/** An integer is a `bigint` only if no number can hold it. */
function storedOf(given: unknown): Stored {
  if (typeof given !== 'string') return given as number
  const rest = given.slice(1)
  if (given[0] === 'i') return Number.isSafeInteger(Number(rest)) ? Number(rest) : BigInt(rest)
  if (given[0] === 't') return rest
  if (given[0] === '"') return (JSON.parse(given) as string).slice(1)
  return given[0] === 'r' ? realOf(rest) : bytesOf(rest)
}

/** `sqlType` says which kinds of value to expect, if that is known. */
export function storedCell(decode: Decode, sqlType = ''): Cell {
  const real = /^(integer|text|blob)$/.test(sqlType) ? selectStrayReal : selectReal
  const isSmall = /^(integer|real|numeric)$/.test(sqlType)
  return {
    select(value, inJson) {
      // A driver may end a text at its first U+0000, which any client can write.
      const text = inJson ? `'t' || ${value}` : `json_quote('t' || ${value})`
      return selectByKind(value, text, real(value, inJson))
    },
    read: (given) => decode(storedOf(given)),
    sizeOf: isSmall ? undefined : (value) => `length(cast(${value} as blob))`,
  }
}

function textOf(value: Stored): string {
  return isBytes(value) ? new TextDecoder().decode(value) : String(value)
}

/** A default of CURRENT_TIMESTAMP leaves a text in such a column. */
const fromMilliseconds: Decode = (value) =>
  new Date(typeof value === 'string' ? value : Number(value))
const toBigInt: Decode = (value) => BigInt(typeof value === 'number' ? value : textOf(value))
const fromJson: Decode = (value) => JSON.parse(textOf(value))
const itself: Decode = (value) => value

/** By Drizzle's `columnType`, or by the name of a codec. */
const DECODERS: readonly (readonly [RegExp, Decode])[] = [
  [/^(SQLiteBoolean|integer:boolean)$/, (value) => Number(value) === 1],
  [/^integer:timestamp$/, (value) => new Date(Number(value) * 1000)],
  [/^integer:timestamp_ms$/, fromMilliseconds],
  [/^(SQLiteNumeric|numeric)$/, textOf],
  [/^(SQLiteNumericNumber|numeric:number)$/, Number],
  [/^SQLite(Numeric)?BigInt$|:bigint$/, toBigInt],
  [/^SQLite(Text|Blob)Json$|:json$/, fromJson],
  [/^SQLiteBlobBuffer$/, (value) => (isBytes(value) ? value : utf8Of(String(value)))],
]

function decoderOf(column: Column): Decode {
  const { columnType, mode } = column as Column & { mode?: string }
  const name =
    columnType === 'SQLiteTimestamp' ? `integer:${mode}` : (codecOf(column) ?? columnType)
  const decode: Decode = /^(SQLiteInteger|integer)$/.test(name)
    ? (value) => (typeof value === 'bigint' ? safeInteger(Number(value), column) : value)
    : (DECODERS.find(([pattern]) => pattern.test(name))?.[1] ?? itself)
  return isCustom(column) ? (value) => column.mapFromDriverValue(decode(value)) : decode
}

export function sqliteCell(column: Column): Cell {
  // A custom type may keep reals in a blob column, which converts nothing.
  const sqlType = sqlTypeOf(column)
  return storedCell(decoderOf(column), isCustom(column) && sqlType === 'blob' ? '' : sqlType)
}
