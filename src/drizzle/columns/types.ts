import type { Codec } from '../../codecs/codec.js'
import type { Json } from '../../codecs/json.js'
import type { Nullable, Optional } from '../../codecs/modifiers.js'
import type { Field } from '../../describe/fields/fields.js'
import type { ColumnFacts, DrizzleTable, FactsOf, KeyOf, RowOf } from '../shapes.js'

// Each of these tests names a kind of column as Drizzle 0.45 does, and then as 1.0 does.

type JsonColumn = { columnType: `${string}Json` | 'PgJsonb' } | { dataType: 'object json' }

/** In 1.0 only the `driverParam` tells this from an integer of SQLite's. */
type IsSafeBigInt<Facts> = Facts extends { columnType: `PgBig${'Int' | 'Serial'}53` }
  ? true
  : Facts extends { dataType: 'number int53'; driverParam: infer Parameter }
    ? string extends Parameter
      ? true
      : false
    : false

type StringTimestamp = { columnType: 'PgTimestampString' } | { dataType: 'string timestamp' }

type ItemOf<Facts> = Facts extends { columnType: 'PgArray'; baseColumn: { _: infer Item } }
  ? ItemOf<Item>
  : Facts

/** `Item` in as many lists as `Data` has. */
type InListsOf<Data, Item> = Data extends readonly (infer Inner)[] ? InListsOf<Inner, Item>[] : Item

/** What the GraphQL type of a column holds, which is not always what its rows do. */
type ResultFor<Facts extends ColumnFacts> = Facts extends { '~result': infer Result }
  ? Result
  : IsSafeBigInt<ItemOf<Facts>> extends true
    ? InListsOf<Facts['data'], bigint>
    : ItemOf<Facts> extends { columnType: 'PgDate' }
      ? InListsOf<Facts['data'], string>
      : // In 1.0 the compiler cannot tell a date from a timestamp.
        Facts extends { dataType: 'object date'; driverParam: string }
        ? Facts['data'] | string
        : [ItemOf<Facts>, Facts] extends [StringTimestamp, { '~timestamps': infer Form }]
          ? InListsOf<Facts['data'], Form extends 'DateTime' ? Date : string>
          : Facts['data']

/** The type of a column. A client's JSON is not checked against a `$type`, so it is only `Json`. */
export interface ColumnType<Facts extends ColumnFacts> extends Codec {
  readonly _A: Facts extends { '~result': unknown }
    ? Facts['data']
    : Facts extends JsonColumn
      ? NonNullable<Json>
      : Facts['data']
  readonly '~result': ResultFor<Facts>
  readonly '~default': this['~result']
}

type Scalar = 'string' | 'number' | 'bigint' | 'boolean' | 'date'

/** The compiler does not know the SQL name of a custom type, so the `types` of `tablesIn` may have it. */
type HasForm<Facts> = Facts extends { '~result': unknown }
  ? true
  : ItemOf<Facts> extends { dataType: Scalar | `${Scalar} ${string}` | 'object date' } | JsonColumn
    ? true
    : [ItemOf<Facts>, Facts] extends [{ dataType: 'custom' }, { '~hasTypes': true }]
      ? true
      : false

type Formed<Table extends DrizzleTable, Key extends KeyOf<Table>> =
  HasForm<FactsOf<Table, Key>> extends true
    ? Key
    : `${Key} has no GraphQL form: give it one with the option types of tableOf`

/** `Key`, or what the compiler shows in its place when the column cannot be listed. */
export type Listable<Table extends DrizzleTable, Key extends KeyOf<Table>> = Key extends unknown
  ? Key extends keyof RowOf<Table>
    ? Formed<Table, Key>
    : `${Key} is hidden, so it is never read`
  : never

/** The same for a column's type alone, which a hidden column has too. */
export type Typed<Table extends DrizzleTable, Key extends KeyOf<Table>> = Key extends unknown
  ? Formed<Table, Key>
  : never

export type Writable<Table extends DrizzleTable, Key extends KeyOf<Table>> = Key extends unknown
  ? FactsOf<Table, Key> extends { identity: 'always' } | { generated: object | true }
    ? `the database generates ${Key}, so it is no input`
    : Formed<Table, Key>
  : never

export type TypeFor<Facts extends ColumnFacts, MayBeAbsent> = Facts['notNull'] extends true
  ? MayBeAbsent extends true
    ? Optional<ColumnType<Facts>>
    : ColumnType<Facts>
  : Nullable<ColumnType<Facts>>

/** Fields and inputs from the columns that you list. */
export interface Columns<Table extends DrizzleTable> {
  /**
   * A query for each listed column.
   *
   * @example
   * Products.obj('Product').fields(() => ({ ...Products.fields('name', 'price') }))
   */
  fields<Key extends KeyOf<Table>>(
    ...keys: Listable<Table, Key>[]
  ): { readonly [K in Key]: Field<Pick<RowOf<Table>, K & keyof RowOf<Table>>> }
  /**
   * Arguments or input fields for a new row. A column that has a default may be left out.
   *
   * @example
   * const NewProduct = inputOf('NewProduct', () => Products.insertFields('name', 'price'))
   */
  insertFields<Key extends KeyOf<Table>>(
    ...keys: Writable<Table, Key>[]
  ): { readonly [K in Key]: TypeFor<FactsOf<Table, K>, FactsOf<Table, K>['hasDefault']> }
  /**
   * Arguments or input fields for a change. Each may be left out, and be null if its column may.
   *
   * @example
   * const ProductPatch = inputOf('ProductPatch', () => Products.patchFields('name', 'price'))
   */
  patchFields<Key extends KeyOf<Table>>(
    ...keys: Writable<Table, Key>[]
  ): { readonly [K in Key]: TypeFor<FactsOf<Table, K>, true> }
  /**
   * The type of one column, for an argument, or for a field that has options or a guard.
   *
   * @example
   * email: staff.query(Customers.typeOf('email'))
   */
  typeOf<Key extends KeyOf<Table>>(key: Typed<Table, Key>): TypeFor<FactsOf<Table, Key>, false>
  /**
   * The type of one column, with or without null whatever the column allows.
   *
   * @example
   * args: { email: Customers.typeOf('email', { nullable: false }) }
   */
  typeOf<Key extends KeyOf<Table>, IsNullable extends boolean>(
    key: Typed<Table, Key>,
    options: { readonly nullable: IsNullable },
  ): [IsNullable] extends [false]
    ? ColumnType<FactsOf<Table, Key>>
    : Nullable<ColumnType<FactsOf<Table, Key>>>
}
