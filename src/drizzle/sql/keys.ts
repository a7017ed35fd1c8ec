import type { Column } from 'drizzle-orm'
import { isObject } from '../../support/data.js'
import type { TableModel } from '../model/table.js'
import { isBytes } from '../values/bytes.js'
import { dimensionsOf } from '../values/column-facts.js'
import { arrayParameterOf, canHold, parameterOf } from '../values/parameters.js'
import { identityOf } from './identity.js'
import type { Writer } from './writer.js'

// A batch joins a list of numbered keys. The database then decides which rows match a key, by its
// own rules on case, padding and scale, and tells us by the key's number.

/** The keys that a batch looks for, in columns of one table. */
export interface Keys {
  readonly model: TableModel
  readonly columns: readonly Column[]
  /** The distinct keys, as in a row. */
  readonly distinct: readonly (readonly unknown[])[]
  /** The same, as the driver takes them. */
  readonly values: readonly (readonly unknown[])[]
  /** For each key that was asked for, its index in `values`, or -1 if no row can have it. */
  readonly places: readonly number[]
}

/** `asked` are as in a row. A null matches nothing, and nor does what the column cannot hold. */
export function keysOf(
  model: TableModel,
  columns: readonly Column[],
  asked: readonly (readonly unknown[] | undefined)[],
): Keys {
  const distinct: (readonly unknown[])[] = []
  const values: unknown[][] = []
  const seen = new Map<unknown, number>()

  const places = asked.map((key) => {
    if (!key || key.includes(null)) return -1
    if (!columns.every((column, index) => canHold(column, key[index]))) return -1
    const identity = identityOf(key, columns) ?? key
    let place = seen.get(identity)
    if (place === undefined) {
      place = distinct.push(key) - 1
      seen.set(identity, place)
      values.push(columns.map((column, index) => parameterOf(column, key[index])))
    }
    return place
  })
  return { model, columns, distinct, values, places }
}

/** A list of keys in a `from`. Its first column is a key's number, from 1. */
export interface KeyList {
  readonly text: string
  readonly place: string
  readonly key: readonly string[]
}

/** Both dialects call the columns of `values` column1, column2 and so on. */
function listOf(text: string, { columns }: Keys): KeyList {
  const key = columns.map((_, index) => `twofold_keys.column${index + 2}`)
  return { text, place: 'twofold_keys.column1', key }
}

/** No row, but of a column's type. A cast would cut or round a key, and a domain would check it. */
function nothingOf(writer: Writer, { model }: Keys, column: Column): string {
  return `(select coalesce(${writer.column(column)}, null) from ${writer.table(model)} where false)`
}

/** Whether one array parameter can hold each column's values, however many they are. */
export function fitsArrays({ model, columns, values }: Keys): boolean {
  const isItem = (value: unknown): boolean => !isObject(value) || isBytes(value)
  return model.isPostgres && !columns.some(dimensionsOf) && values.every((key) => key.every(isItem))
}

//   unnest(coalesce($1, array(select … where false))) with ordinality twofold_keys(column2, column1)
export function arraysOf(writer: Writer, keys: Keys): KeyList {
  const arrays = keys.columns.map((column, index) => {
    const literal = arrayParameterOf(
      column,
      keys.distinct.map((key) => key[index]),
    )
    return `coalesce(${writer.bind(literal)}, array${nothingOf(writer, keys, column)})`
  })
  const names = [...keys.columns.map((_, index) => `column${index + 2}`), 'column1'].join(', ')
  return listOf(`unnest(${arrays.join(', ')}) with ordinality twofold_keys(${names})`, keys)
}

//   (values (1, ?, ?), (2, ?, ?)) twofold_keys
export function valuesOf(writer: Writer, keys: Keys, from: number, count: number): KeyList {
  const rows = keys.values
    .slice(from, from + count)
    .map((key, index) => [from + index + 1, ...key.map((value) => writer.bind(value))])
  if (writer.isPostgres) {
    rows.unshift([0, ...keys.columns.map((column) => nothingOf(writer, keys, column))])
  }
  const tuples = rows.map((row) => `(${row.join(', ')})`)
  return listOf(`(values ${tuples.join(', ')}) twofold_keys`, keys)
}
