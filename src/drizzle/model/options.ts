import type { InputType, ResultOf, ValueOf } from '../../describe/checks/inference.js'
import type { ColumnFacts, DrizzleTable, DrizzleView } from '../shapes.js'

export type TableOrView = DrizzleTable | DrizzleView

export type RowKey<Source extends TableOrView> = keyof Source['$inferSelect'] & string

/** The options of `tablesIn` that say what GraphQL makes of columns. */
export interface SharedColumnOptions {
  /**
   * With `'DateTime'`, a timestamp of `mode: 'string'` is a `DateTime`. Its rows still hold strings.
   *
   * @example
   * tablesIn((context: Context) => context.db, { timestamps: 'DateTime' })
   */
  readonly timestamps?: 'DateTime' | 'String' | undefined
  /**
   * The type of each domain or custom type, by its name in SQL.
   *
   * @example
   * types: { email_address: Email, citext: string }
   */
  readonly types?: { readonly [sqlName: string]: InputType } | undefined
  /**
   * The GraphQL name of each `pgEnum`, by its name in SQL, with or without its schema.
   *
   * @example
   * enumNames: { mpaa_rating: 'Rating' }
   */
  readonly enumNames?: { readonly [sqlName: string]: string } | undefined
}

/** The options of `tableOf` that leave the types of its rows and columns as they are. */
export interface NamingOptions<Source extends TableOrView> {
  /**
   * The columns that tell the rows apart, for a view or a table that has no primary key.
   *
   * @example
   * tableOf(filmList, { key: ['filmId'] })
   */
  readonly key?: readonly RowKey<Source>[] | undefined
  /**
   * The GraphQL name of a column's enum.
   *
   * @example
   * enumNames: { status: 'OrderState' }
   */
  readonly enumNames?: { readonly [K in RowKey<Source>]?: string } | undefined
}

type TypesFor<Source extends TableOrView> = { readonly [K in RowKey<Source>]?: InputType }

/** The options of `tableOf` that change them. */
export interface TypingOptions<Source extends TableOrView, Hidden, Types> {
  /**
   * Columns that are never read, and that rows do not have. They can still be written.
   *
   * @example
   * tableOf(users, { hidden: ['passwordHash'] })
   */
  readonly hidden?: readonly Hidden[] | undefined
  /**
   * The type of a column, or of its items if it is an array.
   *
   * @example
   * types: { location: Point }
   */
  readonly types?:
    | (Types & TypesFor<Source> & { readonly [K in Exclude<keyof Types, RowKey<Source>>]: never })
    | undefined
}

/** A view's field that is an expression. */
interface ComputedFacts<Data> {
  readonly data: NonNullable<Data>
  readonly dataType: 'custom'
  readonly notNull: false
  readonly hasDefault: false
  readonly generated: true
  readonly identity: undefined
}

type FieldsOf<Source extends TableOrView> = Source['_'] extends { readonly columns: infer Columns }
  ? Columns
  : Source['_'] extends { readonly selectedFields: infer Fields }
    ? Fields
    : never

type FactsIn<Field> = Field extends { readonly _: { readonly dataType: string } }
  ? Field['_']
  : ComputedFacts<Field extends { readonly _: { readonly type: infer Data } } ? Data : unknown>

/** A codec stands for a whole value unless the row has a list of what the codec holds. */
type ResultIn<Data, Type> = Data extends readonly (infer Item)[]
  ? ValueOf<Type> extends readonly unknown[]
    ? ResultOf<Type>
    : ResultIn<Item, Type>[]
  : ResultOf<Type>

/** A column with no type of its own, such as a custom type that declares no `data`, has its codec's. */
type WithType<Facts, Type> = Facts extends { readonly data: infer Data }
  ? Omit<Facts, 'data'> & {
      readonly data: unknown extends Data ? ValueOf<Type> : Data
      readonly '~result': ResultIn<Data, Type>
    }
  : never

type SharedFacts<Shared> = {
  readonly '~hasTypes': 'types' extends keyof Shared ? true : false
  readonly '~timestamps': Shared[keyof Shared & 'timestamps'] extends never
    ? 'String'
    : Shared[keyof Shared & 'timestamps']
}

/** A table or view as its options make it, in the shape of a Drizzle table. */
export interface TableWithOptions<Source extends TableOrView, Hidden, Types, Shared> {
  readonly '~source': Source
  readonly _: Omit<Source['_'], 'columns'> & {
    readonly columns: {
      readonly [K in keyof FieldsOf<Source>]: {
        readonly _: ColumnFacts &
          SharedFacts<Shared> &
          (K extends keyof Types
            ? WithType<FactsIn<FieldsOf<Source>[K]>, Types[K]>
            : FactsIn<FieldsOf<Source>[K]>)
      }
    }
  }
  readonly $inferSelect: [Hidden] extends [never]
    ? Source['$inferSelect']
    : { [K in Exclude<keyof Source['$inferSelect'], Hidden>]: Source['$inferSelect'][K] }
  readonly $inferInsert: Source extends { readonly $inferInsert: infer Insert } ? Insert : never
}

/** The table itself, unless `tablesIn` has options that change its columns. */
export type Under<Table extends DrizzleTable, Shared> = unknown extends Shared
  ? Table
  : TableWithOptions<Table, never, unknown, Shared>
