import {
  type GraphQLArgumentConfig,
  GraphQLInputObjectType,
  type GraphQLInputType,
  GraphQLList,
  GraphQLNonNull,
  GraphQLString,
  getNullableType,
} from 'graphql'
import type { Props, TypeRef } from '../../../codecs/codec.js'
import { isList, isNothing, type Peeled, peel } from '../../../codecs/peel.js'
import { noteDirectives, valueExtensionsOf } from '../../attachments.js'
import { readThunk } from '../../problems.js'
import type { Graph, Input, Slot } from '../model.js'
import { camelCase, claim, RENAME_OR_SHARE, type Scope } from '../names.js'
import { isJsonCodec, leafOf, reportUnnamed } from './leaves.js'
import { propsOf } from './object-codecs.js'

type Shape = Omit<Input, 'checks'>

/** Stands in for a type that was reported, so that the search for problems goes on. */
const REPORTED: Shape = { type: GraphQLString }

export function slotConfigs(slots: readonly Slot[]): Record<string, GraphQLArgumentConfig> {
  const configs: Record<string, GraphQLArgumentConfig> = {}
  for (const { name, type, annotations, printed, fallback } of slots) {
    configs[name] = {
      type,
      description: annotations?.description,
      deprecationReason: annotations?.deprecated,
      extensions: valueExtensionsOf(annotations),
      // graphql 16 reads the first, and 17 the second.
      ...(printed && {
        defaultValue: fallback,
        default: printed.value === undefined ? undefined : printed,
      }),
    }
  }
  return configs
}

function inputObject(graph: Graph, named: TypeRef, props: Props | undefined): Shape {
  const identity = named.existing ?? named.origin ?? named
  let shape = graph.inputObjects.get(identity)
  if (shape) return shape
  const label = named.name
  const wanted = graph.nameFor(props ? `${label}Input` : label, named)
  const isTaken = graph.typeNames.has(wanted)
  const name = claim(graph.typeNames, wanted, label, graph.report, RENAME_OR_SHARE)
  // A factory that calls itself in its thunk makes inputs of one name without end.
  shape = graph.inputObjects.get(name)
  if (shape) return shape
  noteDirectives(graph, named.directives, 'INPUT_OBJECT', label)
  const slots: Slot[] = []
  const type =
    named.existing ??
    new GraphQLInputObjectType({
      name,
      description: named.description,
      isOneOf: !!named.oneOf,
      extensions: valueExtensionsOf(named),
      fields: () => slotConfigs(slots),
    })
  shape = { type, slots, ...(props && { needsExplicitNulls: true }) }
  graph.inputObjects.set(identity, shape)
  if (isTaken || name !== wanted) graph.inputObjects.set(name, shape)
  graph.toDiscover.push(() => {
    const fields = props ?? readThunk(named.getProps, label, graph.report)
    if (!fields) return
    slots.push(...slotsOf(graph, fields, (key) => `${label}.${key}`, named))
    if (!slots.length) graph.report(label, 'has no field. Give it at least one.')
  })
  return shape
}

function shapeOf(graph: Graph, peeled: Peeled, where: string): Shape {
  const { core, named } = peeled
  if (isList(core)) {
    const item = inputOf(graph, peel(core?.type), where)
    return { type: new GraphQLList(item.type), item }
  }
  if (core?._tag === 'twofold.input') return inputObject(graph, core, undefined)
  const props = propsOf(core)
  if (props && named) return inputObject(graph, named, props)
  if (core && props) {
    reportUnnamed(graph, core, where)
  } else if (isNothing(core)) {
    graph.report(where, 'Void cannot be an input. Remove it.')
  } else if (/^twofold\.(object|interface|union|abstract)/.test(core?._tag ?? '')) {
    const name = core?.name ?? 'an abstractOf'
    graph.report(
      where,
      `${name} is for results, and cannot be an input. Describe one with inputOf.`,
    )
  } else {
    const leaf = leafOf(graph, peeled, where)
    if (leaf) return { type: leaf, leaf, raw: core?._tag === 'twofold.scalar' || isJsonCodec(core) }
  }
  return REPORTED
}

function inputOf(graph: Graph, peeled: Peeled, where: string): Input {
  const shape = shapeOf(graph, peeled, where)
  const type: GraphQLInputType =
    peeled.nullable || peeled.optional ? shape.type : new GraphQLNonNull(shape.type)
  return Object.assign({ checks: !!peeled.checks }, shape, { type })
}

/** Reads the arguments of a field, or the fields of an input object. */
export function slotsOf(
  graph: Graph,
  types: object,
  locate: (key: string) => string,
  /** The input object whose fields these are. */
  owner?: TypeRef,
): Slot[] {
  const oneOf = !!owner?.oneOf
  const location = owner ? 'INPUT_FIELD_DEFINITION' : 'ARGUMENT_DEFINITION'
  const scope: Scope = new Map()
  return Object.keys(types).map((key) => {
    const codec = (types as Props)[key] as TypeRef
    const where = locate(key)
    const peeled = peel(codec)
    const { annotations, withDefault, nullable, optional } = peeled
    const input = graph.leafInputs.get(codec) ?? inputOf(graph, peeled, where)
    if (input.leaf) graph.leafInputs.set(codec, input)
    const slot: Slot = {
      key,
      name: claim(scope, annotations?.name ?? camelCase(key), where, graph.report),
      where,
      codec,
      input,
      annotations,
      onlyNull: !!nullable && !optional && !codec.fills,
      type: oneOf ? getNullableType(input.type) : input.type,
      required: !(oneOf || nullable || optional || withDefault),
    }
    noteDirectives(graph, annotations?.directives, location, where)
    if (slot.required && annotations?.deprecated != null) {
      graph.report(where, 'is required, so it cannot be deprecated. Wrap it in optional().')
    }
    if (withDefault && oneOf) {
      graph.report(where, 'a field of a oneOf input cannot have a default. Remove withDefault().')
    } else if (withDefault) {
      Object.assign(graph.kits, withDefault.kit)
      graph.afterDiscovery.push(() =>
        graph.kits.defaults?.settleDefault(slot, withDefault, graph.report),
      )
    }
    return slot
  })
}

/** Reports input objects that no finite value satisfies, and defaults that have no end. */
export function checkInputCycles(graph: Graph): void {
  const states = new Map<readonly Slot[], 'open' | 'done'>()
  function visit(slots: readonly Slot[] | undefined): void {
    if (!slots || states.has(slots)) return
    states.set(slots, 'open')
    for (const { type, input, where } of slots) {
      if (!input.slots || getNullableType(type) === type) continue
      if (states.get(input.slots) === 'open') {
        graph.report(where, 'makes an input require itself. Wrap it in optional().')
      }
      visit(input.slots)
    }
    states.set(slots, 'done')
  }
  const inputs = Array.from(graph.inputObjects.values(), ({ slots = [] }) => slots)
  inputs.forEach(visit)
  graph.kits.defaults?.checkDefaultCycles(inputs.flat(), graph.report)
}
