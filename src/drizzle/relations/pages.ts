import type { SQL } from 'drizzle-orm'
import * as t from 'io-ts'
import { type KeyRange, keysetPages } from '../../relay/connections/keyset.js'
import type { PageSizes } from '../../relay/connections/page-request.js'
import type { Dictionary } from '../../support/data.js'
import type { TableModel } from '../model/table.js'
import { following, reversed, sortingBy, type Term, termsOf } from '../sql/order.js'
import { countRows, type Search, selectRows } from '../sql/select.js'
import { exactValueOf } from '../values/exact-values.js'
import { forEachSource, type Request } from './search.js'

/** The signature of an order, and then a row's value for each of its columns. */
type Position = readonly unknown[]

/** An order, and how its cursors are written and read. */
export interface Keyset {
  readonly terms: readonly Term[]
  readonly fields: Readonly<Record<string, SQL.Aliased>>
  readonly positionOf: (result: Dictionary) => Position
  /** Gives nothing for a position of another order, or with a value that its column cannot hold. */
  readonly bind: (position: unknown) => (SQL | null)[] | undefined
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
  const terms = termsOf(model, orderBy)
  const signature = signatureOf(model, terms)
  const parts = terms.map(({ key, column }, index) => ({
    name: `twofold_cursor${index}`,
    column,
    ...exactValueOf(model, key, column),
  }))

  function bind(position: unknown): (SQL | null)[] | undefined {
    const [first, ...values] = Array.isArray(position) ? position : []
    if (first !== signature || values.length !== parts.length) return undefined
    const bound = parts.map((part, index) =>
      values[index] === null && !part.column.notNull ? null : part.bind(values[index]),
    )
    return bound.every((value) => value !== undefined) ? bound : undefined
  }

  return {
    terms,
    fields: Object.fromEntries(parts.map(({ name, selected }) => [name, selected.as(name)])),
    positionOf: (result) => [signature, ...parts.map(({ name }) => result[name])],
    bind,
  }
}

/** A page for each source, from one statement, and from one more if their rows are counted. */
export function pagesOf(
  search: Search,
  request: Request,
  keyset: Keyset,
  sizes: PageSizes,
): unknown {
  const { terms, fields, bind } = keyset
  const opposite = terms.map(reversed)
  const positions = new Map<unknown, Position>()

  function beyond(order: readonly Term[], position: Position | undefined): SQL | undefined {
    const values = bind(position)
    return values && following(order, values)
  }

  function rowOf(result: Dictionary): unknown {
    if (!positions.has(result.row)) positions.set(result.row, keyset.positionOf(result))
    return result.row
  }

  async function load({
    after,
    before,
    limit,
    backward,
  }: KeyRange<Position>): Promise<unknown[][]> {
    const conditions = [...search.conditions, beyond(terms, after), beyond(opposite, before)]
    const order = (backward ? opposite : terms).map(sortingBy)
    const groups = await selectRows({ ...search, conditions }, { order, limit, fields })
    const rows = groups.map((results) => results.map(rowOf))
    return forEachSource(rows, search, request)
  }

  return keysetPages<unknown, Position>(request.args, {
    ...sizes,
    key: {
      is: Array.isArray,
      decode: (json) => (bind(json) ? t.success(json as Position) : t.failures([])),
      encode: t.identity,
    },
    load,
    keyOf: (row) => positions.get(row) as Position,
    count: async () => forEachSource(await countRows(search), search, request),
  })
}
