import {
  type GraphQLCompositeType,
  type GraphQLObjectType,
  type GraphQLSchema,
  isAbstractType,
  isCompositeType,
  isIntrospectionType,
  isObjectType,
  isSpecifiedScalarType,
  OperationTypeNode,
} from 'graphql'
import type { Blueprint } from '../fold/build/schema.js'
import { isExisting } from '../fold/graph/model.js'
import type { Report } from '../fold/problems.js'
import type { Merger } from './copy.js'
import { reportTypeClash } from './names.js'
import { pickingTwins, withFinalNames, withOurMembers } from './type-resolvers.js'

const ROOT_NAMES = { query: 'Query', mutation: 'Mutation', subscription: 'Subscription' }

/** The two schemas that are being joined. */
export interface Sides {
  readonly old: GraphQLSchema
  readonly ours: GraphQLSchema
  readonly blueprint: Blueprint
}

/** Our root for a kind of operation. A root with no query is a placeholder, which is left out. */
export function ourRoot(
  { ours, blueprint }: Sides,
  kind: OperationTypeNode,
): GraphQLObjectType | undefined {
  return (
    (kind !== 'query' || blueprint.root.readable ? ours.getRootType(kind) : undefined) ?? undefined
  )
}

/** The name in the joined schema of each type of ours that takes an old type's name, or a root's. */
function joinedNames(sides: Sides, report: Report): Map<string, string> {
  const { old, ours, blueprint } = sides
  const roots: unknown[] = Object.values(OperationTypeNode).map((kind) => ours.getRootType(kind))
  const names = new Map<string, string>()
  for (const { name, data } of blueprint.nodes)
    if (data.existing) names.set(name, data.existing.name)
  for (const kind of Object.values(OperationTypeNode)) {
    const root = ourRoot(sides, kind)
    if (!root) continue
    const name = old.getRootType(kind)?.name ?? ROOT_NAMES[kind]
    const namesake = old.getType(name) ?? ours.getType(name)
    // Our roots give up their own names.
    if (namesake && !old.getRootType(kind) && !roots.includes(namesake)) {
      report(
        name,
        `the existing schema has no ${kind} root, and a type has the name for one. Rename it, or add that root.`,
      )
    }
    names.set(root.name, name)
  }
  return names
}

function reportFieldClashes({ name, parts }: Merger, { ours }: Sides, report: Report): void {
  const taken = new Set<string>()
  for (const part of parts.filter(isObjectType)) {
    const mend =
      part === ours.getQueryType()
        ? 'Rename yours, or move it to a mutationRoot if it is only a way to mutations'
        : 'Rename yours'
    for (const field of Object.keys(part.getFields())) {
      if (taken.has(field))
        report(`${name}.${field}`, `the existing schema has this field too. ${mend}.`)
      taken.add(field)
    }
  }
}

function setTypeResolvers(
  mergers: Map<string, Merger>,
  names: Map<string, string>,
  { old, ours, blueprint }: Sides,
): void {
  const finalName = (name: string): string => names.get(name) ?? name
  function set(name: string, resolveType: Merger['resolveType']): void {
    const merger = mergers.get(finalName(name))
    if (merger) merger.resolveType = resolveType
  }
  for (const type of Object.values(ours.getTypeMap()).filter(isAbstractType)) {
    const hasRoot = ours.getPossibleTypes(type).some(({ name }) => finalName(name) !== name)
    if (hasRoot) set(type.name, withFinalNames(type, finalName))
  }
  for (const node of blueprint.nodes) {
    if (!isExisting(node) || node.kind === 'object') continue
    set(node.name, withOurMembers(node, old, finalName))
    if (node.twin)
      set(blueprint.nameOf({ node, mutable: true }), pickingTwins(node, blueprint, finalName))
  }
}

/** Says which types of the two schemas become one, and reports the names that both define. */
export function mergersOf(sides: Sides, report: Report): Merger[] {
  const { old, ours } = sides
  const names = joinedNames(sides, report)
  const mergers = new Map<string, Merger>()
  function add(name: string, type: GraphQLCompositeType): void {
    if (!mergers.get(name)?.parts.push(type)) mergers.set(name, { name, parts: [type] })
  }
  for (const type of Object.values(old.getTypeMap())) {
    if (isCompositeType(type) && !isIntrospectionType(type)) add(type.name, type)
  }
  for (const type of Object.values(ours.getTypeMap())) {
    const isShared =
      type === old.getType(type.name) || isIntrospectionType(type) || isSpecifiedScalarType(type)
    const isPlaceholder = type === ours.getQueryType() && !sides.blueprint.root.readable
    if (isShared || isPlaceholder) continue
    if (!names.has(type.name) && old.getType(type.name)) {
      reportTypeClash(type.name, 'Rename yours, or for a twin set mutableSuffix.', report)
    } else if (isCompositeType(type)) {
      add(names.get(type.name) ?? type.name, type)
    }
  }
  for (const merger of mergers.values())
    if (merger.parts[1]) reportFieldClashes(merger, sides, report)
  setTypeResolvers(mergers, names, sides)
  return [...mergers.values()]
}
