import type { Awaitable } from '../../support/awaitable.js'
import type { Dictionary } from '../../support/data.js'
import type { Group, Range, Search, Value } from '../sql/reads.js'

/** What a field asks of a table, for one set of arguments and one context. */
export interface Ask {
  readonly search: Search
  readonly range?: Range
  /** Beside a range it is their count, which is read only if it is wanted. */
  readonly value?: Value
  /** For a field whose key is not in its source. Null stands for one that no row can have. */
  readonly key?: readonly unknown[] | null
  /** The field's value. `count` gives the number of all the rows of the group's key. */
  readonly finish: (group: Group, count: () => Awaitable<number>) => unknown
}

/** What the `batch` that a table gives says about itself. */
export interface Relation {
  /** The members of a source that hold its key. */
  readonly members: readonly string[]
  /** It may be read in the statement of its sources. */
  readonly joins: boolean
  /** The members that lead from the field's value to its rows. */
  readonly rowsAt: readonly string[]
  readonly ask: (args: Dictionary, context: unknown) => Ask
}

export const RELATION: unique symbol = Symbol.for('twofold.drizzle.relation')

export function relationOf(batch: unknown): Relation | undefined {
  return (batch as { [RELATION]?: Relation } | undefined)?.[RELATION]
}
