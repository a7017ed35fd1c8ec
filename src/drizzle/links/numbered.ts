import type * as t from 'io-ts'
import { annotate, list, nullable } from '../../codecs/modifiers.js'
import { boolean, int } from '../../codecs/scalars.js'
import { query } from '../../describe/fields/fields.js'
import { type ObjectType, obj } from '../../describe/types.js'
import { isCount, type PageSizes } from '../../relay/connections/page-request.js'
import { withOrigin } from '../../relay/origin.js'
import { refusal } from '../../resolve/arguments/issues.js'
import { reading } from '../../resolve/lookahead.js'
import { type Awaitable, andThen } from '../../support/awaitable.js'
import type { Dictionary } from '../../support/data.js'

// Numbered pages, for a client that shows "page 3 of 12".

/** The value of a relation's `slice`. */
interface Slice {
  readonly items: readonly unknown[]
  readonly offset: number
  readonly limit: number
  readonly hasMore: boolean
  readonly totalCount: () => Awaitable<number>
}

export interface NumberedSizes extends PageSizes {
  /** The most rows that a page may skip, since the database reads them all. The default is 10,000. */
  readonly maxOffset?: number | undefined
}

export function numberedArgs(): Dictionary {
  return {
    page: annotate(nullable(int), { description: 'The number of the page. The first is 1.' }),
    pageSize: annotate(nullable(int), { description: 'The most items on a page.' }),
  }
}

/** The type `FilmPage` for `Film`. */
export function numberedTypeOf(item: ObjectType<unknown>): unknown {
  const type = obj<Slice>(`${item.name}Page`).fields(() => ({
    items: query(list(item)),
    page: query(int, {
      resolve: reading(['offset', 'limit'], ({ offset, limit }: Slice) => offset / limit + 1),
    }),
    pageSize: query(int, { resolve: reading(['limit'], ({ limit }: Slice) => limit) }),
    hasNextPage: query(boolean, { resolve: reading(['hasMore'], ({ hasMore }: Slice) => hasMore) }),
    totalCount: query(int, {
      description: 'The number of items on all pages.',
      resolve: reading(['totalCount'], (slice: Slice) => slice.totalCount()),
    }),
    pageCount: query(int, {
      resolve: reading(['totalCount', 'limit'], (slice: Slice) =>
        andThen(slice.totalCount(), (total) => Math.ceil(total / slice.limit)),
      ),
    }),
  }))
  return withOrigin(type, item, 'items')
}

function refused(key: string, value: unknown, message: string): Error {
  return refusal([], [{ value, message, context: [{ key: '' }, { key }] as t.ContextEntry[] }])
}

/** Gives the function that reads a client's arguments. */
export function rangeWithin({
  maxSize = 100,
  defaultSize = maxSize,
  maxOffset = 10_000,
}: NumberedSizes): (args: Dictionary) => Pick<Slice, 'offset' | 'limit'> {
  if (![maxSize, defaultSize, maxOffset].every(isCount) || !defaultSize || defaultSize > maxSize) {
    throw new RangeError(
      'Page sizes and maxOffset must be positive integers, with defaultSize at most maxSize.',
    )
  }
  return (args) => {
    const limit = (args.pageSize ?? defaultSize) as number
    const page = (args.page ?? 1) as number
    if (limit < 1 || limit > maxSize) throw refused('pageSize', limit, `Expected 1 to ${maxSize}.`)
    const last = Math.floor(maxOffset / limit) + 1
    if (page < 1 || page > last) throw refused('page', page, `Expected 1 to ${last}.`)
    return { offset: (page - 1) * limit, limit }
  }
}
