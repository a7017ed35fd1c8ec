import type { ConnectionArgs } from '../../relay/connections/arguments.js'
import type { Connection, Counted } from '../../relay/connections/page.js'
import type { PageSizes } from '../../relay/connections/page-request.js'
import type { Sql } from '../shapes.js'

/** A value, or a function that gives it for the arguments and context of a field. */
export type PerCall<Value, Args, Context> = Value | ((args: Args, context: Context) => Value)

/** The keys of `Source` whose values can be compared with a `Value`. */
export type KeysFor<Source, Value> = {
  [K in keyof Source]-?: NonNullable<Source[K]> extends Value
    ? K
    : NonNullable<Value> extends Source[K]
      ? K
      : never
}[keyof Source]

/** For some columns of `Row`, the key in `Source` of the value that each must equal. */
export type Pairs<Row, Source> = { readonly [K in keyof Row]?: KeysFor<Source, Row[K]> }

/** Drizzle's `SQL<Value>`. */
export type SqlOf<Value> = Sql & { readonly _: { readonly brand: 'SQL'; readonly type: Value } }

export type Direction = `${'asc' | 'desc'}${'' | ' nulls first' | ' nulls last'}`

/** Columns and their directions, the first of which counts most. */
export type Order<Row> = { readonly [K in keyof Row]?: Direction | undefined }

export interface CountOptions<Near, Source, Args, Context> {
  /**
   * Which column must equal which member of the source, as in `{ customerId: 'id' }`. Without it
   * every source gets the same rows, as at the root.
   */
  readonly on?: Pairs<Near, Source>
  /** A further condition, beside the table's own. */
  readonly where?: PerCall<Sql | undefined, Args, Context>
  /** `false` keeps the relation out of its parent's statement, so that it is read in a batch. */
  readonly join?: boolean | undefined
}

export interface OneOptions<Row, Near, Source, Args, Context>
  extends CountOptions<Near, Source, Args, Context> {
  /** Columns and directions, or an array of SQL expressions. The primary key breaks ties. */
  readonly orderBy?: PerCall<Order<Row> | readonly Sql[] | undefined, Args, Context>
}

export interface ManyOptions<Row, Near, Source, Args, Context>
  extends OneOptions<Row, Near, Source, Args, Context> {
  /** The most rows for each source. */
  readonly limit?: PerCall<number | undefined, Args, Context>
}

export interface PageOptions<Row, Near, Source, Args, Context>
  extends CountOptions<Near, Source, Args, Context>,
    PageSizes {
  /** Columns and directions. The primary key breaks ties. */
  readonly orderBy?: PerCall<Order<Row> | undefined, Args, Context>
}

/** What the option `batch` of a query takes. */
export type Batch<Source, Args, Context, Result> = (
  sources: readonly Source[],
  args: Args,
  ctx: { readonly context: Context },
) => Promise<Result[]>

/**
 * Each method makes the `batch` of a query, which is read in its parent's statement, or else
 * in one for all its sources. `Near` is the row whose columns `on` names.
 */
export interface Relations<Row, Near, Needed> {
  /**
   * The first matching row. With none the field is null, which is an error unless it is `nullable`.
   *
   * @example
   * customer: query(CustomerType, { batch: Customers.one({ on: { id: 'customerId' } }) })
   */
  one<Source, Args, Context extends Needed>(
    options: NoInfer<OneOptions<Row, Near, Source, Args, Context>>,
  ): Batch<Source, Args, Context, Row>
  /**
   * The matching rows.
   *
   * @example
   * lines: query(list(LineType), { batch: Lines.many({ on: { orderId: 'id' } }) })
   */
  many<Source, Args, Context extends Needed>(
    options?: NoInfer<ManyOptions<Row, Near, Source, Args, Context>>,
  ): Batch<Source, Args, Context, Row[]>
  /**
   * The number of matching rows.
   *
   * @example
   * orderCount: query(int, { batch: Orders.count({ on: { customerId: 'id' } }) })
   */
  count<Source, Args, Context extends Needed>(
    options?: NoInfer<CountOptions<Near, Source, Args, Context>>,
  ): Batch<Source, Args, Context, number>
  /**
   * An aggregate over the matching rows, such as a sum. Where the source's key is null, so is this.
   *
   * @example
   * items: query(nullable(decimal), { batch: Lines.aggregate(sum(lines.quantity), { on: { orderId: 'id' } }) })
   */
  aggregate<Value, Source, Args, Context extends Needed>(
    expression: SqlOf<Value>,
    options?: NoInfer<CountOptions<Near, Source, Args, Context>>,
  ): Batch<Source, Args, Context, Value>
  /**
   * A keyset page of the matching rows. They are counted only if the client selects `totalCount`.
   *
   * @example
   * orders: query(connectionOf(OrderType), {
   *   args: connectionArgs,
   *   batch: Orders.page({ on: { customerId: 'id' }, orderBy: { placedAt: 'desc' } }),
   * })
   */
  page<Source, Args extends ConnectionArgs, Context extends Needed>(
    options?: NoInfer<PageOptions<Row, Near, Source, Args, Context>>,
  ): Batch<Source, Args, Context, Connection<Row> & Counted>
}

export type RowId = string | number | bigint

/** The batches that go by a table's primary key. */
export interface Lookups<Row, Needed> {
  /**
   * The row, or null, whose id is the argument `id`. It reads what is selected below in one statement.
   *
   * @example
   * film: query(nullable(FilmType), { args: { id }, batch: Films.byId() })
   */
  byId(): Batch<unknown, { readonly id: RowId }, Needed, Row | null>
  /** The same for an argument of another name. */
  byId<Key extends string>(
    argument: Key,
  ): Batch<unknown, { readonly [K in NoInfer<Key>]: RowId }, Needed, Row | null>
  /** The same for an id that a function gives. */
  byId<Args, Context extends Needed>(
    idOf: NoInfer<(args: Args, context: Context) => RowId | null | undefined>,
  ): Batch<unknown, Args, Context, Row | null>
  /**
   * The value of an SQL expression over the row's columns, read only when it is selected.
   *
   * @example
   * hours: query(float, { batch: Films.computed(sql<number>`${films.minutes} / 60.0`.mapWith(Number)) })
   */
  computed<Value, Args, Context extends Needed>(
    expression: SqlOf<Value> | ((args: NoInfer<Args>, context: NoInfer<Context>) => SqlOf<Value>),
  ): Batch<Row, Args, Context, Value>
}
