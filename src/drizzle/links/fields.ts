import { sql } from 'drizzle-orm'
import { nullable } from '../../codecs/modifiers.js'
import { query } from '../../describe/fields/fields.js'
import type { ObjectType } from '../../describe/types.js'
import { assertOptions } from '../../support/assert-options.js'
import type { Dictionary } from '../../support/data.js'
import type { AnyInput } from '../filters/checked.js'
import { operandTypeOf } from '../filters/comparisons.js'
import { sqlOfOperand } from '../filters/operators.js'
import { columnOf, primaryKeyOf, type TableModel } from '../model/table.js'
import { relationsOf } from '../relations/relations.js'
import { allOf } from '../sql/conditions.js'
import type { Carrier } from '../transactions/carriers.js'
import { choosers, filtering, ordering } from './choices.js'
import { declaredBy, originalOf } from './declared.js'
import { type FieldParts, FORMS } from './forms.js'
import { type Handled, modelIn } from './handles.js'
import { STARTS_AT } from './owners.js'
import { type Relation, toMany, toOne, WAY_TO_MANY, WAY_TO_ONE } from './relation.js'

// Whole fields, each with its type, arguments and batch.

/** These go to `query` as they are. */
const PASSED = {
  name: 'string',
  description: 'string',
  deprecated: 'string',
  meta: 'object',
  directives: 'object',
  extensions: 'object',
  middleware: 'object',
  readOnly: 'boolean',
}

const COMMON = {
  ...PASSED,
  guard: 'object',
  nullable: 'boolean',
  args: 'object',
  where: 'object or function',
}

type Query = (type: unknown, options: object) => object

function fieldOf(
  { type, args, batch }: FieldParts,
  options: Dictionary,
  isNullable = false,
): object {
  // A guard that is undefined, as through an import cycle, must not leave the field open.
  const make = (
    'guard' in options ? (options.guard as Dictionary | undefined)?.query : query
  ) as Query
  if (typeof make !== 'function')
    throw new TypeError('The option guard needs what guardOf returns.')
  const clash = Object.keys(options.args ?? {}).find((key) => args && key in args)
  if (clash) throw new TypeError(`This field has an argument ${clash} already.`)
  const passed = Object.entries(options).filter(([key]) => key in PASSED)
  return make(isNullable || options.nullable ? nullable(type as AnyInput) : type, {
    ...Object.fromEntries(passed),
    args: { ...args, ...(options.args as object) },
    batch,
  })
}

function tableOfType(type: unknown, use: string): Handled {
  const model = modelIn(type)
  if (model && (type as Dictionary)._tag) return model
  throw new TypeError(
    `${use} needs a type that a table's obj(name).fields(…) gave, with no list() or nullable().`,
  )
}

function assertTypeOf(model: TableModel, type: unknown, use: string): void {
  const other = tableOfType(type, use)
  if (originalOf(other.table) === originalOf(model.table) || other.given === model.given) return
  throw new TypeError(
    `${use} of ${model.name} needs a type over it, and got one over ${other.name}.`,
  )
}

function relationsAlong({ target: model, link }: Relation): ReturnType<typeof relationsOf> {
  if (!link) return relationsOf({ model })
  const pairs = link.to.map(
    ([far, near]) => [columnOf(model, far), columnOf(link.model, near)] as const,
  )
  return relationsOf({ model, link: { model: link.model, pairs } })
}

function manyField(
  model: TableModel,
  type: unknown,
  options: Dictionary,
  relation?: Relation,
): object {
  const { as = 'connection' } = options
  const form = Object.hasOwn(FORMS, `${as}`) ? FORMS[`${as}`] : undefined
  if (!form) throw new TypeError(`The option as must be one of ${Object.keys(FORMS).join(', ')}.`)
  const way = relation && { ...WAY_TO_MANY, join: 'boolean' }
  assertOptions(
    options,
    { ...COMMON, ...way, as: 'string', filter: 'object', ...form.options },
    `${model.name}.`,
  )
  const [where, orderBy] = [filtering(model, options), ordering(model, options)]
  const search = {
    ...(relation && { on: Object.fromEntries(relation.on), join: options.join }),
    where: where.option,
    orderBy: orderBy.option,
  }
  const relations = relation ? relationsAlong(relation) : relationsOf({ model })
  const parts = form.partsOf(relations, type as ObjectType<unknown>, search, options)
  const args = { ...where.args, ...choosers({ ...orderBy.args, ...parts.args }) }
  return fieldOf({ ...parts, args }, options)
}

function oneField(source: TableModel, type: unknown, options: Dictionary): object {
  assertOptions(options, { ...COMMON, ...WAY_TO_ONE, join: 'boolean' }, `${source.name}.`)
  const target = tableOfType(type, 'toOne')
  const relation = toOne(source, target, options)
  const { where, join } = options
  const batch = relationsAlong(relation).one({ on: Object.fromEntries(relation.on), where, join })
  const mayHide = target.isScoped || declaredBy(target.table).hasPolicies || where !== undefined
  return fieldOf({ type, batch }, options, mayHide || !relation.isCertain)
}

function lookupField(model: TableModel, type: unknown, options: Dictionary): object {
  assertOptions(options, { ...PASSED, guard: 'object', key: 'object' }, 'lookup.')
  assertTypeOf(model, type, 'lookup')
  const keys =
    (options.key as string[] | undefined) ?? primaryKeyOf(model, 'lookup').map(([key]) => key)
  if (!keys.length) throw new TypeError('The option lookup.key needs a column.')
  const columns = keys.map((key) => [key, columnOf(model, key)] as const)
  const args = Object.fromEntries(keys.map((key) => [key, operandTypeOf(model, key)]))
  const where = (given: Dictionary): unknown =>
    allOf(columns.map(([key, column]) => sql`${column} = ${sqlOfOperand(column, given[key])}`))
  return fieldOf({ type, args, batch: relationsOf({ model }).one({ where }) }, options, true)
}

export function fieldMethods(
  model: TableModel,
  carrier: Carrier,
): Record<string, (type: unknown, options?: Dictionary) => object> {
  const startingAt = (start: TableModel | null | undefined, field: object): object =>
    Object.freeze({ ...field, ...carrier, [STARTS_AT]: start })
  return {
    toOne: (type, options = {}) => startingAt(model, oneField(model, type, options)),
    toMany(type, options = {}) {
      const relation = toMany(model, tableOfType(type, 'toMany'), options)
      return startingAt(model, manyField(relation.target, type, options, relation))
    },
    all(type, options = {}) {
      assertTypeOf(model, type, 'all')
      return startingAt(null, manyField(model, type, options))
    },
    lookup: (type, options = {}) => startingAt(undefined, lookupField(model, type, options)),
  }
}
