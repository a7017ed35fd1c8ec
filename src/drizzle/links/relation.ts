import type { Column } from 'drizzle-orm'
import { isPlainObject } from '../../support/data.js'
import { columnOf, type TableModel } from '../model/table.js'
import { declaredBy, type ForeignKey, keysAmong, originalOf } from './declared.js'
import { tableFor } from './handles.js'

// Finds the way from one table to another in their foreign keys.

/** Keys of two tables whose values are equal in related rows. */
export type KeyPairs = readonly (readonly [far: string, near: string])[]

export interface Relation {
  readonly source: TableModel
  readonly target: TableModel
  /** Far is the link if there is one, and else the target. Near is the source. */
  readonly on: KeyPairs
  /** In `to`, far is the target and near is the link. */
  readonly link?: { readonly model: TableModel; readonly to: KeyPairs }
  /** A foreign key vouches that each source has a target. */
  readonly isCertain: boolean
  /** For a to-one: no key vouches that a source has one target at most. */
  readonly mayBeSeveral?: boolean
}

/** The options that say which way is meant. */
export interface Way {
  readonly by?: unknown
  readonly on?: unknown
  readonly through?: unknown
  readonly toBy?: unknown
}

export const WAY_TO_ONE = { by: 'object', on: 'object' }
export const WAY_TO_MANY = { ...WAY_TO_ONE, through: 'object', toBy: 'object' }

function isSameSet(one: readonly string[], other: readonly string[]): boolean {
  return one.length === other.length && one.every((key) => other.includes(key))
}

/** The foreign keys of `holder` that point at `target`, and have the columns of `by`. */
function keysBetween(holder: TableModel, target: TableModel, by: unknown): ForeignKey[] {
  const all = declaredBy(holder.table).foreignKeys.filter(
    (key) => key.target === originalOf(target.table),
  )
  // A database may declare one key twice.
  const distinct = [...new Map(all.map((key) => [`${[key.keys, key.targetKeys]}`, key])).values()]
  if (by === undefined) return distinct
  const columns = [by].flat() as Partial<Column>[]
  const isOwn = columns.every(
    ({ table }) => table && originalOf(table) === originalOf(holder.table),
  )
  const keys = isOwn ? keysAmong(holder.table, columns) : undefined
  const exact = distinct.filter((key) => keys && isSameSet(key.keys, keys))
  if (exact.length) return exact
  return distinct.filter((key) => keys?.every((each) => key.keys.includes(each)))
}

function onlyKey(
  keys: readonly ForeignKey[],
  holder: TableModel,
  target: TableModel,
  option: string,
): ForeignKey {
  const [first, second] = keys
  if (!first) {
    throw new TypeError(
      `${holder.name} has no such foreign key to ${target.name}. Declare one with references, mend ${option}, or match the columns with on.`,
    )
  }
  if (!second) return first
  const choices = keys.map((key) => {
    const columns = key.keys.map((each) => `${holder.name}.${each}`).join(', ')
    return `${option}: ${key.keys.length > 1 ? `[${columns}]` : columns}`
  })
  throw new TypeError(
    `${holder.name} has ${keys.length} foreign keys to ${target.name}. Say which, with ${choices.join(' or ')}.`,
  )
}

function forward({ keys, targetKeys }: ForeignKey): KeyPairs {
  return keys.map((key, index) => [targetKeys[index] as string, key])
}

function backward(key: ForeignKey): KeyPairs {
  return forward(key).map(([far, near]) => [near, far])
}

function statedPairs(far: TableModel, near: TableModel, { on, by }: Way): KeyPairs {
  const pairs = isPlainObject(on) && !by ? (Object.entries(on) as [string, string][]) : []
  if (!pairs.length) {
    throw new TypeError(
      `Match the columns of ${far.name} with an on such as { id: 'userId' }, and with no by.`,
    )
  }
  for (const [farKey, nearKey] of pairs) {
    columnOf(far, farKey)
    columnOf(near, nearKey)
  }
  return pairs
}

function pairsBack(holder: TableModel, source: TableModel, way: Way): KeyPairs {
  if (way.on !== undefined) return statedPairs(holder, source, way)
  return backward(onlyKey(keysBetween(holder, source, way.by), holder, source, 'by'))
}

function isUnique({ table }: TableModel, { keys }: ForeignKey): boolean {
  return declaredBy(table).uniqueKeys.some((key) => key.keys.every((each) => keys.includes(each)))
}

/** By a key of the source, or else by a unique key of the target that points back. */
export function toOne(source: TableModel, target: TableModel, way: Way): Relation {
  if (way.on !== undefined) {
    const on = statedPairs(target, source, way)
    return { source, target, on, isCertain: false, mayBeSeveral: true }
  }
  const own = keysBetween(source, target, way.by)
  const back = own.length ? [] : keysBetween(target, source, way.by)
  if (!back.length) {
    const key = onlyKey(own, source, target, 'by')
    const isCertain = key.keys.every((each) => columnOf(source, each).notNull)
    return { source, target, on: forward(key), isCertain }
  }
  const unique = back.filter((key) => isUnique(target, key))
  if (!unique.length) {
    throw new TypeError(
      `Many rows of ${target.name} may point at one of ${source.name}. Use toMany, or make the key unique.`,
    )
  }
  return { source, target, on: backward(onlyKey(unique, target, source, 'by')), isCertain: false }
}

/** By a key of the target, or by two keys of a table in the middle. */
export function toMany(source: TableModel, target: TableModel, way: Way): Relation {
  if (way.through === undefined) {
    if (way.toBy !== undefined) throw new TypeError('The option toBy needs through.')
    return { source, target, on: pairsBack(target, source, way), isCertain: false }
  }
  const model = tableFor('through', way.through)
  const on = pairsBack(model, source, way)
  const linkKeys = on.map(([far]) => far)
  const others = keysBetween(model, target, way.toBy).filter(
    ({ keys }) => !isSameSet(keys, linkKeys),
  )
  const to = forward(onlyKey(others, model, target, 'toBy'))
  return { source, target, on, link: { model, to }, isCertain: false }
}
