import {
  __InputValue,
  type FieldNode,
  GraphQLBoolean,
  GraphQLFloat,
  GraphQLID,
  GraphQLInt,
  type GraphQLNullableType,
  type GraphQLObjectType,
  type GraphQLOutputType,
  GraphQLString,
  getNamedType,
  isAbstractType,
  isLeafType,
  isListType,
  isNonNullType,
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
  TypeNameMetaFieldDef,
} from 'graphql'
import { type Extended, type Extension, extensionOf } from '../../resolve/contract.js'
import { NONE } from '../../support/data.js'
import { outcomeOf, remembered } from '../../support/memory.js'
import { collect } from './collect.js'
import type { FieldPlan, Kind, Planning, Selection, Shape } from './model.js'

/** The number of objects after which a selection is worth a part of the pool of literals. */
export const HOT = 2000

function kindOf(type: GraphQLNullableType): Kind {
  if (type === GraphQLString) return 'string'
  if (type === GraphQLID) return 'id'
  if (type === GraphQLInt) return 'int'
  if (type === GraphQLFloat) return 'float'
  if (type === GraphQLBoolean) return 'boolean'
  if (isListType(type)) return 'list'
  return isLeafType(type) ? 'leaf' : isAbstractType(type) ? 'abstract' : 'object'
}

function shapeOf(field: FieldPlan, wrapped: GraphQLOutputType): Shape {
  const required = isNonNullType(wrapped)
  const type = required ? wrapped.ofType : wrapped
  const kind = kindOf(type)
  const item = 'ofType' in type ? shapeOf(field, type.ofType) : undefined
  const serial = !!item && !!extensionOf(getNamedType(type))?.mutable
  const originalResolveType = item ? undefined : extensionOf(type as Extended)?.original
  return {
    field,
    originalResolveType,
    type,
    required,
    kind,
    item,
    serial,
    selection: undefined,
    byRuntimeType: NONE,
  }
}

function definitionOf(
  run: Planning,
  type: GraphQLObjectType,
  name: string,
): FieldPlan['definition'] | undefined {
  if (name === '__typename') return TypeNameMetaFieldDef
  const introspects = type === run.compiled.schema.getQueryType()
  if (introspects && name === '__schema') return SchemaMetaFieldDef
  const found = introspects && name === '__type' ? TypeMetaFieldDef : type.getFields()[name]
  return found && (run.compiled.instrument?.(found) ?? found)
}

/** graphql-js reads each literal anew, and looks at every field of an input object's type. */
function argumentWeightOf({ args }: FieldPlan['definition'], node: FieldNode): number {
  const values = node.arguments?.map(({ value }) => value) ?? []
  let weight = args.length
  for (const each of values) {
    weight += each.kind === 'ObjectValue' ? 8 : 2
    if (each.kind === 'ListValue') for (const item of each.values) values.push(item)
    if (each.kind === 'ObjectValue') for (const { value } of each.fields) values.push(value)
  }
  return weight
}

/** Apart from `planSelection`, so that the plan does not hold on to the run that made it. */
function recollect(
  type: GraphQLObjectType,
  parents: Parameters<typeof collect>[2],
): Selection['fail'] {
  const outcomes = new WeakMap<Planning, unknown>()
  return (run) => remembered(outcomes, run, () => outcomeOf(() => collect(run, type, parents)))()
}

/** Plans what `parents` select on `type`, one level deep. */
export function planSelection(
  run: Planning,
  type: GraphQLObjectType,
  parents: Parameters<typeof collect>[2],
  serial = !!extensionOf(type)?.mutable,
): Selection {
  const fields: FieldPlan[] = []
  let collected: ReturnType<typeof collect> | undefined
  try {
    collected = collect(run, type, parents)
  } catch {
    // Each run gets an error of its own, from `fail`.
  }
  for (const [key, nodes] of collected ?? NONE) {
    const definition = definitionOf(run, type, nodes[0].name.value)
    if (!definition) continue
    const ours: Extension | undefined =
      definition === TypeNameMetaFieldDef
        ? { meta: {}, original: definition.resolve, step: () => type.name }
        : extensionOf(definition)
    const field: FieldPlan = {
      key,
      nodes,
      parentType: type,
      definition,
      ours,
      // Null is no field's resolver, where `undefined` would be that of a field without one.
      original: ours?.step ? ours.original : null,
      // A bad argument is an error even where the member is a property that would not read it.
      member: definition.args.length ? undefined : ours?.member,
      hasMetMethod: false,
      isFolded: !!extensionOf(definition),
      printsDefault: type === __InputValue && definition.name === 'defaultValue',
      argumentWeight: argumentWeightOf(definition, nodes[0]),
      argumentsIndex: definition.args.length ? run.compiled.fieldsWithArguments++ : -1,
      fixedArguments: undefined,
      constant: definition === TypeNameMetaFieldDef ? type.name : undefined,
      shape: undefined as never,
    }
    field.shape = shapeOf(field, definition.type)
    fields.push(field)
  }
  if (collected) run.compiled.planningCost += 8 * (fields.length + 1)
  // Each of a field's nodes takes a word of memory, which is about a 64th of the field's.
  run.compiled.onPlanned?.(fields.reduce((sum, { nodes }) => sum + 1 + (nodes.length >> 6), 1))
  const keyLength = fields.reduce((sum, { key }) => sum + key.length, 0)
  return {
    type,
    fields,
    serial,
    // Chains are shared between documents, and stand-ins belong to one.
    objectsUntilHot: run.compiled.instrument ? 0 : HOT,
    shared: undefined,
    checkedInRun: 0,
    keyLength,
    hasProtoKey: !!collected?.has('__proto__'),
    fail: collected ? undefined : recollect(type, parents),
  }
}

/** The selection of a field's nodes on one of its types, planned once however it is reached. */
export function subselection(
  run: Planning,
  type: GraphQLObjectType,
  nodes: readonly FieldNode[],
): Selection {
  const { selections, nodeNumbers } = run.compiled
  const numbers = nodes.map((node) => remembered(nodeNumbers, node, () => nodeNumbers.size))
  run.compiled.planningCost += nodes.length
  return remembered(selections, `${run.planKey}/${type.name}/${numbers}`, () =>
    planSelection(run, type, nodes),
  )
}
