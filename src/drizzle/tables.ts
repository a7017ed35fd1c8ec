import { type Builder, obj } from '../describe/types.js'
import { assertOptions } from '../support/assert-options.js'
import { columnMethods } from './columns/columns.js'
import type { Columns } from './columns/types.js'
import { filterOf } from './filters/filter.js'
import { orderOf } from './filters/order.js'
import type { Choosing } from './filters/types.js'
import { fieldMethods } from './links/fields.js'
import { MODEL, tableFor } from './links/handles.js'
import { ownedBy } from './links/owners.js'
import type { TableFields } from './links/types.js'
import { assertChoices, COLUMN_OPTIONS, SHARED_COLUMN_OPTIONS } from './model/choices.js'
import type {
  NamingOptions,
  RowKey,
  SharedColumnOptions,
  TableOrView,
  TableWithOptions,
  TypingOptions,
  Under,
} from './model/options.js'
import { columnOf, modelOf, primaryKeyOf, type TableModel } from './model/table.js'
import { relationsOf } from './relations/relations.js'
import { pairsOf } from './relations/search.js'
import type { Lookups, Pairs, Relations } from './relations/types.js'
import { reload, rowMethods } from './rows.js'
import type { DrizzleDatabase, DrizzleTable, RowOf, SourceOf, Sql } from './shapes.js'
import { type Carrier, fieldsCarrying, relationsCarrying } from './transactions/carriers.js'
import { safeguardOf } from './transactions/safeguard.js'
import { writeMethods } from './writes/methods.js'
import type { Writes } from './writes/types.js'

/** A Drizzle table, as a schema uses it. All that it reads or changes is within its `allow` and `where`. */
export interface GraphTable<Table extends DrizzleTable, Context>
  extends Columns<Table>,
    TableFields<RowOf<Table>, Context>,
    Choosing<Table, Context>,
    Writes<Table, Context>,
    Lookups<RowOf<Table>, Context>,
    Relations<RowOf<Table>, RowOf<Table>, Context> {
  /** The Drizzle table or view itself. */
  readonly table: SourceOf<Table>
  /** For the compiler alone: the table as its options make it. */
  readonly '~table': Table
  /**
   * Starts an object type over the rows, with the context, and with `reload` if there is a primary key.
   *
   * @example
   * const ProductType = Products.obj('Product').fields(() => Products.fields('name'))
   */
  obj(name: string): Builder<'object', RowOf<Table>, Context>
  /**
   * The relations of a many-to-many link. `to` says which of this table's columns equals which of
   * the link's, and their `on` names columns of the link.
   *
   * @example
   * batch: Products.through(Lines, { id: 'productId' }).many({ on: { orderId: 'id' } })
   */
  through<Link extends DrizzleTable, LinkContext>(
    link: { readonly '~table': Link; readonly find: (id: string, context: LinkContext) => unknown },
    to: NoInfer<Pairs<RowOf<Table>, RowOf<Link>>>,
  ): Relations<RowOf<Table>, RowOf<Link>, Context & LinkContext>
  /** The primary key of a row as text, which `find` and `load` take. */
  readonly idOf: (row: RowOf<Table>) => string
  /** The row with an id. One that cannot be a key of the table finds nothing. */
  readonly find: (id: string | number | bigint, context: Context) => Promise<RowOf<Table> | null>
  /**
   * The row, or null, for each id, from one statement.
   *
   * @example
   * nodeLoader(ProductType, Products.load)
   */
  readonly load: (
    ids: readonly (string | number | bigint)[],
    context: Context,
  ) => Promise<(RowOf<Table> | null)[]>
  /** Reads a row again by its primary key, as the option `reload` of a type does. */
  readonly reload: (row: RowOf<Table>, context: Context) => Promise<RowOf<Table> | null>
}

type Allowed = Sql | boolean | null | undefined

export interface TableOptions<Context> {
  /**
   * Who may reach a row: a condition, or `true` for all rows. `false`, null and `undefined` mean
   * none. A write whose row would end outside it fails with `FORBIDDEN`.
   *
   * @example
   * allow: ({ user }) => user?.isStaff || (user && eq(orders.customerId, user.id))
   */
  readonly allow?: Allowed | ((context: Context) => Allowed)
  /** A plain filter on the rows, such as that they are not deleted. A write may take a row out of it. */
  readonly where?: Sql | ((context: Context) => Sql | undefined) | undefined
}

