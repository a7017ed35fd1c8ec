import { type SQL, sql } from 'drizzle-orm'
import { GraphQLError } from 'graphql'
import { refusing } from '../../resolve/steps/refusals.js'
import { assertOptions } from '../../support/assert-options.js'
import { type Dictionary, isSameData } from '../../support/data.js'
import { idOf } from '../ids.js'
import { tableFor } from '../links/handles.js'
import { type KeyPairs, toMany, WAY_TO_MANY, type Way } from '../links/relation.js'
import type { TableModel } from '../model/table.js'
import { load } from '../rows.js'
import { allOf, commas } from '../sql/conditions.js'
import { hasTransactions } from '../transactions/drivers/drivers.js'
import { atomically } from '../transactions/transact.js'
import type { Writer } from './builders.js'
import { deleting } from './delete.js'
import { explained, gone } from './errors/explain.js'
import { inserting } from './insert.js'
import { amongInParts } from './parts.js'
import { readRows } from './read.js'
import { runAll, writerOf } from './run.js'
import { conditionOver, hasValues, isRow, targetOf, writtenColumn } from './target.js'

export interface LinkOptions extends Way {
  readonly to: unknown
  readonly ids: readonly unknown[]
  readonly values?: Dictionary | undefined
}

/** The links of one row. */
interface Links {
  readonly target: TableModel
  readonly model: TableModel
  readonly to: KeyPairs
  /** The values that each of them has, by which it points at that row. */
  readonly start: Dictionary
  readonly context: unknown
}

function unknownTarget(ids: readonly unknown[], key: number): Error {
  const refusal = { code: 'NOT_FOUND', message: 'There is no such object to link to.' }
  const error = new GraphQLError(refusal.message, { extensions: { code: refusal.code } })
  return refusing(error, { ...refusal, culprits: [{ holder: ids, key }] })
}

/** The two keys of a link may share a column, such as a tenant's, on which its ends must agree. */
function canBeLinked({ to, start }: Links, row: Dictionary | null): boolean {
  return (
    !!row &&
    to.every(([end, key]) => !Object.hasOwn(start, key) || isSameData(start[key], row[end]))
  )
}

function isOurs({ model, start, context }: Links): SQL {
  const isFromRow = hasValues(model, Object.keys(start), Object.values(start))
  return allOf([isFromRow, conditionOver(model, model.scopeOf(context))]) as SQL
}

function linkedRows(links: Links, database: Writer): Promise<Dictionary[]> {
  const { target, model, to, context } = links
  const targetKey = commas(to.map(([end]) => writtenColumn(target, end)))
  const linkKey = commas(to.map(([, key]) => writtenColumn(model, key)))
  const isLinked = sql`(${targetKey}) in (select ${linkKey} from ${targetOf(model)} where ${isOurs(links)})`
  return readRows(
    target,
    database,
    allOf([isLinked, conditionOver(target, target.scopeOf(context))]),
  )
}

async function relink(
  links: Links,
  rows: readonly Dictionary[],
  values: Dictionary | undefined,
  database: Writer,
): Promise<void> {
  const { target, model, to, start, context } = links
  const byId = (some: readonly Dictionary[]): Map<string, Dictionary> =>
    new Map(some.map((row) => [idOf(target, row), row]))
  const [wanted, linked] = [byId(rows), byId(await linkedRows(links, database))]
  const surplus = [...linked]
    .filter(([id]) => !wanted.has(id))
    .map(([, row]) => to.map(([end]) => row[end]))
  const missing = [...wanted]
    .filter(([id]) => !linked.has(id))
    .map(([, row]) => ({
      ...values,
      ...start,
      ...Object.fromEntries(to.map(([end, key]) => [key, row[end]])),
    }))
  const keys = to.map(([, key]) => key)
  const deletes = amongInParts(model, database, keys, surplus, isOurs(links)).map((condition) =>
    deleting(model, condition),
  )
  const writes = [...deletes, ...inserting(model, missing, context)]
  await explained({ model, values: missing, database }, runAll(writes, database))
}

/**
 * Adds the links that are missing, and deletes the others. A link that stays keeps its own columns,
 * and one that the context cannot see, or whose target it cannot see, is left alone.
 */
export async function setLinks(
  source: TableModel,
  row: unknown,
  options: LinkOptions,
  context: unknown,
): Promise<unknown> {
  const kinds = { ...WAY_TO_MANY, to: 'object', ids: 'object', values: 'object' }
  assertOptions(options, kinds, 'setLinks.')
  const { ids, values } = options
  const { target, on, link } = toMany(source, tableFor('to', options.to), options)
  // Ids that were forgotten must not pass for none.
  if (!link || !Array.isArray(ids)) throw new TypeError('setLinks needs through and ids.')
  const isSource = isRow(source, row, context, 'setLinks')
  const rows = (await load(target, ids, context)) as Dictionary[]

  const change = async (database: Writer): Promise<unknown> => {
    const [fresh = gone()] = await readRows(source, database, isSource, true)
    const start = Object.fromEntries(on.map(([key, end]) => [key, fresh[end]]))
    const links = { ...link, target, start, context }
    const unfit = rows.findIndex((each) => !canBeLinked(links, each))
    if (unfit >= 0) throw unknownTarget(ids, unfit)
    await relink(links, rows, values, database)
    return fresh
  }

  const database = writerOf(source, context)
  return hasTransactions(database) ? atomically(database, change) : change(database)
}
