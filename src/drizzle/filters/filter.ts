import type { SQL } from 'drizzle-orm'
import { inputOf } from '../../codecs/input.js'
import { annotate, list, optional } from '../../codecs/modifiers.js'
import { boolean } from '../../codecs/scalars.js'
import { CHOOSES } from '../../resolve/steps/choosers.js'
import { assertOptions } from '../../support/assert-options.js'
import type { Dictionary } from '../../support/data.js'
import { toMany, toOne, WAY_TO_MANY, WAY_TO_ONE } from '../links/relation.js'
import type { TableModel } from '../model/table.js'
import { allOf } from '../sql/conditions.js'
import { type AnyInput, checked } from './checked.js'
import { comparisonOfColumn, comparisonOfExpression } from './comparisons.js'
import { conditionOf, type Filter, type FilterEntry } from './conditions.js'
import { definitionOf } from './entries.js'
import { gapIn } from './gaps.js'
import { excessOf, type FilterLimits, limitsOf } from './limits.js'

/** Under this key, a filter's input and each of its decoded values hold the filter. */
const FILTER = Symbol.for('twofold.drizzle.filter')

export function filterIn(given: unknown, label: string): Filter {
  const filter = (given as { [FILTER]?: Filter } | undefined)?.[FILTER]
  if (filter) return filter
  throw new TypeError(`${label} must come from a table's filter(name, columns).`)
}

function entryOf(model: TableModel, given: Dictionary, label: string): FilterEntry {
  if ('column' in given) return comparisonOfColumn(model, given.column as string)
  if ('sql' in given) return comparisonOfExpression(model, label, given)
  const kind = 'toOne' in given ? 'toOne' : 'toMany'
  if (!(kind in given)) {
    throw new TypeError(
      `${label} must be { toOne: Filter }, { toMany: Filter }, { sql, type } or { column }.`,
    )
  }
  assertOptions(
    given,
    { [kind]: 'object', ...(kind === 'toOne' ? WAY_TO_ONE : WAY_TO_MANY) },
    `${label}.`,
  )
  const filter = filterIn(given[kind], `${label}.${kind}`)
  return { kind, filter, relation: (kind === 'toOne' ? toOne : toMany)(model, filter.model, given) }
}

function part(type: unknown, description: string): unknown {
  return annotate(optional(type as AnyInput), { description })
}

function fieldsOf({ name, entries, input }: Filter): Dictionary {
  const logic = {
    and: part(list(input as AnyInput), 'Matches if all of these do.'),
    or: part(list(input as AnyInput), 'Matches if one of these does.'),
    not: part(input, 'Matches exactly when this does not.'),
  }
  const fields = [...entries()].map(([key, entry]) => {
    if (Object.hasOwn(logic, key)) {
      throw new TypeError(
        `${name} has its own ${key}. Give the column another name: other: { column: '${key}' }.`,
      )
    }
    const type =
      entry.kind === 'comparison'
        ? entry.input
        : entry.filter[entry.kind === 'toOne' ? 'input' : 'listInput']
    return [key, optional(type as AnyInput)]
  })
  return { ...Object.fromEntries(fields), ...logic }
}

function listFieldsOf({ input }: Filter): Dictionary {
  return {
    some: part(input, 'At least one of them matches.'),
    every: part(input, 'All of them match, or there are none.'),
    none: part(input, 'None of them matches.'),
    isEmpty: part(boolean, 'Whether there are none at all.'),
  }
}

/** The SQL of a decoded value, or nothing for one that was left out. */
export function whereOf(filter: Filter, value: unknown, context: unknown): SQL | undefined {
  return value == null ? undefined : conditionOf(filter, value, { context })
}

export function filterOf(
  model: TableModel,
  name: string,
  columns: unknown,
  further?: unknown,
  options: FilterLimits = {},
): unknown {
  const limits = limitsOf(options, name)
  const filter: Filter = {
    ...definitionOf(model, name, columns, further, (given, label) => entryOf(model, given, label)),
    input: inputOf(name, (): Dictionary => fieldsOf(filter)),
    listInput: inputOf(`${name}List`, (): Dictionary => listFieldsOf(filter)),
  }
  const input = checked(
    filter.input,
    (value) => excessOf(filter, value, limits),
    (value: object) => ({ ...value, [FILTER]: filter }),
  )
  return Object.assign(input, {
    [FILTER]: filter,
    [CHOOSES]: (value: unknown): unknown => gapIn(filter, value),
    // In parentheses, since Drizzle's `not` adds none.
    where: (value: unknown, context: unknown): unknown => allOf([whereOf(filter, value, context)]),
  })
}
