import type { Mistake } from '../../describe/checks/mistakes.js'
import type { FilterValue } from '../filters/types.js'
import type { AnyTable, WayToMany } from '../links/ways.js'
import type { DrizzleTable, KeyOf, RowOf, Sql } from '../shapes.js'

type Insertable<Table> = Table extends { readonly $inferInsert: infer Insert } ? Insert : never

/** The values of a new row. Each may be SQL. */
export type NewRow<Table> = {
  readonly [K in keyof Insertable<Table>]: Insertable<Table>[K] | Sql
}

type AllColumns<Table extends DrizzleTable> = Table extends {
  readonly '~source': { readonly $inferSelect: infer Row }
}
  ? Row
  : RowOf<Table>

/** Some columns and their new values. One that is `undefined` stays as it is. */
export type Patch<Table extends DrizzleTable> = {
  readonly [K in keyof AllColumns<Table>]?: AllColumns<Table>[K] | Sql | undefined
}

/** A string, or else a `Mistake` that names the keys of `Given` that are no columns. */
type Verdict<Given, Key> = Given extends unknown
  ? string extends keyof Given
    ? string
    : keyof Given extends Key
      ? string
      : Mistake<`${Exclude<keyof Given, Key> & string} is no column of this table`>
  : never

/**
 * Refuses keys that are no columns, which the compiler does by itself only for a literal. The verdict
 * goes to a method that every object has, since only there is a generic patch judged by its constraint.
 */
export type OnlyColumns<Given, Key> = {
  readonly propertyIsEnumerable?: (key: Verdict<Given, Key>) => unknown
}

export interface UpsertOptions<Table extends DrizzleTable> {
  /** The unique columns by which a row is known. The default is the primary key. */
  readonly key?: readonly KeyOf<Table>[] | undefined
  /** The change to a row that exists. The default is the values, without the keys. */
  readonly update?: Patch<Table> | undefined
}

export interface LinkOptions<Row, Link, Context> extends WayToMany<keyof Row, Context> {
  /** The table at the other end. */
  readonly to: AnyTable<Context>
  readonly through: AnyTable<Context> & { readonly table: Link }
  /** The rows to be linked, as that table's `load` takes them. */
  readonly ids: readonly (string | number | bigint)[]
  /** Further columns of each new link. */
  readonly values?: NoInfer<Partial<NewRow<Link>>> | undefined
}

/** Each is kept whole or not at all, and fails with `FORBIDDEN` if a row would end outside `allow`. */
export interface Writes<Table extends DrizzleTable, Context> {
  /**
   * Adds a row, which must be within `where` too.
   *
   * @example
   * resolve: (_, { film }, { context }) => Films.insert(film, context)
   */
  readonly insert: <Given extends NewRow<Table>>(
    values: Given & NoInfer<OnlyColumns<Given, KeyOf<Table>>>,
    context: Context,
  ) => Promise<RowOf<Table>>
  /** Adds any number of rows, and gives them in the same order. */
  readonly insertMany: <Given extends NewRow<Table>>(
    rows: readonly (Given & NoInfer<OnlyColumns<Given, KeyOf<Table>>>)[],
    context: Context,
  ) => Promise<RowOf<Table>[]>
  /**
   * Adds a row, or changes the one that has its key.
   *
   * @example
   * Films.upsert(film, context, { key: ['title'] })
   */
  readonly upsert: <Given extends NewRow<Table>>(
    values: Given & NoInfer<OnlyColumns<Given, KeyOf<Table>>>,
    context: Context,
    options?: UpsertOptions<Table>,
  ) => Promise<RowOf<Table>>
  /**
   * Changes the columns that the patch has, which may be none, and gives the row as it then is.
   *
   * @example
   * resolve: (product, { patch }, { context }) => Products.update(product, patch, context)
   */
  readonly update: <Given extends Patch<Table>>(
    row: RowOf<Table>,
    patch: Given & NoInfer<OnlyColumns<Given, KeyOf<Table>>>,
    context: Context,
  ) => Promise<RowOf<Table>>
  /** Deletes a row, and gives it as it was. One that is gone is `NOT_FOUND`. */
  readonly delete: (row: RowOf<Table>, context: Context) => Promise<RowOf<Table>>
  /**
   * Changes the rows that match a client's filter.
   *
   * @example
   * resolve: (_, { where, patch }, { context }) => Films.updateWhere(where, patch, context)
   */
  readonly updateWhere: <Given extends Patch<Table>>(
    filter: FilterValue<RowOf<Table>>,
    patch: Given & NoInfer<OnlyColumns<Given, KeyOf<Table>>>,
    context: Context,
  ) => Promise<RowOf<Table>[]>
  /** Deletes the rows that match a client's filter. */
  readonly deleteWhere: (
    filter: FilterValue<RowOf<Table>>,
    context: Context,
  ) => Promise<RowOf<Table>[]>
  /**
   * Makes these the rows that a row is linked to in a many-to-many, and gives the row.
   *
   * @example
   * Films.setLinks(film, { to: Actors, through: FilmActors, ids }, context)
   */
  readonly setLinks: <Link>(
    row: RowOf<Table>,
    links: LinkOptions<RowOf<Table>, Link, Context>,
    context: Context,
  ) => Promise<RowOf<Table>>
}
