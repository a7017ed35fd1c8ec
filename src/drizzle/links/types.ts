import type { ValuesOf } from '../../describe/checks/inference.js'
import type { Mistake } from '../../describe/checks/mistakes.js'
import type { InContext } from '../../describe/checks/resolvers.js'
import type { Arguments, CommonOptions, Field, NoArgs } from '../../describe/fields/fields.js'
import type { Guard } from '../../describe/fields/guard.js'
import type { ObjectType } from '../../describe/types.js'
import type { PageSizes } from '../../relay/connections/page-request.js'
import type { Order, PerCall } from '../relations/types.js'
import type { Sql } from '../shapes.js'
import type { NumberedSizes } from './numbered.js'
import type { WayToMany, WayToOne } from './ways.js'

// A field's type, arguments and nullability are settled when it is made, and no type here holds
// them. That keeps these cheap for the compiler.

export interface GuardedOptions<Source, Context, Args, Given>
  extends CommonOptions<Source, Given, Args> {
  /** The field's own functions, and each table's `allow`, get the context that the guard returns. */
  readonly guard?: Guard<Context, Given>
  /** Keeps the field off the Mutable twin, so that no mutation is reached through it. */
  readonly readOnly?: boolean | undefined
}

export interface RowOptions<Source, Context, Args, Given>
  extends GuardedOptions<Source, Context, Args, Given> {
  /** Makes the field nullable in any case, so that a guard's refusal spares its parent. */
  readonly nullable?: true | undefined
  /** A further condition, beside the table's own and the client's. */
  readonly where?: NoInfer<PerCall<Sql | undefined, ValuesOf<Args>, Given>>
}

interface Joined {
  /** `false` keeps the relation out of its parent's statement, so that it is read in a batch. */
  readonly join?: boolean | undefined
}

export interface ToOneOptions<Source, Context, Args, Given>
  extends RowOptions<Source, Context, Args, Given>,
    WayToOne<keyof Source>,
    Joined {}

export interface AllOptions<Source, Row, Context, Args, Given>
  extends RowOptions<Source, Context, Args, Given>,
    PageSizes,
    Pick<NumberedSizes, 'maxOffset'> {
  /** A Relay connection, which is the default, numbered pages, a plain list, or the number of rows. */
  readonly as?: 'connection' | 'numbered' | 'list' | 'count' | undefined
  /** Adds the argument `where`. */
  readonly filter?: { readonly '~filters': NoInfer<Row> }
  /** Adds the argument `orderBy`. */
  readonly order?: { readonly '~orders': NoInfer<Row> }
  /** The order of a client that chooses none. The primary key breaks ties. */
  readonly orderBy?: NoInfer<PerCall<Order<Row> | undefined, ValuesOf<Args>, Given>>
  /** The most rows of a `list`, for each source. */
  readonly limit?: NoInfer<PerCall<number | undefined, ValuesOf<Args>, Given>>
}

export interface ToManyOptions<Source, Row, Context, Args, Given>
  extends AllOptions<Source, Row, Context, Args, Given>,
    WayToMany<keyof Source, Context>,
    Joined {}

export interface LookupOptions<Row, Context, Given>
  extends Omit<GuardedOptions<unknown, Context, unknown, Given>, 'args'> {
  /** Unique columns, in the place of the primary key. */
  readonly key?: readonly (keyof Row)[] | undefined
}

type OfTable<Row, Target> = [Row, Target] extends [Target, Row]
  ? unknown
  : Mistake<"these rows are not of this type: use the table of this field's type">

/** Whole fields, whose type, arguments and nullability come from the tables. */
export interface TableFields<Row, Needed> {
  /**
   * The row that a foreign key of this table points at, or whose unique key points here. It is
   * nullable unless there always is one that the context may see.
   *
   * @example
   * language: Films.toOne(LanguageType, { by: film.languageId })
   */
  toOne<
    Target,
    Context extends Needed = Needed,
    Args extends Arguments = NoArgs,
    Given = Context,
    TypeContext = Context,
  >(
    type: ObjectType<Target, NoInfer<Context>>,
    options?: ToOneOptions<Row, Context, Args, Given>,
  ): InContext<Context, TypeContext> & Field<Row, Context>
  /**
   * The rows whose foreign key points at this one, or that are linked to it `through` a table.
   *
   * @example
   * actors: Films.toMany(ActorType, { through: FilmActors, filter: ActorFilter, order: ActorOrder })
   */
  toMany<
    Target,
    Context extends Needed = Needed,
    Args extends Arguments = NoArgs,
    Given = Context,
    TypeContext = Context,
  >(
    type: ObjectType<Target, NoInfer<Context>>,
    options?: ToManyOptions<Row, Target, Context, Args, Given>,
  ): InContext<Context, TypeContext> & Field<Row, Context>
  /**
   * The rows of this table, for the root.
   *
   * @example
   * films: Films.all(FilmType, { filter: FilmFilter, order: FilmOrder })
   */
  all<
    Target,
    Context extends Needed = Needed,
    Args extends Arguments = NoArgs,
    Given = Context,
    TypeContext = Context,
  >(
    type: ObjectType<Target, NoInfer<Context>>,
    options?: AllOptions<unknown, Row, Context, Args, Given>,
  ): OfTable<Row, Target> & InContext<Context, TypeContext> & Field<unknown, Context>
  /**
   * One row or null, with an argument for each column of the primary key.
   *
   * @example
   * film: Films.lookup(FilmType)
   */
  lookup<Target, Context extends Needed = Needed, Given = Context, TypeContext = Context>(
    type: ObjectType<Target, NoInfer<Context>>,
    options?: LookupOptions<Row, Context, Given>,
  ): OfTable<Row, Target> & InContext<Context, TypeContext> & Field<unknown, Context>
}
