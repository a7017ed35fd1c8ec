import { defaultTypeResolver, type GraphQLAbstractType, type GraphQLSchema } from 'graphql'
import type { Blueprint } from '../fold/build/schema.js'
import { isExisting, type TypeNode } from '../fold/graph/model.js'
import { memberFinder } from '../resolve/concrete-type.js'
import { andThen } from '../support/awaitable.js'
import type { Dictionary } from '../support/data.js'
import type { TypeResolver } from './copy.js'

/** A name that we gave to a type, as the joined schema has it. */
export type FinalName = (name: string) => string

/** For an old interface that our types implement. Other values are left to the old `resolveType`. */
export function withOurMembers(
  node: TypeNode,
  old: GraphQLSchema,
  finalName: FinalName,
): TypeResolver | undefined {
  const ours = node.members.filter((member) => member.readable && !isExisting(member))
  if (!ours.length) return undefined
  const find = memberFinder(ours)
  const oldType = node.data.existing as GraphQLAbstractType
  const oldNames = new Set<unknown>(old.getPossibleTypes(oldType).map(({ name }) => name))
  const resolveOld = oldType.resolveType ?? defaultTypeResolver
  return (value, context, info, type) => {
    const { __typename } = value as Dictionary
    const member = oldNames.has(__typename) ? undefined : find(value, context, info)
    return member ? finalName(member.name) : resolveOld(value, context, info, type)
  }
}

/** For the twin of an old interface or union: the old `resolveType` picks, and a twin takes the place of its pick. */
export function pickingTwins(
  node: TypeNode,
  { nameOf }: Blueprint,
  finalName: FinalName,
): TypeResolver {
  const twinNames = new Map(
    node.members
      .filter(({ twin }) => twin)
      .map((member) => [
        finalName(member.name),
        finalName(nameOf({ node: member, mutable: true })),
      ]),
  )
  return (value, context, info) => {
    const type = info.schema.getType(finalName(node.name)) as GraphQLAbstractType
    const picked = (type.resolveType ?? defaultTypeResolver)(value, context, info, type)
    return andThen(
      picked,
      (name) => twinNames.get(name as string) ?? name,
    ) as ReturnType<TypeResolver>
  }
}

/** For an interface or union of ours, one of whose members is a root, and so has changed its name. */
export function withFinalNames(
  { resolveType }: GraphQLAbstractType,
  finalName: FinalName,
): TypeResolver {
  return (...call) => finalName(resolveType?.(...call) as string)
}
