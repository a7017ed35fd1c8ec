import type * as t from 'io-ts'
import { type Awaitable, andThen } from '../../support/awaitable.js'
import { outcomeOf } from '../../support/memory.js'
import type { ConnectionArgs } from './arguments.js'
import { type CursorFormat, toCursor } from './cursors.js'
import { type Connection, type Counted, slice } from './page.js'
import { type PageSizes, readRequest } from './page-request.js'

/** The rows that `keysetPage` needs. */
export interface KeyRange<Key> {
  /** Only rows that come after this key, in the connection's order. */
  readonly after: Key | undefined
  /** Only rows that come before this key. */
  readonly before: Key | undefined
  /** At most this many. It is one more than the page, which tells whether another follows. */
  readonly limit: number
  /** Sort the other way round, and so take the rows from the end. */
  readonly backward: boolean
}

/** Anything but null. `[]` makes the compiler read an array from `keyOf` as a tuple. */
export type SortKey = NonNullable<unknown> | []

export interface KeysetOptions<Row, Key, Loaded = readonly Row[]> extends PageSizes {
  /**
   * The codec of what the rows are sorted by, such as `int` or `t.tuple([string, int])`. It must
   * lose nothing: a `Date` drops microseconds, so keep a time as the database's own text.
   */
  readonly key: {
    readonly is: (value: unknown) => boolean
    readonly decode: (json: unknown) => t.Validation<Key>
    readonly encode: (key: NoInfer<Key>) => unknown
  }
  readonly load: (range: KeyRange<NoInfer<Key>>) => Awaitable<Loaded>
  /** No two rows may have the same key. */
  readonly keyOf: (row: Row) => NoInfer<Key>
}

export type KeysetsOptions<Row, Key> = KeysetOptions<Row, Key, readonly (readonly Row[])[]>

export interface Counting<Count> {
  /** Counts the rows of all pages. It runs only if the client selects `totalCount`. */
  readonly count: () => Awaitable<Count>
}

interface Paging<Key> {
  readonly range: KeyRange<Key>
  /** With no `keyOf`, for a page of which no cursor will be read, its cursors are empty. */
  readonly pageOf: <Row>(rows: readonly Row[], keyOf?: (row: Row) => Key) => Connection<Row>
}

/** Checks a client's arguments, and gives the range to load and the way from its rows to a page. */
export function pagingFor<Key>(
  args: ConnectionArgs,
  options: PageSizes & Pick<KeysetOptions<unknown, Key>, 'key'>,
): Paging<Key> {
  const { key } = options
  const format: CursorFormat<Key> = { label: 'key', codec: key }
  const request = readRequest(args, format, options)
  const { first, last, after, before } = request
  const backward = first === undefined
  const limit = Math.max(first ?? 0, last ?? 0) + 1

  function cursorOf(value: Key): string {
    // Or the fault would show only later, as a client's bad cursor.
    if (!key.is(value)) throw new TypeError('keyOf gave a value that does not fit the key codec.')
    return toCursor(format.label, key.encode(value))
  }

  function pageOf<Row>(rows: readonly Row[], keyOf?: (row: Row) => Key): Connection<Row> {
    if (!Array.isArray(rows)) throw new TypeError('The load of a keysetPage must give an array.')
    const inOrder = backward ? [...rows].reverse() : rows
    const page = slice(inOrder, 0, rows.length, request, (row) =>
      keyOf ? cursorOf(keyOf(row)) : '',
    )
    const { hasNextPage, endCursor, hasPreviousPage, startCursor } = page.pageInfo
    const isStuck =
      (hasNextPage && endCursor && endCursor === args.after) ||
      (hasPreviousPage && startCursor && startCursor === args.before)
    if (!isStuck) return page
    throw new Error(
      'This page ends at the cursor that it began from, so a client would get it for ever. Make load leave out the row of the cursor, and use a unique key that loses nothing: a Date drops microseconds.',
    )
  }

  return { range: { after, before, limit, backward }, pageOf }
}

/** Several aliases of `totalCount`, and all the pages of a batch, share one count. */
function once<Value>(work: () => Value): () => Value {
  let outcome: (() => Value) | undefined
  return () => {
    // A query builder is a thenable that runs again for each `then`.
    outcome ??= outcomeOf(() => andThen(work(), (value) => value) as Value)
    return outcome()
  }
}

/**
 * One page of sorted rows, from one call of `load`. Its cursors hold keys, so they stay right when
 * rows come or go.
 *
 * @example
 * keysetPage(args, { key: int, load: (range) => database.posts(range), keyOf: (post) => post.id })
 */
export function keysetPage<Row, Key extends SortKey>(
  args: ConnectionArgs,
  options: KeysetOptions<Row, Key> & { readonly count?: undefined },
): Awaitable<Connection<Row>>
/** With `count`, the page has a `totalCount`. */
export function keysetPage<Row, Key extends SortKey>(
  args: ConnectionArgs,
  options: KeysetOptions<Row, Key> & Counting<number>,
): Awaitable<Connection<Row> & Counted>
export function keysetPage<Row, Key>(
  args: ConnectionArgs,
  options: KeysetOptions<Row, Key> & { readonly count?: Counting<number>['count'] | undefined },
): Awaitable<Connection<Row>> {
  const { range, pageOf } = pagingFor(args, options)
  const { count } = options
  return andThen(options.load(range), (rows) => {
    const page = pageOf(rows, (row) => options.keyOf(row))
    return count ? Object.assign(page, { totalCount: once(count) }) : page
  })
}

/**
 * A page for each source of a `batch`, from one call of `load`, which gives an array of rows for
 * each source, in their order.
 *
 * @example
 * batch: (users, args) =>
 *   keysetPages(args, { key: int, load: (range) => postsOf(users, range), keyOf: (post) => post.id })
 */
export function keysetPages<Row, Key extends SortKey>(
  args: ConnectionArgs,
  options: KeysetsOptions<Row, Key> & { readonly count?: undefined },
): Awaitable<Connection<Row>[]>
/** With `count`, which gives a number for each source, each page has a `totalCount`. */
export function keysetPages<Row, Key extends SortKey>(
  args: ConnectionArgs,
  options: KeysetsOptions<Row, Key> & Counting<readonly number[]>,
): Awaitable<(Connection<Row> & Counted)[]>
export function keysetPages<Row, Key>(
  args: ConnectionArgs,
  options: KeysetsOptions<Row, Key> & {
    readonly count?: Counting<readonly number[]>['count'] | undefined
  },
): Awaitable<Connection<Row>[]> {
  const { range, pageOf } = pagingFor(args, options)
  const countAll = options.count && once(options.count)
  return andThen(options.load(range), (groups) => {
    if (!Array.isArray(groups) || !groups.every(Array.isArray)) {
      throw new TypeError('The load of keysetPages must give an array of rows for each source.')
    }
    function countAt(index: number, counts: readonly number[]): number {
      if (Array.isArray(counts) && counts.length === groups.length) return counts[index]
      throw new TypeError('The count of keysetPages must give a number for each source.')
    }
    return groups.map((rows, index) => {
      const page = pageOf<Row>(rows, (row) => options.keyOf(row))
      if (!countAll) return page
      const totalCount = (): Awaitable<number> =>
        andThen(countAll(), (counts) => countAt(index, counts))
      return Object.assign(page, { totalCount })
    })
  })
}
