import type { GraphQLError } from 'graphql'

/**
 * Goes by the class's tag, for a user's error may come from a second copy of graphql, as it does
 * under Vitest. The tag is under a symbol, so no JSON can pass for one.
 */
export function isGraphQLError(value: unknown): value is GraphQLError {
  return (value as GraphQLError | undefined)?.[Symbol.toStringTag] === 'GraphQLError'
}
