import type { Column } from 'drizzle-orm'
import { assertOptions } from '../../support/assert-options.js'
import { type Dictionary, isPlainObject } from '../../support/data.js'
import { columnOf, type TableModel } from '../model/table.js'
import { conditionOf } from '../sql/conditions.js'
import { keysOf } from '../sql/keys.js'
import type { Link, Search } from '../sql/select.js'

/** One call of a batch. */
export interface Request {
  readonly sources: readonly unknown[]
  readonly args: Dictionary
  readonly context: unknown
}

/** A table, and the way to it. */
export interface Route {
  readonly model: TableModel
  readonly link?: Link
}

export function valueFor(option: unknown, { args, context }: Request): unknown {
  return typeof option === 'function' ? option(args, context) : option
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

/** Checks a relation's options, and returns the function that says which rows a call asks for. */
export function searcherOf(
  { model, link }: Route,
  options: Dictionary,
  further: Record<string, string>,
): (request: Request) => Search {
  assertOptions(
    options,
    { on: 'object', where: 'object or function', ...further },
    `${model.name}.`,
  )
  const near = link?.model ?? model
  const pairs = 'on' in options ? pairsOf(near, options.on) : undefined
  const columns = pairs?.map(([column]) => column)
  const members = pairs?.map(([, key]) => key) ?? []
  return (request) => {
    const { sources, context } = request
    const asked = sources.map((source) => valuesIn(source, members, near))
    const conditions = [conditionOf(valueFor(options.where, request), model.name)]
    return { model, link, context, conditions, keys: columns && keysOf(near, columns, asked) }
  }
}

/** A search with no keys has one result, which every source gets. */
export function forEachSource<Result>(
  results: Result[],
  search: Search,
  request: Request,
): Result[] {
  return search.keys ? results : request.sources.map(() => results[0] as Result)
}
