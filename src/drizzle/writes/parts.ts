import { type SQL, sql } from 'drizzle-orm'
import type { TableModel } from '../model/table.js'
import { allOf, commas } from '../sql/conditions.js'
import { parameterLimitOf } from '../sql/database.js'
import { sqlOfValue } from '../values/parameters.js'
import type { Writer } from './builders.js'
import { writtenColumn } from './target.js'

/** Splits items so that the statement of each part, which also holds `fixed`, fits the driver. */
export function partsOf<Item>(
  model: TableModel,
  database: Writer,
  items: readonly Item[],
  parametersOf: (item: Item) => SQL,
  fixed: SQL | undefined,
): (readonly Item[])[] {
  if (items.length === 1) return [items]
  const count = (part: SQL): number => database.dialect.sqlToQuery(part).params.length
  const limit = model.maxParameters ?? parameterLimitOf(database as never)
  const room = limit - count(sql`${fixed}`)
  const parts: Item[][] = []
  let left = 0
  for (const item of items) {
    const size = Math.max(1, count(parametersOf(item)))
    if (size > left) {
      parts.push([])
      left = room
    }
    parts.at(-1)?.push(item)
    left -= size
  }
  return parts
}

/** PostgreSQL nests a comparison for each tuple, and its stack has an end. */
const MOST_TUPLES = 1000

/** Conditions that together pick the rows which meet `fixed`, and have one of the tuples in `keys`. */
export function amongInParts(
  model: TableModel,
  database: Writer,
  keys: readonly string[],
  tuples: readonly (readonly unknown[])[],
  fixed: SQL,
): SQL[] {
  const columns = keys.map((key) => writtenColumn(model, key))
  const all = tuples.map(
    (tuple) => sql`(${commas(columns.map((column, at) => sqlOfValue(column, tuple[at])))})`,
  )
  const values = sql.raw(model.isPostgres ? '' : 'values ')
  const conditions: SQL[] = []
  for (let from = 0; from < all.length; from += MOST_TUPLES) {
    for (const part of partsOf(
      model,
      database,
      all.slice(from, from + MOST_TUPLES),
      (tuple) => tuple,
      fixed,
    )) {
      conditions.push(
        allOf([fixed, sql`(${commas(columns)}) in (${values}${commas(part)})`]) as SQL,
      )
    }
  }
  return conditions
}
