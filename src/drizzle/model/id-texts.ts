import type { Column } from 'drizzle-orm'
import { check, encode, type TypeRef } from '../../codecs/codec.js'
import { bigInt } from '../../codecs/exact/big-int.js'
import { ignore, isThenable } from '../../support/awaitable.js'
import { isPlainObject } from '../../support/data.js'
import { remembered } from '../../support/memory.js'
import { formIn } from '../columns/forms.js'
import { bytesOf, hexOf, isBytes, utf8Of } from '../values/bytes.js'
import { dimensionsOf, isCustom, kindOf, sqlTypeOf } from '../values/column-facts.js'
import { parameterOf } from '../values/parameters.js'
import { textTestOf } from '../values/postgres-text.js'
import { primaryKeyOf, type TableModel } from './table.js'

/** Gives nothing, or throws, for a text that is no value's. */
type Read = (text: string) => unknown

/** How the value of one column of a key stands in an id. */
interface IdText {
  readonly write: (value: unknown) => string
  /** Throws if the column's ids cannot be read. */
  readonly reader: () => Read
}

export function plainTextOf(value: unknown): string {
  if (typeof value !== 'object') return String(value)
  if (value instanceof Date) return value.toJSON()
  if (isBytes(value)) return `\\x${hexOf(value)}`
  return isPlainObject(value) || Array.isArray(value) ? JSON.stringify(value) : String(value)
}

function bigIntOf(text: string): unknown {
  const decoded = bigInt.decode(text)
  return decoded._tag === 'Right' ? decoded.right : undefined
}

const BY_KIND: Readonly<Record<string, Read>> = {
  string: String,
  custom: String,
  number: (text) => (Number.isFinite(Number(text)) ? Number(text) : undefined),
  bigint: bigIntOf,
  boolean: (text) => text === 'true',
  date: (text) => new Date(text),
}

/** Ids that clients hold may have the bytes as UTF-8, which stands for one key unless it lost some. */
function bytesIn(text: string): Uint8Array | undefined {
  if (/^\\x([\da-f]{2})*$/.test(text)) return bytesOf(text.slice(2))
  return /[\ufffd\p{Cs}]/u.test(text) ? undefined : utf8Of(text)
}

/** A custom type may show its bytes as a string, such as a UUID. */
function rowsHoldBytes(column: Column, bytes: Uint8Array): boolean {
  try {
    return !isCustom(column) || isBytes(column.mapFromDriverValue(bytes))
  } catch {
    return false
  }
}

/** One row has one id: `01` and `1e0` are not that of row 1. */
function exactly(read: Read, write: IdText['write'], column: Column): Read {
  return (text) => {
    const value = read(text)
    if (value === undefined || write(value) !== text) return undefined
    // A custom type may throw on a value that is none of its own.
    parameterOf(column, value)
    return value
  }
}

function plainReader(model: TableModel, column: Column): Read | undefined {
  if (dimensionsOf(column) || (model.isPostgres && !textTestOf(column))) return undefined
  const kind = kindOf(column)
  const byKind = BY_KIND[kind]
  const read = byKind && exactly(byKind, plainTextOf, column)
  const mayBeBytes =
    kind === 'buffer' || (kind === 'custom' && /^(bytea|blob)$/.test(sqlTypeOf(column)))
  if (!mayBeBytes) return read
  return (text) => {
    const bytes = bytesIn(text)
    return bytes && rowsHoldBytes(column, bytes) ? bytes : read?.(text)
  }
}

/** Through the codec that the user gave, as a client would send and get the value. */
function codedText(model: TableModel, key: string, column: Column): IdText {
  const { type, toResult } = formIn(model, key) as { type: TypeRef; toResult?: IdText['write'] }
  const write = (value: unknown): string =>
    plainTextOf(encode(type, toResult ? toResult(value) : value))
  function decoded(given: unknown): unknown {
    const result = check(type, given, [])
    if (isThenable(result)) return ignore(result)
    return result._tag === 'Right' ? result.right : undefined
  }
  const read: Read = (text) => decoded(text) ?? decoded(JSON.parse(text))
  return { write, reader: () => exactly(read, write, column) }
}

function idTextOf(model: TableModel, key: string, column: Column): IdText {
  if (isCustom(column) && model.choices[key]?.type) return codedText(model, key, column)
  const read = plainReader(model, column)
  function reader(): Read {
    if (read) return read
    const mend = isCustom(column) ? 'Give it a codec in the option types.' : 'Load it yourself.'
    throw new TypeError(
      `An id cannot hold ${model.name}.${key}, of type ${column.getSQLType()}. ${mend}`,
    )
  }
  return { write: plainTextOf, reader }
}

const ID_TEXTS = new WeakMap<TableModel, IdText[]>()

/** For each column of the primary key. */
export function idTextsOf(model: TableModel): IdText[] {
  return remembered(ID_TEXTS, model, () =>
    primaryKeyOf(model, 'ids').map(([key, column]) => idTextOf(model, key, column)),
  )
}
