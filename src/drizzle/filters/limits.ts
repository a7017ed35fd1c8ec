import { isCount } from '../../relay/connections/page-request.js'
import { assertOptions } from '../../support/assert-options.js'
import { type Filter, givenIn } from './conditions.js'

export interface FilterLimits {
  /** The most comparisons in all. The default is 50. */
  readonly maxConditions?: number | undefined
  /** How deep filters may nest, by `and`, `or`, `not` and relations. The default is 6. */
  readonly maxDepth?: number | undefined
  /** The most tests of relations, each of which is a subquery. The default is 8. */
  readonly maxRelations?: number | undefined
  /** The most values in all lists, such as those of `in`. The default is 1,000. */
  readonly maxValues?: number | undefined
}

type Amounts = Record<keyof FilterLimits, number>

const DEFAULTS: Amounts = { maxConditions: 50, maxDepth: 6, maxRelations: 8, maxValues: 1000 }

const UNITS: Readonly<Record<keyof FilterLimits, string>> = {
  maxDepth: 'levels',
  maxRelations: 'relations',
  maxConditions: 'conditions',
  maxValues: 'values in lists',
}

const LIMITS = Object.keys(UNITS) as (keyof FilterLimits)[]

export function limitsOf(given: FilterLimits, name: string): Amounts {
  assertOptions(given, Object.fromEntries(LIMITS.map((key) => [key, 'number'])), `${name}.`)
  const limits = { ...DEFAULTS }
  for (const key of LIMITS) {
    limits[key] = given[key] ?? limits[key]
    if (!isCount(limits[key]))
      throw new RangeError(`The option ${name}.${key} must be an integer of 0 or more.`)
  }
  return limits
}

/** The reason why a filter is too large, if it is. */
export function excessOf(root: Filter, whole: unknown, limits: Amounts): string | undefined {
  const used: Amounts = { maxConditions: 0, maxDepth: 0, maxRelations: 0, maxValues: 0 }

  function nested(filter: Filter, value: unknown, depth: number): void {
    used.maxDepth = Math.max(used.maxDepth, depth)
    // One that holds conditions is counted by them.
    if (!givenIn(value).length) used.maxConditions++
    else if (depth <= limits.maxDepth) measure(filter, value, depth)
  }

  function measure(filter: Filter, value: unknown, depth: number): void {
    for (const [key, given] of givenIn(value)) {
      const entry = filter.entries().get(key)
      if (!entry) {
        const items = [given].flat()
        if (!items.length) used.maxConditions++
        for (const item of items) nested(filter, item, depth + 1)
      } else if (entry.kind === 'comparison') {
        const operands = givenIn(given).map(([, operand]) => operand)
        used.maxConditions += operands.length || 1
        for (const operand of operands)
          used.maxValues += Array.isArray(operand) ? operand.length : 0
      } else {
        const tests = entry.kind === 'toOne' ? [given] : givenIn(given).map(([, test]) => test)
        used.maxRelations += tests.length || 1
        for (const test of tests) nested(entry.filter, test, depth + 1)
      }
    }
  }

  measure(root, whole, 0)
  const broken = LIMITS.find((key) => used[key] > limits[key])
  return broken && `Expected a filter of at most ${limits[broken]} ${UNITS[broken]}.`
}
