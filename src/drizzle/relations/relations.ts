import { is, SQL } from 'drizzle-orm'
import { isCount, type PageSizes } from '../../relay/connections/page-request.js'
import type { Dictionary } from '../../support/data.js'
import { primaryKeyOf, type TableModel } from '../model/table.js'
import { isSortable, orderOf } from '../sql/order.js'
import type { Group, Search } from '../sql/reads.js'
import { cellOfExpression } from '../values/cells.js'
import { type AnyBatch, batchOf } from './batch.js'
import { countOf } from './counts.js'
import { askForPage, keysetOf } from './pages.js'
import type { Ask } from './relation.js'
import { type ForCall, forCall, type Route, type Searcher, searcherOf } from './search.js'

const ORDER = { orderBy: 'object or function' }

function relation(
  { members, joins, searchFor }: Searcher,
  askOf: (search: Search, ...call: Parameters<ForCall<unknown>>) => Ask,
  rowsAt: readonly string[] = [],
): AnyBatch {
  const ask: ForCall<Ask> = (args, context) => askOf(searchFor(args, context), args, context)
  return batchOf({ members, joins, rowsAt, ask })
}

function countIn(model: TableModel, name: string, count: unknown): number | undefined {
  // SQLite takes a negative limit for none.
  if (count === undefined || isCount(count)) return count
  throw new RangeError(`The ${name} of ${model.name} must be an integer of 0 or more.`)
}

/** Whether the database itself keeps two rows from having one key. */
function hasOneRowAtMost({ model, link }: Route, { matched }: Searcher): boolean {
  const { primaryKey, isView } = model
  const isKey = primaryKey.length > 0 && primaryKey.every(([, column]) => matched.includes(column))
  return isKey && !link && !isView
}

export const firstRow = ({ rows }: Group): unknown => rows[0] ?? null

function one(route: Route, options: Dictionary): AnyBatch {
  const searcher = searcherOf(route, options, ORDER)
  const orderFor = forCall(options.orderBy, (orderBy) => orderOf(route.model, orderBy))
  const limit = hasOneRowAtMost(route, searcher) ? undefined : 1
  return relation(searcher, (search, args, context) => ({
    search,
    range: { order: orderFor(args, context), limit, isSingle: true },
    finish: firstRow,
  }))
}

function many(route: Route, options: Dictionary): AnyBatch {
  const { model } = route
  const searcher = searcherOf(route, options, { ...ORDER, limit: 'number or function' })
  if (options.on && options.limit !== undefined) primaryKeyOf(model, 'a limit on a relation')
  const orderFor = forCall(options.orderBy, (orderBy) => orderOf(model, orderBy))
  const limitFor = forCall(options.limit, (limit) => countIn(model, 'limit', limit))
  return relation(searcher, (search, args, context) => ({
    search,
    range: { order: orderFor(args, context), limit: limitFor(args, context) },
    // Sources with one key share a group, and middleware may sort its list in place.
    finish: ({ rows }) => rows.slice(),
  }))
}

function count(route: Route, options: Dictionary): AnyBatch {
  return relation(searcherOf(route, options, {}), (search) => ({
    search,
    value: countOf(search),
    finish: ({ value }) => value ?? 0,
  }))
}

export const onlyValue = ({ value }: Group): unknown => value ?? null

function aggregate(route: Route, expression: unknown, options: Dictionary): AnyBatch {
  if (!is(expression, SQL)) {
    throw new TypeError(`An aggregate of ${route.model.name} needs SQL, such as sum(column).`)
  }
  const cell = cellOfExpression(expression, route.model.isPostgres)
  return relation(searcherOf(route, options, {}), (search) => ({
    search,
    value: { search, expression, cell },
    finish: onlyValue,
  }))
}

function page(route: Route, options: Dictionary & PageSizes): AnyBatch {
  const { model } = route
  const searcher = searcherOf(route, options, {
    ...ORDER,
    maxSize: 'number',
    defaultSize: 'number',
  })
  primaryKeyOf(model, 'pages')
  const keysetFor = forCall(options.orderBy, (orderBy) => keysetOf(model, orderBy))
  const sizes = { maxSize: options.maxSize, defaultSize: options.defaultSize }
  return relation(
    searcher,
    (search, args, context) => askForPage(search, args, keysetFor(args, context), sizes),
    ['edges', 'node'],
  )
}

/** The rows from an offset on, of which numbered pages are made. */
function slice(route: Route, options: Dictionary): AnyBatch {
  const { model } = route
  const searcher = searcherOf(route, options, { ...ORDER, range: 'function' })
  if (options.on) primaryKeyOf(model, 'pages')
  // With no key, all columns break ties, so that no row is on two pages.
  const primaryKey = model.primaryKey.length
    ? model.primaryKey
    : Object.entries(model.columns).filter(([key]) => isSortable(model, key))
  const orderFor = forCall(options.orderBy, (orderBy) => orderOf({ ...model, primaryKey }, orderBy))
  const rangeFor = options.range as ForCall<Dictionary>
  function ask(search: Search, args: Dictionary, context: unknown): Ask {
    const range = rangeFor(args, context)
    const offset = countIn(model, 'offset', range.offset) ?? 0
    const limit = countIn(model, 'limit', range.limit ?? null) as number
    return {
      search,
      range: { order: orderFor(args, context), offset, limit: limit + 1, hasSpare: true },
      value: countOf(search),
      finish({ rows }, totalCount) {
        const hasMore = rows.length > limit
        return { items: rows.slice(0, limit), totalCount, offset, limit, hasMore }
      },
    }
  }
  return relation(searcher, ask, ['items'])
}

type Kind = 'one' | 'many' | 'count' | 'aggregate' | 'page' | 'slice'

export function relationsOf(route: Route): Record<Kind, (...given: Dictionary[]) => AnyBatch> {
  return {
    one: (options = {}) => one(route, options),
    many: (options = {}) => many(route, options),
    count: (options = {}) => count(route, options),
    aggregate: (expression, options = {}) => aggregate(route, expression, options),
    page: (options = {}) => page(route, options),
    slice: (options = {}) => slice(route, options),
  }
}
