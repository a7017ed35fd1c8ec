import { type SQL, sql } from 'drizzle-orm'
import { GraphQLError } from 'graphql'
import { refusing } from '../../resolve/steps/refusals.js'
import { assertOptions } from '../../support/assert-options.js'
import type { Dictionary } from '../../support/data.js'
import { idOf } from '../ids.js'
import { tableFor } from '../links/handles.js'
import { type KeyPairs, type Relation, toMany, WAY_TO_MANY, type Way } from '../links/relation.js'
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

type Link = NonNullable<Relation['link']>

/** The rows of the ids, once each. A row that is hidden is as one that does not exist. */
async function targetsOf(
  model: TableModel,
  ids: readonly unknown[],
  context: unknown,
): Promise<Map<string, Dictionary>> {
  const rows = (await load(model, ids, context)) as (Dictionary | null)[]
  const key = rows.indexOf(null)
  if (key < 0) return new Map(rows.map((row) => [idOf(model, row), row as Dictionary]))
  const refusal = { code: 'NOT_FOUND', message: 'There is no such object to link to.' }
  const error = new GraphQLError(refusal.message, { extensions: { code: refusal.code } })
  throw refusing(error, { ...refusal, culprits: [{ holder: ids, key }] })
}

/** The link's values for one of its ends. `pairs` has the key of the end first. */
function endOf(pairs: KeyPairs, row: Dictionary): Dictionary {
  return Object.fromEntries(pairs.map(([end, link]) => [link, row[end]]))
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
  assertOptions(
    options,
    { ...WAY_TO_MANY, to: 'object', ids: 'object', values: 'object' },
    'setLinks.',
  )
  const { target, on, link } = toMany(source, tableFor('to', options.to), options)
  // Ids that were forgotten must not pass for none.
  if (!link || !Array.isArray(options.ids)) throw new TypeError('setLinks needs through and ids.')
  const isSource = isRow(source, row, context, 'setLinks')
  const wanted = await targetsOf(target, options.ids, context)

  async function change({ model, to }: Link, database: Writer): Promise<unknown> {
    const [fresh] = await readRows(source, database, isSource, true)
    if (!fresh) gone()
    const start = endOf(
      on.map(([far, near]) => [near, far]),
      fresh,
    )
    const isOurs = allOf([
      hasValues(model, Object.keys(start), Object.values(start)),
      conditionOver(model, model.scopeOf(context)),
    ]) as SQL
    const ends = sql`select ${commas(to.map(([, key]) => writtenColumn(model, key)))} from ${targetOf(model)} where ${isOurs}`
    const isLinked = sql`(${commas(to.map(([key]) => writtenColumn(target, key)))}) in (${ends})`
    const linked = await readRows(
      target,
      database,
      allOf([isLinked, conditionOver(target, target.scopeOf(context))]),
    )
    const linkedIds = new Set(linked.map((each) => idOf(target, each)))
    const surplus = linked.filter((each) => !wanted.has(idOf(target, each)))
    const missing = [...wanted].flatMap(([id, each]): Dictionary[] =>
      linkedIds.has(id) ? [] : [{ ...options.values, ...start, ...endOf(to, each) }],
    )
    const tuples = surplus.map((each) => to.map(([key]) => each[key]))
    const conditions = amongInParts(
      model,
      database,
      to.map(([, key]) => key),
      tuples,
      isOurs,
    )
    const writes = [
      ...conditions.map((condition) => deleting(model, condition)),
      ...inserting(model, missing, context),
    ]
    await explained({ model, values: missing, database }, runAll(writes, database))
    return fresh
  }

  const database = writerOf(source, context)
  if (!hasTransactions(database)) return change(link, database)
  return atomically(database, (inner) => change(link, inner))
}
