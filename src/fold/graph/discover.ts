import { type GraphQLNamedType, getNamedType } from 'graphql'
import { peel } from '../../codecs/peel.js'
import type { TypeData } from '../../describe/types.js'
import type { UnionData } from '../../describe/union.js'
import { noteDirectives } from '../attachments.js'
import type { Report } from '../problems.js'
import type { ExtensionData } from './extensions.js'
import { addFields } from './field-nodes.js'
import { flattener } from './inherit.js'
import { addMember, type Graph, type TypeNode } from './model.js'
import { claim, RENAME, RENAME_OR_SHARE } from './names.js'
import { resultOf } from './results.js'
import { checkInputCycles, slotsOf } from './values/inputs.js'

export interface Discovery {
  readonly graph: Graph
  /** What each of the given types became. */
  readonly found: readonly (TypeNode | GraphQLNamedType | undefined)[]
}

/** Two calls of a helper give thunks of the same text. This only picks the advice. */
function looksMadeTwice(known: TypeNode, data: TypeData | UnionData, where: string): boolean {
  const textOf = (each: typeof data): string =>
    String('fields' in each ? each.fields : each.members)
  return textOf(known.data) === textOf(data) && !where.startsWith(`${known.name}.`)
}

/** Finds every type that the given ones lead to, and reports what is wrong with each on its own. */
export function discover(
  starts: readonly (readonly [where: string, type: unknown])[],
  strictLists: boolean,
  report: Report,
  nameFor: Graph['nameFor'] = (name) => name,
): Discovery {
  const flatten = flattener(report)
  const graph: Graph = {
    report,
    strictLists,
    nameFor,
    typeNames: new Map(
      ['String', 'Int', 'Float', 'Boolean', 'ID'].map((name) => [name, "one of GraphQL's scalars"]),
    ),
    kits: {},
    directiveSites: [],
    nodes: new Map(),
    nodeOf,
    results: new Map(),
    leaves: new Map(),
    leafInputs: new Map(),
    inputObjects: new Map(),
    toDiscover: [],
    afterDiscovery: [],
  }

  const byName = new Map<string, TypeNode[]>()

  function exploreFields(node: TypeNode, data: TypeData): void {
    const { fields, interfaces, incomplete, reloader } = flatten(data, node.name)
    node.incomplete = incomplete
    node.reload = reloader?.reload
    for (const each of interfaces) {
      const parent = nodeOf(each, each, `${node.name}.implements()`)
      if (node.interfaces.includes(parent)) continue
      node.interfaces.push(parent)
      if (node.kind === 'object') addMember(parent, node)
    }
    addFields(graph, node, fields)
  }

  function nodeOf(data: TypeData | UnionData, identity: unknown, where: string): TypeNode {
    const known = graph.nodes.get(identity)
    if (known) return known
    const isNamed = typeof data.name === 'string'
    const name = isNamed ? nameFor(data.name, data) : 'a type with no name'
    const { origin, renaming } = data as TypeData
    const namesakes = byName.get(name) ?? []
    const same = namesakes.find((each) => origin && (each.data as TypeData).origin === origin)
    if (same) return same
    const mend =
      renaming ??
      (namesakes[0] && looksMadeTwice(namesakes[0], data, where) ? RENAME_OR_SHARE : RENAME)
    if (isNamed) claim(graph.typeNames, name, `${name} (at ${where})`, report, mend)
    else report(where, "a type needs its name first: write obj('Name', Class).")
    // The clash is reported. A factory that calls itself in its thunk would go on making more.
    if (namesakes[1]) return namesakes[1]
    const isUnion = data._tag === 'twofold.union'
    const node: TypeNode = {
      kind: data._tag.slice('twofold.'.length) as TypeNode['kind'],
      name,
      data,
      fields: [],
      fieldsByKey: data._tag === 'twofold.interface' ? new Map() : undefined,
      interfaces: [],
      members: [],
      memberOf: [],
      returnedBy: [],
      unwrap: isUnion ? data.unwrap : undefined,
      reload: undefined,
      incomplete: false,
      filteredOut: false,
      readable: true,
      readableFields: 0,
      readableMembers: 0,
      leadsToMutation: false,
      twin: undefined,
    }
    noteDirectives(graph, data.directives, node.kind.toUpperCase(), name)
    Object.assign(graph.kits, data.kit)
    graph.nodes.set(identity, node)
    byName.set(name, namesakes.concat(node))
    graph.toDiscover.push(() =>
      isUnion ? graph.kits.choiceTypes?.exploreUnion(graph, node, data) : exploreFields(node, data),
    )
    return node
  }

  const found = starts.map(([where, type]) => {
    const { core } = peel(type)
    if (core?._tag === 'twofold.extension') {
      return (type as ExtensionData).addTo({ graph, flatten }, where)
    }
    if (core?._tag === 'twofold.input') {
      return getNamedType(slotsOf(graph, { type }, () => where)[0]?.type)
    }
    const { node, leaf } = resultOf(graph, type, where)
    return node ?? leaf
  })
  finishDiscovery(graph)
  checkInputCycles(graph)
  return { graph, found }
}

/** Does the work that was put off. */
export function finishDiscovery({ toDiscover, afterDiscovery }: Graph): void {
  for (const explore of toDiscover) explore()
  for (const settle of afterDiscovery) settle()
  toDiscover.length = afterDiscovery.length = 0
}
