import { type SQLWrapper, sql } from 'drizzle-orm'
import { enumOf } from '../../codecs/enum.js'
import { inputOf } from '../../codecs/input.js'
import { list } from '../../codecs/modifiers.js'
import { assertOptions } from '../../support/assert-options.js'
import type { Dictionary } from '../../support/data.js'
import { tableFor } from '../links/handles.js'
import { type Relation, toMany, toOne, WAY_TO_MANY, WAY_TO_ONE } from '../links/relation.js'
import { countOfRelated, valueOfRelated } from '../links/subqueries.js'
import { columnOf, type TableModel } from '../model/table.js'
import { orderOfTerms, type Term, termOf } from '../sql/order.js'
import { type ExactValue, exactValueOf, exactValueOfExpression } from '../values/exact-values.js'
import { type AnyInput, checked } from './checked.js'
import { givenIn } from './conditions.js'
import { type Definition, definitionOf, shared } from './entries.js'
import { subjectOfExpression } from './expressions.js'

// A client's order is a list, since the fields of an input object have no order.

const ORDER = Symbol.for('twofold.drizzle.order')

const MOST_TERMS = 5
const MOST_RELATIONS = 3

const Direction = /* @__PURE__ */ shared(
  /* @__PURE__ */ enumOf('OrderDirection', {
    ASC: 'asc',
    DESC: 'desc',
    ASC_NULLS_FIRST: 'asc nulls first',
    ASC_NULLS_LAST: 'asc nulls last',
    DESC_NULLS_FIRST: 'desc nulls first',
    DESC_NULLS_LAST: 'desc nulls last',
  }),
)

type OrderEntry =
  | { readonly kind: 'column'; readonly key: string }
  | {
      readonly kind: 'value'
      readonly operandOf: (context: unknown) => SQLWrapper
      readonly notNull: boolean
      readonly exact: ExactValue
    }
  | { readonly kind: 'toOne'; readonly relation: Relation; readonly order: Order }

export interface Order extends Definition<OrderEntry> {
  /** One term. */
  readonly input: unknown
}

export function orderIn(given: unknown, label: string): Order {
  const order = (given as { [ORDER]?: Order } | undefined)?.[ORDER]
  if (order) return order
  throw new TypeError(`${label} must come from a table's order(name, columns).`)
}

function entryOf(model: TableModel, given: Dictionary, label: string): OrderEntry {
  if ('column' in given) {
    const key = given.column as string
    // A column that no cursor can hold is refused now, and not when a client picks it.
    exactValueOf(model, key, columnOf(model, key))
    return { kind: 'column', key }
  }
  if ('sql' in given) {
    const { operand, column } = subjectOfExpression(model, label, given)
    return {
      kind: 'value',
      operandOf: () => operand,
      notNull: false,
      exact: exactValueOf(model, label, column),
    }
  }
  if ('count' in given) {
    assertOptions(given, { count: 'object', ...WAY_TO_MANY }, `${label}.`)
    const relation = toMany(model, tableFor(`${label}.count`, given.count), given)
    const exact = exactValueOfExpression(model, label, sql`count(*)`, 'bigint')
    return {
      kind: 'value',
      operandOf: (context) => countOfRelated(relation, context),
      notNull: true,
      exact,
    }
  }
  if (!('toOne' in given)) {
    throw new TypeError(
      `${label} must be { toOne: Order }, { count: Table }, { sql, type } or { column }.`,
    )
  }
  assertOptions(given, { toOne: 'object', ...WAY_TO_ONE }, `${label}.`)
  const order = orderIn(given.toOne, `${label}.toOne`)
  return { kind: 'toOne', order, relation: toOne(model, order.model, given) }
}

function chosenIn({ entries }: Order, value: unknown): [name: string, OrderEntry, unknown] {
  const [name, given] = givenIn(value)[0] as [string, unknown]
  return [name, entries().get(name) as OrderEntry, given]
}

function chosenTerm(order: Order, value: unknown, context: unknown): Term {
  const [name, entry, given] = chosenIn(order, value)
  if (entry.kind === 'column') return termOf(order.model, entry.key, given)
  if (entry.kind === 'toOne') {
    const far = chosenTerm(entry.order, given, context)
    const operand = valueOfRelated(entry.relation, context, far.operand)
    return { ...far, key: `${name}.${far.key}`, operand, notNull: false }
  }
  // Any column tells what a direction means in this dialect.
  const [anyKey = ''] = Object.keys(order.model.columns)
  return {
    ...termOf(order.model, anyKey, given),
    key: `(${name})`,
    operand: entry.operandOf(context),
    notNull: entry.notNull,
    exact: () => entry.exact,
  }
}

/** What a relation's `orderBy` takes, for a client's list of terms. */
export function orderByOf(order: Order, value: readonly unknown[], context: unknown): unknown {
  const terms = value.map((each) => chosenTerm(order, each, context))
  return orderOfTerms(
    terms.filter(({ key }, at) => terms.findIndex((term) => term.key === key) === at),
  )
}

function relationsIn(order: Order, value: unknown): number {
  const [, entry, given] = chosenIn(order, value)
  return entry.kind === 'toOne' ? 1 + relationsIn(entry.order, given) : 0
}

/** The type of the argument `orderBy`. */
export function argumentOf(order: Order): AnyInput {
  const term = checked(order.input, (value) =>
    relationsIn(order, value) > MOST_RELATIONS
      ? `Expected an order through at most ${MOST_RELATIONS} relations.`
      : undefined,
  )
  return checked(list(term), (terms: unknown[]) =>
    terms.length > MOST_TERMS ? `Expected an order of at most ${MOST_TERMS} terms.` : undefined,
  )
}

export function orderOf(
  model: TableModel,
  name: string,
  columns: unknown,
  further?: unknown,
): unknown {
  const definition = definitionOf(model, name, columns, further, (given, label) =>
    entryOf(model, given, label),
  )
  const fields = (): Dictionary =>
    Object.fromEntries(
      [...definition.entries()].map(([key, entry]) => [
        key,
        entry.kind === 'toOne' ? entry.order.input : Direction,
      ]),
    )
  const order: Order = { ...definition, input: inputOf(name, fields, { oneOf: true }) }
  return Object.freeze({ name, [ORDER]: order })
}
