import {
  type ASTNode,
  type GraphQLError,
  getLocation,
  type Location,
  type SourceLocation,
} from 'graphql'
import { isGraphQLError } from './graphql-error.js'

// graphql-js finds the line of each node of each error by reading the document from its start, so
// many nodes after many lines take minutes. The lexer has put the answer on the node's token.

/** Gives an error that was made without nodes the nodes, and the places, that it is about. */
export function placeError(error: GraphQLError, nodes: readonly ASTNode[]): GraphQLError {
  const places = nodes.flatMap(({ loc }) => loc ?? [])
  const [first] = places
  return Object.assign(
    error,
    { nodes },
    first && {
      source: error.source ?? first.source,
      positions: error.positions ?? places.map(({ start }) => start),
      locations: error.locations ?? places.map(locationOf),
    },
  )
}

function locationOf({ source, start, startToken }: Location): SourceLocation {
  return startToken
    ? { line: startToken.line, column: startToken.column }
    : getLocation(source, start)
}

/** Mends the locations of an error that was made in `withoutText`. */
export function relocate<Thrown>(error: Thrown): Thrown {
  if (!(isGraphQLError(error) && error.nodes)) return error
  return placeError(Object.assign(error, { locations: undefined }), error.nodes) as Thrown
}

/** Runs sync work of graphql-js while the text of a node's document reads as empty. */
export function withoutText<Result>({ loc }: ASTNode, work: () => Result): Result {
  if (!loc?.source) return work()
  const { source } = loc
  const { body } = source
  Reflect.set(source, 'body', '')
  try {
    try {
      return work()
    } finally {
      Reflect.set(source, 'body', body)
    }
  } catch (error) {
    throw relocate(error)
  }
}
