import { type Column, type DriverValueDecoder, type SQL, type SQLWrapper, sql } from 'drizzle-orm'
import type { Dictionary } from '../../support/data.js'
import type { TableModel } from '../model/table.js'
import { allOf, commas } from './conditions.js'
import type { Database, Select } from './database.js'
import { type Keys, matching, PLACE, placeField, runForKeys } from './keys.js'

/** The table in the middle of a many-to-many relation. */
export interface Link {
  readonly model: TableModel
  readonly pairs: readonly (readonly [target: Column, link: Column])[]
}

/** Which rows a statement reads. */
export interface Search {
  readonly model: TableModel
  readonly context: unknown
  readonly link?: Link | undefined
  /** In the link, if there is one. Without keys there is one group of rows. */
  readonly keys?: Keys | undefined
  readonly conditions: readonly (SQL | undefined)[]
}

export interface Reading {
  readonly order?: readonly SQLWrapper[]
  /** The most rows for each key. */
  readonly limit?: number | undefined
  /** Further fields of each result, beside `row`. */
  readonly fields?: Readonly<Record<string, SQL.Aliased>>
}

/** Bare, because Drizzle casts some columns to text when it selects them. */
function fieldsOf(columns: readonly Column[]): Record<string, SQL.Aliased> {
  return Object.fromEntries(
    columns.map((column, index) => [`key${index}`, sql`${column}`.as(`key${index}`)]),
  )
}

function whereOf(database: Database, search: Search): SQL | undefined {
  const { model, context, link, keys, conditions } = search
  let related = keys ? matching(keys) : []
  if (link) {
    // Not a join, which would repeat a row that is linked twice.
    const linked = database
      .select(fieldsOf(link.pairs.map(([, column]) => column)))
      .from(link.model.table)
      .where(allOf([...related, link.model.scopeOf(context)]))
    related = [sql`(${commas(link.pairs.map(([column]) => column))}) in ${linked}`]
  }
  return allOf([...related, model.scopeOf(context), ...conditions])
}

/** The results for each key, each of which is `{ row }` and the further fields. */
export async function selectRows(search: Search, reading: Reading = {}): Promise<Dictionary[][]> {
  const { model, keys, link } = search
  const { order = [], limit } = reading
  const { table } = model
  const database = model.databaseOf(search.context)
  const where = whereOf(database, search)
  const fields = { row: model.columns, ...reading.fields }

  function fromTable(selected: object): Select {
    const all = database.select(selected).from(table).where(where)
    return limit === undefined ? all : all.orderBy(...order).limit(limit)
  }

  if (!keys) return [await fromTable(fields).orderBy(...order)]

  const primaryKey = model.primaryKey.map(([, column]) => column)
  // Each key has a subquery of its own, so that an index lets it stop at the limit.
  function statementOf(list: SQL): Select {
    const select = database.select({ ...fields, [PLACE]: placeField() })
    if (limit === undefined && !link) return select.from(list).crossJoin(table).where(where)
    const picked = fromTable(fieldsOf(primaryKey))
    const key = sql`(${commas(primaryKey)})`
    if (!model.isPostgres) return select.from(list).crossJoin(table).where(sql`${key} in ${picked}`)
    const pickedKey = commas(primaryKey.map((_, index) => sql.raw(`twofold_picked.key${index}`)))
    return select
      .from(sql`${list} cross join lateral ${picked} twofold_picked`)
      .innerJoin(table, sql`${key} = (${pickedKey})`)
  }
  return runForKeys(database, keys, (list) => statementOf(list).orderBy(...order))
}

/** The value of an aggregate expression over the rows of each key, as the expression decodes it. */
export async function aggregateRows(search: Search, expression: SQL): Promise<unknown[]> {
  const { model, keys } = search
  const database = model.databaseOf(search.context)
  const overRows = database
    .select({ value: expression })
    .from(model.table)
    .where(whereOf(database, search))
  const { decoder } = expression as SQL & { decoder: DriverValueDecoder<unknown, unknown> }
  const value = sql`${overRows}`.mapWith(decoder).as('value')
  const groups = keys
    ? await runForKeys(database, keys, (list) =>
        database.select({ value, [PLACE]: placeField() }).from(list),
      )
    : [await overRows]
  return groups.map(([result]) => result?.value)
}

/** The number of rows for each key. */
export async function countRows(search: Search): Promise<number[]> {
  return (await aggregateRows(search, sql`count(*)`)).map((count) => Number(count ?? 0))
}
