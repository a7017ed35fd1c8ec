import type { Column } from 'drizzle-orm'
import { bigInt } from '../codecs/exact/big-int.js'
import { primaryKeyOf, type TableModel } from './model/table.js'
import { valuesIn } from './relations/search.js'
import { textTestOf } from './values/postgres-text.js'

// A row's id is its primary key as text. A key of several columns is a JSON array of their texts.

function textOf(value: unknown): string {
  return value instanceof Date ? value.toJSON() : String(value)
}

function bigIntOf(text: string): unknown {
  const decoded = bigInt.decode(text)
  return decoded._tag === 'Right' ? decoded.right : undefined
}

/** By Drizzle's `dataType`. */
const READERS: Readonly<Record<string, (text: string) => unknown>> = {
  string: String,
  custom: String,
  number: (text) => (Number.isFinite(Number(text)) ? Number(text) : undefined),
  bigint: bigIntOf,
  boolean: (text) => text === 'true',
  date: (text) => new Date(text),
}

function readerOf(model: TableModel, key: string, column: Column): (text: unknown) => unknown {
  const read = READERS[column.dataType]
  if (!read || (model.isPostgres && !textTestOf(column))) {
    const type = column.getSQLType()
    throw new TypeError(
      `An id cannot hold ${model.name}.${key}, of type ${type}. Load it yourself.`,
    )
  }
  return (text) => {
    const value = typeof text === 'string' ? read(text) : undefined
    // One row has one id: `01` and `1e0` are not that of row 1.
    if (value === undefined || textOf(value) !== text) return undefined
    // A custom type may throw on a value that is none of its own.
    column.mapToDriverValue(value)
    return value
  }
}

/** The values of a row's primary key. `use` says what needs one, should the table have none. */
export function keyIn(model: TableModel, row: unknown, use: string): unknown[] {
  const keys = primaryKeyOf(model, use).map(([key]) => key)
  return valuesIn(row, keys, model)
}

export function idOf(model: TableModel, row: unknown): string {
  const texts = keyIn(model, row, 'ids').map(textOf)
  return texts.length > 1 ? JSON.stringify(texts) : texts.join()
}

/** The primary key that each id stands for, or nothing where it cannot be one. */
export function keysOfIds(model: TableModel, ids: readonly unknown[]): (unknown[] | undefined)[] {
  const readers = primaryKeyOf(model, 'ids').map(([key, column]) => readerOf(model, key, column))
  return ids.map((id) => {
    try {
      const text = id == null ? undefined : textOf(id)
      const texts: unknown = readers.length > 1 ? JSON.parse(text ?? '') : [text]
      if (!Array.isArray(texts) || texts.length !== readers.length) return undefined
      if (readers.length > 1 && JSON.stringify(texts) !== text) return undefined
      const values = readers.map((read, index) => read(texts[index]))
      return values.includes(undefined) ? undefined : values
    } catch {
      return undefined
    }
  })
}
