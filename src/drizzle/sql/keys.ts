import { type Column, type SQL, sql } from 'drizzle-orm'
import { type Dictionary, isObject } from '../../support/data.js'
import type { TableModel } from '../model/table.js'
import { textTestOf } from '../values/postgres-text.js'
import { commas } from './conditions.js'
import { type Database, parameterLimitOf, type Select } from './database.js'

// A batch joins a list of numbered keys. The database then decides which rows match a key, by its
// own rules on case, padding and scale, and tells us by the key's number.

/** The keys that a batch looks for, in columns of one table. */
export interface Keys {
  readonly model: TableModel
  readonly columns: readonly Column[]
  /** Distinct keys, as the driver takes them. */
  readonly values: readonly (readonly unknown[])[]
  /** For each key that was asked for, its index in `values`, or -1 if no row can have it. */
  readonly places: readonly number[]
}

/** Both dialects call the columns of `values` column1, column2 and so on. */
function listColumn(index: number): SQL {
  return sql.raw(`twofold_keys.column${index + 1}`)
}

export const PLACE = 'twofold_place'

export function placeField(): SQL.Aliased {
  return listColumn(0).mapWith(Number).as(PLACE)
}

/** The conditions that a row has the current key of the list. */
export function matching({ columns }: Keys): SQL[] {
  return columns.map((column, index) => sql`${column} = ${listColumn(index + 1)}`)
}

/** `asked` are as in a row. A null matches nothing, and nor does what the column cannot hold. */
export function keysOf(
  model: TableModel,
  columns: readonly Column[],
  asked: readonly (readonly unknown[] | undefined)[],
): Keys {
  const tests = columns.map((column) => (model.isPostgres ? textTestOf(column) : undefined))
  const values: unknown[][] = []
  const seen = new Map<unknown, number>()
  const places = asked.map((key) => {
    if (!key || key.includes(null)) return -1
    const bound = columns.map((column, index) => column.mapToDriverValue(key[index]))
    const isUnfit = (value: unknown, index: number): boolean =>
      !isObject(value) && tests[index]?.(String(value)) === false
    if (bound.some(isUnfit)) return -1
    const identity = bound.some(isObject) ? bound : JSON.stringify(bound.map(String))
    if (!seen.has(identity)) seen.set(identity, values.push(bound) - 1)
    return seen.get(identity) as number
  })
  return { model, columns, values, places }
}

function listOf(database: Database, keys: Keys, from: number, count: number): SQL {
  const rows = keys.values.slice(from, from + count).map((key, index) => {
    const parameters = key.map((value) => sql.param(value))
    return sql`(${sql.raw(`${from + index}`)}, ${commas(parameters)})`
  })
  if (keys.model.isPostgres) {
    // A row of nulls gives the parameters their columns' types. A cast would cut or round them.
    const nulls = keys.columns.map((column) =>
      database.select({ column }).from(keys.model.table).where(sql`false`),
    )
    rows.unshift(sql`(-1, ${commas(nulls)})`)
  }
  return sql`(values ${commas(rows)}) twofold_keys`
}

/**
 * Runs a statement over the list of keys, or several if the driver takes too few parameters. It
 * gives the results of each key that was asked for.
 */
export async function runForKeys(
  database: Database,
  keys: Keys,
  statementOf: (list: SQL) => Select,
): Promise<Dictionary[][]> {
  const { model, columns, values, places } = keys
  const groups = values.map((): Dictionary[] => [])
  const statementFor = (from: number, count: number): Select =>
    statementOf(listOf(database, keys, from, count))

  function keysPerStatement(): number {
    const limit = model.maxParameters ?? parameterLimitOf(database)
    const forOne = statementFor(0, 1).toSQL().params.length
    if (forOne <= limit) return 1 + Math.floor((limit - forOne) / columns.length)
    throw new RangeError(
      `A statement on ${model.name} needs ${forOne} parameters for one key, and the driver takes ${limit}.`,
    )
  }

  const size = values.length && keysPerStatement()
  for (let from = 0; from < values.length; from += size) {
    for (const result of await statementFor(from, size))
      groups[result[PLACE] as number]?.push(result)
  }
  return places.map((place) => groups[place] ?? [])
}
