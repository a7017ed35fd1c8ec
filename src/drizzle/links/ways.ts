/** What `tableOf` returns, for a table that needs no more than `Context`. */
export interface AnyTable<Context> {
  readonly table: unknown
  readonly find: (id: string, context: Context) => unknown
}

interface DrizzleColumn {
  readonly _: { readonly dataType: string }
}

/** Which foreign key a relation follows. `Key` is a key of the rows that it starts from. */
export interface WayToOne<Key> {
  /** A column of the key, or all its columns. It is needed only if several keys could be meant. */
  readonly by?: DrizzleColumn | readonly DrizzleColumn[]
  /** Where no key is declared: which column of the other table equals which of this one. */
  readonly on?: { readonly [column: string]: Key }
}

export interface WayToMany<Key, Context> extends WayToOne<Key> {
  /** The table in the middle of a many-to-many. `by` and `on` then name its columns. */
  readonly through?: AnyTable<Context>
  /** The key from the table in the middle to the other table, if several could be meant. */
  readonly toBy?: DrizzleColumn | readonly DrizzleColumn[]
}
