import { isName } from '../../codecs/peel.js'
import type { FieldData } from '../../describe/fields/field-data.js'
import { NO_META } from '../../describe/meta.js'
import type { TypeData } from '../../describe/types.js'
import { NONE } from '../../support/data.js'
import { checkOptions, type Expectations, RESERVED_META } from '../option-checks.js'
import { IMPORT_CYCLE, type Report } from '../problems.js'
import type { Inherited } from './inherit.js'
import { type FieldNode, type Graph, type Slot, type TypeNode, whereIs } from './model.js'
import { camelCase, claim, type Scope } from './names.js'
import {
  addExtensions,
  addGuard,
  addMiddleware,
  directivesOf,
  metaOfDefinitions,
  nameFrom,
  readOnlyFrom,
} from './overrides.js'
import { resultOf } from './results.js'
import { slotsOf } from './values/inputs.js'

type Mutable<T> = { -readonly [K in keyof T]: T[K] }

const FIELD_OPTIONS: Expectations = {
  args: 'a plain object',
  resolve: 'a function',
  batch: 'a function',
  readOnly: 'a boolean',
  name: 'anything',
  description: 'a string',
  deprecated: 'a string',
  meta: 'a plain object',
  middleware: 'an array of functions',
  directives: 'anything',
  extensions: 'a plain object',
}

/** Reports what is wrong with a field's options, and returns its arguments if they can be read. */
function checkedArgs(data: FieldData, where: string, report: Report): object | undefined {
  let options = data.options as Partial<FieldData> | undefined
  if (options === undefined) return undefined
  if (data.kind === 'subscription') {
    const { toPayloads, readPayload, resolve: subscribe, ...common } = data.options as FieldData
    if (typeof subscribe !== 'function') {
      report(where, `subscribe must be a function. ${IMPORT_CYCLE}`)
    }
    options = common
  }
  const { args, batch, meta, readOnly } = checkOptions(options, FIELD_OPTIONS, where, report)
  if (batch && (data.resolve || data.kind !== 'query')) {
    report(where, 'batch is for a query that has no resolve. Remove one of them.')
  }
  if (options && Object.hasOwn(options, 'guard'))
    report(where, `a guard is no option. Write guard.${data.kind}(type, options).`)
  if (readOnly && data.kind !== 'query') report(where, 'readOnly is for a query. Remove it.')
  if (meta) {
    const reserved = Object.fromEntries(Object.keys(RESERVED_META).map((key) => [key, meta[key]]))
    checkOptions(reserved, RESERVED_META, where, report)
  }
  return args
}

function argumentSlots(graph: Graph, types: object, where: string): Slot[] {
  return slotsOf(graph, types, (key) => `${where}(${key})`)
}

/** Reads a field. Most have no options and a type that is known, and then cost one object. */
function fieldNode(graph: Graph, owner: TypeNode, inherited: Inherited): FieldNode {
  const { key, from, data, overridden, ancestors } = inherited
  const type = owner.data as TypeData
  let result = graph.results.get(data.type)
  let args: readonly Slot[] = NONE
  if (!result || data.options !== undefined) {
    // A problem of an inherited field is its definer's, and is reported once.
    const where = `${(from !== type && from.name) || owner.name}.${key}`
    const types = checkedArgs(data, where, graph.report)
    result = resultOf(graph, data.type, where)
    for (const each of data.implementers ?? NONE) resultOf(graph, each, where)
    if (types) args = argumentSlots(graph, types, where)
  }
  const field: Mutable<FieldNode> = {
    owner,
    key,
    name: result.annotations?.name ?? camelCase(key),
    data,
    result,
    args,
    meta: NO_META,
    guard: NONE,
    typeMiddleware: NONE,
    middleware: NONE,
    readOnly: false,
    directives: undefined,
    extensions: undefined,
    ancestors,
    hidden: false,
    readable: false,
  }
  if (data.options || data.kit || ancestors.length || type.middleware || result.annotations) {
    addOptions(graph, field, [...overridden, data])
  }
  return field
}

/** Works out a field's options from its own definition, which is last, and those that it overrides. */
function addOptions(
  graph: Graph,
  field: Mutable<FieldNode>,
  definitions: readonly FieldData[],
): void {
  const { owner, key, result, ancestors } = field
  for (const { kit } of definitions) Object.assign(graph.kits, kit)
  field.name = definitions.reduce(nameFrom, field.name)
  field.meta = metaOfDefinitions(definitions)
  field.guard = definitions.reduce(addGuard, NONE)
  field.typeMiddleware = [...ancestors, owner.data as TypeData].reduce(addMiddleware, NONE)
  field.middleware = definitions.reduce(addMiddleware, NONE)
  field.readOnly = definitions.reduce(readOnlyFrom, false)
  field.directives = directivesOf(graph, definitions, result, owner, key)
  field.extensions = definitions.reduce(addExtensions, undefined)
}

/** Reads the fields of an object or interface into it. */
export function addFields(graph: Graph, owner: TypeNode, fields: readonly Inherited[]): void {
  // Keys are distinct, so names need a scope only from the first that is not its key.
  let scope: Scope | undefined
  fields.forEach((inherited) => {
    const field = fieldNode(graph, owner, inherited)
    if (field.name !== field.key || !isName(field.name)) {
      scope ??= new Map(owner.fields.map((each) => [each.name, whereIs(each)]))
    }
    if (scope) claim(scope, field.name, whereIs(field), graph.report)
    owner.fields.push(field)
    owner.fieldsByKey?.set(field.key, field)
    field.result.node?.returnedBy.push(field)
  })
}
