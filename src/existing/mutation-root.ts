import {
  defaultFieldResolver,
  GraphQLError,
  type GraphQLSchema,
  getNamedType,
  isAbstractType,
  isObjectType,
} from 'graphql'
import type { Sides } from './mergers.js'

/** Some schemas have one type for both roots, or a field that returns the mutation root. */
function mayBeQueried(old: GraphQLSchema): boolean {
  const root = old.getMutationType()
  if (!root) return false
  const results = Object.values(old.getTypeMap())
    .filter(isObjectType)
    .flatMap((type) => Object.values(type.getFields()))
    .map((field) => getNamedType(field.type))
  return [old.getQueryType(), ...new Set(results)].some(
    (type) => type === root || (isAbstractType(type) && old.isSubType(type, root)),
  )
}

/** A query may come by GET and has no transaction, so it must not write by way of the old root. */
export function keepMutationsFromQueries({ old, ours }: Sides): void {
  if (!mayBeQueried(old)) return
  for (const field of Object.values(ours.getMutationType()?.getFields() ?? {})) {
    const { resolve = defaultFieldResolver } = field
    field.resolve = (source, args, context, info) => {
      if (info.operation.operation === 'mutation') return resolve(source, args, context, info)
      throw new GraphQLError(`${field.name} did not run, because it needs a mutation operation.`)
    }
  }
}
