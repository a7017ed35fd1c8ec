// What we need of Drizzle's types, by shape alone. Its classes have protected members, so a user's
// table would not fit those of a second copy, or of its CommonJS declarations.

/** What the compiler knows about a column. Drizzle 1.0 has a finer `dataType`, and no `columnType`. */
export interface ColumnFacts {
  readonly data: unknown
  readonly dataType: string
  readonly notNull: boolean
  readonly hasDefault: boolean
  readonly generated: unknown
  readonly identity: unknown
}

export interface DrizzleTable {
  readonly _: { readonly columns: { readonly [key: string]: { readonly _: ColumnFacts } } }
  readonly $inferSelect: object
}

/** A view, or a materialized one. */
export interface DrizzleView {
  readonly _: { readonly brand: 'View'; readonly selectedFields: object }
  readonly $inferSelect: object
}

/** A Drizzle database, or a transaction of one. */
export interface DrizzleDatabase {
  readonly select: unknown
}

/** What Drizzle's `sql`, `eq`, `and` or `desc` returns. */
export interface Sql {
  readonly getSQL: () => unknown
}

export type RowOf<Table extends DrizzleTable> = Table['$inferSelect']

/** The keys of all columns, with those that are `hidden`. */
export type KeyOf<Table extends DrizzleTable> = keyof Table['_']['columns'] & string

/** The keys of the columns that can be read. */
export type ShownKeyOf<Table extends DrizzleTable> = KeyOf<Table> & keyof RowOf<Table>

/** What was given to `tableOf`. */
export type SourceOf<Table> = Table extends { readonly '~source': infer Source } ? Source : Table

export type FactsOf<
  Table extends DrizzleTable,
  Key extends KeyOf<Table>,
> = Table['_']['columns'][Key]['_']
