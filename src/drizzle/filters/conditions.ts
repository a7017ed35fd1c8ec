import { type SQL, sql } from 'drizzle-orm'
import type { Dictionary } from '../../support/data.js'
import type { Relation } from '../links/relation.js'
import { type Setting, sqlOfTest } from '../links/subqueries.js'
import type { Definition } from './entries.js'
import type { Operators, Subject } from './operators.js'

// From a client's filter to SQL. A `not` is pushed down to the comparisons, so that it is the exact
// opposite in spite of nulls, and PostgreSQL sees `not exists`, which it plans well.

export type FilterEntry =
  | {
      readonly kind: 'comparison'
      readonly input: unknown
      readonly subject: Subject
      readonly operators: Operators
    }
  | { readonly kind: 'toOne' | 'toMany'; readonly relation: Relation; readonly filter: Filter }

export interface Filter extends Definition<FilterEntry> {
  /** The input with no check of its size, as other filters hold it. */
  readonly input: unknown
  /** The input with `some`, `every` and `none`. */
  readonly listInput: unknown
}

/** Joins conditions with `and` or, unless `needsAll`, with `or`. */
function joined(parts: readonly SQL[], needsAll: boolean): SQL {
  if (parts.length < 2) return parts[0] ?? sql.raw(needsAll ? '1 = 1' : '1 = 0')
  // Each parenthesis takes room in SQLite's parser, and `and` binds the tighter.
  return needsAll ? sql.join([...parts], sql` and `) : sql`(${sql.join([...parts], sql` or `)})`
}

export function givenIn(value: unknown): [string, unknown][] {
  return Object.entries(value as Dictionary).filter(([, each]) => each !== undefined)
}

/** Two to-many, or one with two to-one. */
const LONGEST_SHALLOW = 4

/** The length of the longest chain of relations, in which a to-many counts twice. */
function lengthOf(filter: Filter, value: unknown): number {
  const lengths = givenIn(value).flatMap(([key, given]) => {
    const entry = filter.entries().get(key)
    return entry
      ? lengthOfEntry(entry, given)
      : [given].flat().map((item) => lengthOf(filter, item))
  })
  return Math.max(0, ...lengths)
}

function lengthOfEntry(entry: FilterEntry, value: unknown): number {
  if (entry.kind === 'comparison') return 0
  if (entry.kind === 'toOne') return 1 + lengthOf(entry.filter, value)
  return 2 + Math.max(0, ...givenIn(value).map(([, test]) => lengthOf(entry.filter, test)))
}

function entryParts(entry: FilterEntry, value: unknown, setting: Setting, negated: boolean): SQL[] {
  if (entry.kind === 'comparison') {
    return givenIn(value).map(([name, given]) => {
      const test = entry.operators[name]?.sqlOf(entry.subject, given as never)
      return negated ? sql`(${test}) is not true` : (test as SQL)
    })
  }
  const { relation, filter } = entry
  const isDeep = setting.isDeep || lengthOfEntry(entry, value) > LONGEST_SHALLOW
  const some = (inner: unknown, isOpposite: boolean, isNone: boolean): SQL =>
    sqlOfTest(
      {
        relation,
        conditionIn: (inside) => conditionOf(filter, inner, inside, isOpposite),
        negated: isNone !== negated,
      },
      { ...setting, isDeep },
    )
  if (entry.kind === 'toOne') return [some(value, false, false)]
  return givenIn(value).map(([name, given]) =>
    name === 'isEmpty'
      ? some({}, false, given === true)
      : some(given, name === 'every', name !== 'some'),
  )
}

/** The condition that a row matches a filter or, if `negated`, that it does not. */
export function conditionOf(
  filter: Filter,
  value: unknown,
  setting: Setting,
  negated = false,
): SQL {
  const parts = givenIn(value).flatMap(([key, given]) => {
    if (key === 'not') return conditionOf(filter, given, setting, !negated)
    const entry = filter.entries().get(key)
    if (entry) return entryParts(entry, given, setting, negated)
    const each = (given as unknown[]).map((item) => conditionOf(filter, item, setting, negated))
    return joined(each, (key === 'and') !== negated)
  })
  return joined(parts, !negated)
}