/** What `tablesIn` returns. */
export interface TableOf<Context, Shared = unknown> {
  <Table extends DrizzleTable>(
    table: Table,
    options?: TableOptions<Context> & NamingOptions<Table> & { hidden?: never; types?: never },
  ): GraphTable<Under<Table, Shared>, Context>
  <Source extends TableOrView, Hidden extends RowKey<Source> = never, Types = unknown>(
    table: Source,
    options?: TableOptions<Context> & NamingOptions<Source> & TypingOptions<Source, Hidden, Types>,
  ): GraphTable<TableWithOptions<Source, Hidden, Types, Shared>, Context>
}

export interface DatabaseOptions extends SharedColumnOptions {
  /** The most parameters in a statement. The default is 100 on D1, and 32,766 elsewhere. */
  readonly maxParameters?: number | undefined
  /**
   * Uses named prepared statements on PostgreSQL, a bounded number for each connection. It is off by
   * default, since some poolers lack them.
   */
  readonly prepare?: boolean | undefined
}

function through(model: TableModel, given: unknown, to: unknown): unknown {
  const link = tableFor('through', given)
  primaryKeyOf(model, 'a many-to-many relation')
  const pairs = pairsOf(model, to).map(([column, key]) => [column, columnOf(link, key)] as const)
  return relationsOf({ model, link: { model: link, pairs } })
}

function graphTable(model: TableModel, safeguard: Carrier): unknown {
  const columns = columnMethods(model)
  const reloadRow = Object.assign(
    (row: unknown, context: unknown): unknown => reload(model, row, context),
    safeguard,
  )
  return Object.freeze({
    [MODEL]: model,
    table: model.given,
    ...columns,
    fields: (...keys: never[]): unknown => fieldsCarrying(safeguard, columns.fields?.(...keys)),
    ...relationsCarrying(safeguard, relationsOf({ model })),
    obj: (name: string): unknown =>
      ownedBy(model, obj(name).with(model.primaryKey.length ? { reload: reloadRow } : {})),
    through: (link: unknown, to: unknown): unknown => through(model, link, to),
    ...rowMethods(model),
    reload: reloadRow,
    ...fieldMethods(model, safeguard),
    filter: filterOf.bind(undefined, model),
    order: orderOf.bind(undefined, model),
    ...writeMethods(model),
  })
}

/**
 * Says where a context has its Drizzle database, and returns the function that readies a table.
 *
 * @example
 * const tableOf = tablesIn((context: Context) => context.db)
 * const Orders = tableOf(orders, { allow: (context) => eq(orders.shopId, context.shopId) })
 */
export function tablesIn<Context>(
  database: (context: Context) => DrizzleDatabase,
  options?: DatabaseOptions & { types?: never; timestamps?: never },
): TableOf<Context>
export function tablesIn<Context, const Options extends DatabaseOptions = DatabaseOptions>(
  database: (context: Context) => DrizzleDatabase,
  options: Options,
): TableOf<Context, Options>
export function tablesIn(
  database: (context: unknown) => unknown,
  options: DatabaseOptions = {},
): unknown {
  if (typeof database !== 'function') {
    throw new TypeError('tablesIn needs a function that gives the database of a context.')
  }
  assertOptions(
    options,
    { maxParameters: 'number', prepare: 'boolean', ...SHARED_COLUMN_OPTIONS },
    'tablesIn.',
  )
  assertChoices(options, 'tablesIn.')
  const { maxParameters } = options
  if (maxParameters !== undefined && !(Number.isSafeInteger(maxParameters) && maxParameters > 0)) {
    throw new RangeError('The option tablesIn.maxParameters must be a positive integer.')
  }
  const source = { ...options, database }
  const safeguard = safeguardOf(database)
  return (table: unknown, given: TableOptions<unknown> = {}): unknown => {
    // A condition that is passed in the place of the options must not be dropped.
    if (typeof given !== 'object') throw new TypeError('Write tableOf(table, { where }).')
    const kinds = { allow: 'object or function or boolean', where: 'object or function' }
    assertOptions(given, { ...kinds, ...COLUMN_OPTIONS }, 'tableOf.')
    const isScoped = 'allow' in given || given.where !== undefined
    return graphTable(Object.assign(modelOf(table, source, given), { isScoped }), safeguard)
  }
}
