import type { Codec } from '../../codecs/codec.js'
import type { Mistake } from '../../describe/checks/mistakes.js'
import type { Listable } from '../columns/types.js'
import type { AnyTable, WayToMany, WayToOne } from '../links/ways.js'
import type { DrizzleTable, KeyOf, RowOf, Sql } from '../shapes.js'
import type { ExpressionType } from './expressions.js'
import type { FilterLimits } from './limits.js'

// Neither type carries those of its entries, so filters name each other with no annotation.

/** What a client gave for a filter. It is for the filter's `where`, `updateWhere` and `deleteWhere`. */
export interface FilterValue<Row> {
  readonly '~rows': Row
}

/** What a table's `filter` returns: an input type. */
export interface Filter<Row, Context> extends Codec {
  readonly _A: FilterValue<Row>
  readonly '~result': Mistake<'a filter cannot be a result'>
  readonly '~default': never
  readonly '~filters': Row
  readonly '~needs': (context: Context) => void
  /**
   * The Drizzle condition of a client's value, for a read of your own. It is `undefined` for none.
   *
   * @example
   * batch: Films.aggregate(avg(film.length), { where: ({ where }, context) => FilmFilter.where(where, context) })
   */
  readonly where: (
    value: FilterValue<Row> | null | undefined,
    context: Context,
  ) => Condition | undefined
}

/** Drizzle's functions, such as `and`, take it. */
type Condition = Sql & { readonly getSQL: () => never }

/** What a table's `order` returns, for the option `order` of a field. */
export interface Ordering<Row, Context> {
  readonly name: string
  readonly '~orders': Row
  readonly '~needs': (context: Context) => void
}

/** An expression over the row's columns. SQLite has the first four types. */
export interface Expression {
  readonly sql: Sql
  readonly type: ExpressionType
}

type Related<Mark extends string, Context> = { readonly [K in Mark]: unknown } & Needing<Context>

interface Needing<Context> {
  readonly '~needs': (context: Context) => void
}

export type FilterEntries<Key, Context> = {
  readonly [name: string]:
    | ({ readonly toOne: Related<'~filters', Context> } & WayToOne<Key>)
    | ({ readonly toMany: Related<'~filters', Context> } & WayToMany<Key, Context>)
    | Expression
    | { readonly column: Key }
}

export type OrderEntries<Key, Context> = {
  readonly [name: string]:
    | ({ readonly toOne: Related<'~orders', Context> } & WayToOne<Key>)
    | ({ readonly count: AnyTable<Context> } & WayToMany<Key, Context>)
    | Expression
    | { readonly column: Key }
}

/** Inputs by which clients choose rows and their order. */
export interface Choosing<Table extends DrizzleTable, Context> {
  /**
   * A filter on the listed columns, and on the relations and expressions that the function gives.
   *
   * @example
   * const FilmFilter = Films.filter('FilmFilter', ['title', 'year'], () => ({
   *   language: { toOne: LanguageFilter },
   *   actors: { toMany: ActorFilter, through: FilmActors },
   * }))
   */
  filter(
    name: string,
    columns: readonly Listable<Table, KeyOf<Table>>[],
    further?: () => FilterEntries<keyof RowOf<Table>, Context>,
    limits?: FilterLimits,
  ): Filter<RowOf<Table>, Context>
  /**
   * An order by the listed columns, and by the relations and expressions that the function gives.
   *
   * @example
   * const FilmOrder = Films.order('FilmOrder', ['title', 'year'], () => ({
   *   language: { toOne: LanguageOrder },
   *   actorCount: { count: Actors, through: FilmActors },
   * }))
   */
  order(
    name: string,
    columns: readonly (keyof RowOf<Table>)[],
    further?: () => OrderEntries<keyof RowOf<Table>, Context>,
  ): Ordering<RowOf<Table>, Context>
}
