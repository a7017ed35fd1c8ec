import type { SQL } from 'drizzle-orm'
import * as t from 'io-ts'
import { type KeysetOptions, pagingFor } from '../../relay/connections/keyset.js'
import type { PageSizes } from '../../relay/connections/page-request.js'
import type { Dictionary } from '../../support/data.js'
import type { TableModel } from '../model/table.js'
import { allOf } from '../sql/conditions.js'
import { following, reversed, type Term, termsOf } from '../sql/order.js'
import type { Search } from '../sql/reads.js'
import { countOf } from './counts.js'
import type { Ask } from './relation.js'

/** The signature of an order, and then a row's value for each of its terms. */
type Position = readonly unknown[]

/** An order, and how its cursors are read. */
export interface Keyset {
  readonly signature: string
  readonly terms: readonly Term[]
  readonly opposite: readonly Term[]
  /** Gives nothing for a position of another order, or with a value that its column cannot hold. */
  readonly bind: (position: unknown) => (SQL | null)[] | undefined
  readonly key: KeysetOptions<unknown, Position>['key']
}

/** FNV-1a, so that a cursor tells orders apart without naming tables and columns. */
function signatureOf(model: TableModel, terms: readonly Term[]): string {
  const order = terms.map(({ key, descending, nullsLast }) => [key, descending, nullsLast])
  let hash = 0x811c9dc5
  for (const letter of JSON.stringify([model.name, order])) {
    hash = Math.imul(hash ^ letter.charCodeAt(0), 0x01000193)
  }
  return (hash >>> 0).toString(36)
}

export function keysetOf(model: TableModel, orderBy: unknown): Keyset {
  const terms = termsOf(model, orderBy).map((term) => {
    const exact = term.exact()
    return { ...term, exact: () => exact }
  })
  const signature = signatureOf(model, terms)

  function bind(position: unknown): (SQL | null)[] | undefined {
    if (!Array.isArray(position) || position.length !== terms.length + 1) return undefined
    const [first, ...values] = position
    if (first !== signature) return undefined
    const bound = terms.map(({ notNull, exact }, index) =>
      values[index] === null && !notNull ? null : exact().bind(values[index]),
    )
    return bound.every((value) => value !== undefined) ? bound : undefined
  }

  const key: Keyset['key'] = {
    is: Array.isArray,
    decode: (json) => (bind(json) ? t.success(json as Position) : t.failures([])),
    encode: t.identity,
  }
  return { signature, terms, opposite: terms.map(reversed), bind, key }
}

/** Throws a refusal if the arguments do not name a page. */
export function askForPage(
  search: Search,
  args: Dictionary,
  keyset: Keyset,
  sizes: PageSizes,
): Ask {
  const { signature, terms, opposite, bind, key } = keyset
  const { range, pageOf } = pagingFor(args, { ...sizes, key })
  function beyond(order: readonly Term[], position: Position | undefined): SQL | undefined {
    const values = bind(position)
    return values && following(order, values)
  }
  const bounds = [beyond(terms, range.after), beyond(opposite, range.before)]
  return {
    search: bounds.some(Boolean) ? { ...search, where: allOf([search.where, ...bounds]) } : search,
    range: {
      order: { expressions: [], terms: range.backward ? opposite : terms },
      limit: range.limit,
      hasSpare: true,
    },
    value: countOf(search),
    finish({ rows, positions }, totalCount) {
      // A statement reads no positions where nobody can ask for a cursor.
      const keyOf =
        positions && ((row: unknown) => [signature, ...(positions.get(row) as Position)])
      return Object.assign(pageOf(rows, keyOf), { totalCount })
    },
  }
}
