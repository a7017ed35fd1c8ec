import { is, isSQLWrapper, SQL, type SQLWrapper } from 'drizzle-orm'
import { isCount, type PageSizes } from '../../relay/connections/page-request.js'
import type { Dictionary } from '../../support/data.js'
import { primaryKeyOf, type TableModel } from '../model/table.js'
import { sortingBy, termsOf } from '../sql/order.js'
import { aggregateRows, countRows, type Search, selectRows } from '../sql/select.js'
import { keysetOf, pagesOf } from './pages.js'
import { forEachSource, type Request, type Route, searcherOf, valueFor } from './search.js'
import type { Batch } from './types.js'

type AnyBatch = Batch<unknown, Dictionary, unknown, unknown>

const ORDER = { orderBy: 'object or function' }

function batchOf(answer: (request: Request) => unknown): AnyBatch {
  return async (sources, args, { context }) => answer({ sources, args, context }) as unknown[]
}

/** Reads a fixed option at once, so that a mistake in it shows when the schema is folded. */
function prepared<Value>(
  option: unknown,
  read: (value: unknown) => Value,
): (request: Request) => Value {
  if (typeof option === 'function') return (request) => read(valueFor(option, request))
  const value = read(option)
  return () => value
}

function orderOf(model: TableModel, orderBy: unknown): SQLWrapper[] {
  const isSql = Array.isArray(orderBy) && orderBy.every(isSQLWrapper)
  return [...(isSql ? orderBy : []), ...termsOf(model, isSql ? {} : orderBy).map(sortingBy)]
}

function limitOf(model: TableModel, limit: unknown): number | undefined {
  // Drizzle takes a negative limit for none.
  if (limit === undefined || isCount(limit)) return limit
  throw new RangeError(`The limit of ${model.name} must be an integer of 0 or more.`)
}

/** Whether more than one row could match a key, and the database can be told to stop at the first. */
function canStopEarly({ model, link, keys }: Search): boolean {
  return !keys || !!link || !model.primaryKey.every(([, column]) => keys.columns.includes(column))
}

function one(route: Route, options: Dictionary): AnyBatch {
  const searchFor = searcherOf(route, options, ORDER)
  const orderFor = prepared(options.orderBy, (orderBy) => orderOf(route.model, orderBy))
  return batchOf(async (request) => {
    const search = searchFor(request)
    const limit = canStopEarly(search) ? 1 : undefined
    const groups = await selectRows(search, { order: orderFor(request), limit })
    const rows = groups.map(([first]) => first?.row ?? null)
    return forEachSource(rows, search, request)
  })
}

function many(route: Route, options: Dictionary): AnyBatch {
  const { model } = route
  const searchFor = searcherOf(route, options, { ...ORDER, limit: 'number or function' })
  if (options.on && options.limit !== undefined) primaryKeyOf(model, 'a limit on a relation')
  const orderFor = prepared(options.orderBy, (orderBy) => orderOf(model, orderBy))
  const limitFor = prepared(options.limit, (limit) => limitOf(model, limit))
  return batchOf(async (request) => {
    const search = searchFor(request)
    const groups = await selectRows(search, { order: orderFor(request), limit: limitFor(request) })
    const rows = groups.map((results) => results.map(({ row }) => row))
    return forEachSource(rows, search, request)
  })
}

function count(route: Route, options: Dictionary): AnyBatch {
  const searchFor = searcherOf(route, options, {})
  return batchOf(async (request) => {
    const search = searchFor(request)
    return forEachSource(await countRows(search), search, request)
  })
}

function aggregate(route: Route, expression: unknown, options: Dictionary): AnyBatch {
  if (!is(expression, SQL)) {
    throw new TypeError(`An aggregate of ${route.model.name} needs SQL, such as sum(column).`)
  }
  const searchFor = searcherOf(route, options, {})
  return batchOf(async (request) => {
    const search = searchFor(request)
    return forEachSource(await aggregateRows(search, expression), search, request)
  })
}

function page(route: Route, options: Dictionary & PageSizes): AnyBatch {
  const { model } = route
  const searchFor = searcherOf(route, options, {
    ...ORDER,
    maxSize: 'number',
    defaultSize: 'number',
  })
  primaryKeyOf(model, 'pages')
  const keysetFor = prepared(options.orderBy, (orderBy) => keysetOf(model, orderBy))
  const sizes = { maxSize: options.maxSize, defaultSize: options.defaultSize }
  return batchOf((request) => pagesOf(searchFor(request), request, keysetFor(request), sizes))
}

export function relationsOf(route: Route): Record<string, (...given: Dictionary[]) => AnyBatch> {
  return {
    one: (options = {}) => one(route, options),
    many: (options = {}) => many(route, options),
    count: (options = {}) => count(route, options),
    aggregate: (expression, options = {}) => aggregate(route, expression, options),
    page: (options = {}) => page(route, options),
  }
}
