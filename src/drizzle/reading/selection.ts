import { type FieldNode, type GraphQLObjectType, print } from 'graphql'
import { collect } from '../../execute/plan/collect.js'
import type { Planning } from '../../execute/plan/model.js'
import { type Call, extensionOf } from '../../resolve/contract.js'
import { hostOf } from '../../resolve/operation.js'
import { remembered } from '../../support/memory.js'
import { isWatched, type KnownField, knownField } from './fields.js'

/** A field that is selected with one set of arguments, under any number of aliases. */
export interface Use {
  readonly parentType: GraphQLObjectType
  readonly field: KnownField
  readonly nodes: readonly FieldNode[]
}

/** What is selected on the values of a field. */
export interface Selected {
  readonly uses: readonly Use[]
  /** The members that are read. Nothing where code of the user's may see a value. */
  readonly members: ReadonlySet<string> | undefined
}

/** The values of a field, or those of one of its types. */
export interface Values {
  readonly type: GraphQLObjectType | undefined
  readonly nodes: readonly FieldNode[]
}

/** Our executor has one array of nodes for each selection and each outcome of `@skip`. */
const USES = new WeakMap<readonly FieldNode[], Map<GraphQLObjectType, readonly Use[]>>()
const ARGUMENTS = new WeakMap<FieldNode, string>()

function argumentsOf(node: FieldNode): string {
  if (!node.arguments?.length) return ''
  return remembered(ARGUMENTS, node, () => `(${node.arguments?.map((each) => print(each))})`)
}

function collectUses(call: Call, parentType: GraphQLObjectType, parents: Values['nodes']): Use[] {
  const { schema, fragments, variableValues } = call.info
  const compiled = { schema, fragments, planningCost: 0 }
  const planning = { compiled, variables: variableValues } as Planning
  const uses = new Map<string, Use & { nodes: FieldNode[] }>()
  // Not by response key: the selections of one batch may each give a key to another field.
  for (const nodes of collect(planning, parentType, parents).values()) {
    for (const node of nodes) {
      const field = knownField(parentType, node.name.value)
      if (!field) continue
      const key = node.name.value + (field.relation ? argumentsOf(node) : '')
      remembered(uses, key, () => ({ parentType, field, nodes: [] as FieldNode[] })).nodes.push(
        node,
      )
    }
  }
  hostOf(call)?.exert(compiled.planningCost)
  return [...uses.values()]
}

function usesOf(call: Call, type: GraphQLObjectType, nodes: Values['nodes']): readonly Use[] {
  if (!hostOf(call)) return collectUses(call, type, nodes)
  const byType = remembered(USES, nodes, () => new Map())
  return remembered(byType, type, () => collectUses(call, type, nodes))
}

/** `isSeen` says that code of the user's has already had the values, or what holds them. */
export function selectedOn(call: Call, all: readonly Values[], isSeen: boolean): Selected {
  const uses: Use[] = []
  let members = isSeen ? undefined : new Set<string>()
  for (const { type, nodes } of all) {
    // A scalar, a `resolveType` or an `isTypeOf` gets the value, and so does a twin's `reload`.
    if (!type || type.isTypeOf || extensionOf(type)?.mutable) members = undefined
    for (const use of type ? usesOf(call, type, nodes) : []) {
      uses.push(use)
      const { reads } = use.field
      if (!reads || isWatched(use.field)) members = undefined
      else for (const member of reads) members?.add(member)
    }
  }
  return { uses, members }
}

/** What is selected on one member of those values, such as the `edges` of a page. */
export function selectedIn(call: Call, { uses, members }: Selected, member: string): Selected {
  const readers = uses.filter(({ field }) => !field.relation && field.reads?.includes(member))
  const values = readers.map(({ field, nodes }) => ({ type: field.type, nodes }))
  return selectedOn(call, values, !members)
}
