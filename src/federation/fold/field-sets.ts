import { type GraphQLLeafType, isEnumType, isSpecifiedScalarType, print } from 'graphql'
import type { TypeRef } from '../../codecs/codec.js'
import { isList, peel } from '../../codecs/peel.js'
import { directiveNode } from '../../fold/directives/literals.js'
import type { Application } from '../../fold/directives/model.js'
import { type FieldNode, type Graph, type TypeNode, whereIs } from '../../fold/graph/model.js'
import { leafOf } from '../../fold/graph/values/leaves.js'
import { propsOf } from '../../fold/graph/values/object-codecs.js'
import { codecOf, type FieldSet } from '../describe/field-set.js'
import { argumentsIn, type ByType, isByType } from '../describe/selections.js'
import { Expectation, type Selected, type Selection, type Shape } from '../resolve/selection.js'

// Finds the fields that a record of codecs names, for a key or for `requires`.

interface Reading {
  readonly graph: Graph
  readonly where: string
  /** Reports a problem of the field set. */
  readonly fail: (message: string) => undefined
  /** The codecs being read, since one that holds itself has no end. */
  readonly open: Set<unknown>
}

/** The other scalars of GraphQL's whose values a codec of this one can read. */
const ALSO_READS: Readonly<Record<string, readonly string[]>> = {
  ID: ['String', 'Int'],
  String: ['ID'],
  Float: ['Int'],
}

/** The wire form of a custom scalar is not known, so it may fit anything. */
function canRead(own: GraphQLLeafType, sent: GraphQLLeafType): boolean {
  const isKnown = (leaf: GraphQLLeafType): boolean =>
    isEnumType(leaf) || isSpecifiedScalarType(leaf)
  if (own === sent || !isKnown(own) || !isKnown(sent)) return true
  if (isEnumType(sent)) return own.name === 'String'
  return !isEnumType(own) && !!ALSO_READS[own.name]?.includes(sent.name)
}

/** Why no field set can name a field, if that is so. */
export function whyUnselectable(
  { data, args }: FieldNode,
  givesArguments = false,
): string | undefined {
  if (data.kind !== 'query') return `is a ${data.kind}. Name a query`
  if (givesArguments || !args.some(({ required }) => required)) return undefined
  return 'needs arguments. In requires, write withArgs(codec, { … }), and elsewhere name another field'
}

function shapeOf(
  reading: Reading,
  field: FieldNode,
  type: TypeRef,
  path: readonly string[],
  lists: number,
): Shape | undefined {
  const { node, leaf: sent } = field.result
  const peeled = peel(type)
  const { core } = peeled
  const fail = (mend: string): undefined => reading.fail(`${whereIs(field)} ${mend}.`)
  const shaped = (expected: string, parts: Partial<Shape>, checksInside: boolean): Shape => ({
    ...parts,
    checks: !!peeled.checks || checksInside,
    nullable: !!peeled.nullable,
    optional: !!(peeled.optional || peeled.withDefault),
    expectation: new Expectation(path, `Expected ${expected}.`),
  })
  // The type of the field was reported.
  if (!node && !sent) return undefined

  if (lists && core) {
    if (!isList(core))
      return fail('is a list. Write list(codec), or list(t.type({ … })) for objects')
    const item = shapeOf(reading, field, core.type as TypeRef, path, lists - 1)
    return item && shaped('a list', { item }, item.checks)
  }
  if (isList(core)) return fail('is no list. Remove list()')
  const props = core?.getProps?.() ?? propsOf(core)
  if (node) {
    if (!props)
      return fail(`is of the type ${node.name}. Name its fields, as in { ${field.key}: { id } }`)
    if (isByType(core) && node.kind === 'object')
      return fail(`is of the object type ${node.name}. Name its fields with no byType()`)
    if (reading.open.has(core)) return fail('has a codec that holds itself. Name only some fields')
    reading.open.add(core)
    const choice = isByType(core) ? choiceOf(reading, node, core, path) : undefined
    const slots = isByType(core)
      ? choice && [choice.common, ...choice.cases.values()].flat()
      : slotsOf(reading, node, props, path)
    reading.open.delete(core)
    if (choice && slots) return shaped('an object', { slots, choice }, true)
    return slots && shaped('an object', { slots }, slots.some(needsChecks))
  }
  if (props) return fail(`is of the type ${sent}, which has no fields. Give it one codec`)
  const leaf = leafOf(reading.graph, peeled, `${reading.where}(${path.join('.')})`)
  if (!leaf || !sent) return undefined
  if (!canRead(leaf, sent))
    return fail(`is of the type ${sent}, which a codec of ${leaf} cannot read. Use the field's`)
  return shaped(leaf.name, { leaf }, !!peeled.withDefault)
}

function choiceOf(
  reading: Reading,
  node: TypeNode,
  type: ByType,
  path: readonly string[],
): Shape['choice'] {
  const slotsIfAny = (owner: TypeNode, props: object = {}): Selected[] | undefined =>
    Object.keys(props).length ? slotsOf(reading, owner, props, path) : []
  const common = slotsIfAny(node, type.getProps?.())
  const cases = new Map<string, readonly Selected[]>()
  for (const [name, props] of type.cases) {
    const member = node.members.find((each) => each.name === name)
    const slots = member && slotsIfAny(member, props)
    if (slots) cases.set(name, slots)
    if (member) continue
    reading.fail(
      `${node.name} has no object type "${name}" here. Name one that it has, and list that in the option types.`,
    )
  }
  return common && cases.size === type.cases.size ? { common, cases } : undefined
}

/** A field's arguments as text. They are checked and written as those of a directive are. */
function printArguments({ fail }: Reading, field: FieldNode, values: object = {}): string {
  const { name } = field
  const node = directiveNode({ name, values } as Application, field.args, (message) =>
    fail(message.replace(`@${name}`, whereIs(field))),
  )
  return print(node).slice(`@${name}`.length)
}

function needsChecks({ input }: Selected): boolean {
  return input.checks
}

function slotsOf(
  reading: Reading,
  node: TypeNode,
  types: object,
  path: readonly string[],
): Selected[] | undefined {
  const entries = Object.entries(types)
  if (!entries.length) return reading.fail(`names no field of ${node.name}. Name at least one.`)
  const slots = entries.map(([key, codec]): Selected | undefined => {
    const field =
      node.fields.find((each) => each.key === key) ?? node.fields.find(({ name }) => name === key)
    if (!field) {
      return node.incomplete
        ? undefined
        : reading.fail(`${node.name} has no field "${key}". Name one that it has.`)
    }
    const given = argumentsIn(codec)
    const reason = whyUnselectable(field, !!given)
    if (reason) return reading.fail(`${whereIs(field)} ${reason}.`)
    const { name, result } = field
    const input = shapeOf(reading, field, codec, [...path, name], result.required.length - 1)
    const args = given ? printArguments(reading, field, given) : ''
    return input && { key, name, args, codec, input, field, onlyNull: false }
  })
  return slots.every((slot) => !!slot) ? slots : undefined
}

/** Reports at `where` what is wrong with a field set, or gives what it selects from `node`. */
export function selectionOf(
  graph: Graph,
  node: TypeNode,
  fields: FieldSet,
  where: string,
): Selection | undefined {
  const fail = (message: string): undefined => void graph.report(where, message)
  const codec = codecOf(fields)
  const slots = slotsOf({ graph, where, fail, open: new Set() }, node, codec.getProps?.() ?? {}, [])
  return slots && { slots, codec: slots.some(needsChecks) ? codec : undefined }
}
