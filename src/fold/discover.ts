import type { GraphQLNamedType } from 'graphql'
import { getNamedType } from 'graphql'
import { peel } from '../codecs/peel.js'
import type { TypeData } from '../describe/types.js'
import type { UnionData } from '../describe/union.js'
import { addFields } from './field-nodes.js'
import { flattener } from './inherit.js'
import { checkInputCycles, slotsOf } from './inputs.js'
import type { Graph, TypeNode } from './model.js'
import { claim } from './names.js'
import { type Report, readThunk } from './problems.js'
import { resultOf } from './results.js'

export interface Discovery {
  readonly graph: Graph
  /** What each of the given types became. */
  readonly found: readonly (TypeNode | GraphQLNamedType | undefined)[]
}

function addMember(abstract: TypeNode, member: TypeNode): void {
  abstract.members.push(member)
  member.memberOf.push(abstract)
}

/** Finds every type that the given ones lead to, and reports what is wrong with each on its own. */
export function discover(
  starts: readonly (readonly [where: string, type: unknown])[],
  strictLists: boolean,
  report: Report,
): Discovery {
  const flatten = flattener(report)
  const graph: Graph = {
    report,
    strictLists,
    typeNames: new Map(
      ['String', 'Int', 'Float', 'Boolean', 'ID'].map((name) => [name, "one of GraphQL's scalars"]),
    ),
    nodes: new Map(),
    results: new Map(),
    leaves: new Map(),
    inputObjects: new Map(),
    toDiscover: [],
    afterDiscovery: [],
  }

  function exploreUnion(node: TypeNode, data: UnionData): void {
    const members = readThunk(data.members, node.name, report)
    for (const type of Object.values(members ?? [])) {
      const { node: member, leaf, required } = resultOf(graph, type, node.name, nodeOf)
      if (member?.kind !== 'object' || required.length > 1 || !required[0]) {
        if (member || leaf) report(node.name, `${type.name} is no object type. List only those.`)
      } else if (member.memberOf.includes(node)) {
        report(node.name, `lists ${member.name} twice. Give it distinct types.`)
      } else {
        addMember(node, member)
      }
    }
    if (members && !Object.keys(members).length)
      report(node.name, 'has no member. List at least one.')
  }

  function exploreFields(node: TypeNode, data: TypeData): void {
    const { fields, interfaces } = flatten(data, node.name)
    for (const each of interfaces) {
      const parent = nodeOf(each, each)
      node.interfaces.push(parent)
      if (node.kind === 'object') addMember(parent, node)
    }
    addFields(graph, node, fields, nodeOf)
  }

  function nodeOf(data: TypeData | UnionData, identity: unknown): TypeNode {
    const known = graph.nodes.get(identity)
    if (known) return known
    const name = String(data.name)
    claim(graph.typeNames, data.name, name, report)
    const isUnion = data._tag === 'twofold.union'
    const node: TypeNode = {
      kind: data._tag.slice('twofold.'.length) as TypeNode['kind'],
      name,
      data,
      fields: new Map(),
      interfaces: [],
      members: [],
      memberOf: [],
      returnedBy: [],
      unwrapper: isUnion ? data.createUnwrapper?.() : undefined,
      gone: false,
      readable: true,
      readableFields: 0,
      readableMembers: 0,
      leads: false,
      twin: undefined,
    }
    graph.nodes.set(identity, node)
    graph.toDiscover.push(() => (isUnion ? exploreUnion(node, data) : exploreFields(node, data)))
    return node
  }

  const found = starts.map(([where, type]) => {
    if (peel(type).core?._tag === 'twofold.input') {
      return getNamedType(slotsOf(graph, { type }, () => where)[0]?.type)
    }
    const { node, leaf } = resultOf(graph, type, where, nodeOf)
    return node ?? leaf
  })
  for (const explore of graph.toDiscover) explore()
  for (const settle of graph.afterDiscovery) settle()
  checkInputCycles(graph)
  return { graph, found }
}
