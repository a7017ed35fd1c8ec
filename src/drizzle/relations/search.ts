import type { Column, SQL } from 'drizzle-orm'
import { assertOptions } from '../../support/assert-options.js'
import { type Dictionary, isPlainObject } from '../../support/data.js'
import { columnOf, type TableModel } from '../model/table.js'
import { allOf, conditionOf } from '../sql/conditions.js'
import type { Link, Search } from '../sql/reads.js'

/** A table, and the way to it. */
export interface Route {
  readonly model: TableModel
  readonly link?: Link
}

/** Something that may depend on a field's arguments and context. */
export type ForCall<Value> = (args: Dictionary, context: unknown) => Value

/** Reads a fixed option at once, so that a mistake in it shows when the schema is folded. */
export function forCall<Value>(option: unknown, read: (value: unknown) => Value): ForCall<Value> {
  if (typeof option === 'function') return (args, context) => read(option(args, context))
  const value = read(option)
  return () => value
}

/** Reads `{ column: 'key' }`. */
export function pairsOf(model: TableModel, given: unknown): (readonly [Column, string])[] {
  const entries = isPlainObject(given) ? Object.entries(given) : []
  if (!entries.length || entries.some(([, key]) => typeof key !== 'string')) {
    throw new TypeError(
      `Match the columns of ${model.name} with an object such as { id: 'userId' }.`,
    )
  }
  return entries.map(([key, other]) => [columnOf(model, key), other as string])
}

/** The values of some keys. One that is absent, unlike a null, means that the source is no whole row. */
export function valuesIn(source: unknown, keys: readonly string[], model: TableModel): unknown[] {
  return keys.map((key) => {
    const value = (source as Dictionary | undefined)?.[key]
    if (value !== undefined) return value
    throw new TypeError(`The source has no ${key}, which is needed to find its ${model.name}.`)
  })
}

export function searchOf(
  { model, link }: Route,
  matched: readonly Column[],
  context: unknown,
  condition?: SQL,
): Search {
  const scope = model.scopeOf(context)
  const where = condition ? allOf([scope, condition]) : scope
  return { model, link, matched, where, linkWhere: link?.model.scopeOf(context) }
}

/** What all kinds of relation have in common. */
export interface Searcher {
  readonly members: readonly string[]
  readonly matched: readonly Column[]
  readonly joins: boolean
  readonly searchFor: ForCall<Search>
}

/** Checks a relation's options, of which its kind takes `further` ones. */
export function searcherOf(
  route: Route,
  options: Dictionary,
  further: Record<string, string>,
): Searcher {
  const { model, link } = route
  const kinds = { on: 'object', where: 'object or function', join: 'boolean', ...further }
  assertOptions(options, kinds, `${model.name}.`)
  const pairs = 'on' in options ? pairsOf(link?.model ?? model, options.on) : []
  const matched = pairs.map(([column]) => column)
  const { where } = options
  return {
    members: pairs.map(([, key]) => key),
    matched,
    joins: pairs.length > 0 && options.join !== false,
    searchFor(args, context) {
      const given = typeof where === 'function' ? where(args, context) : where
      return searchOf(route, matched, context, conditionOf(given, model.name))
    },
  }
}
