import { GraphQLError, locatedError } from 'graphql'
import { isGraphQLError } from '../execute/graphql-error.js'
import type { Mask } from '../execute/run/state.js'

export type ReportError = (error: unknown, path?: GraphQLError['path']) => void

/** The error that wrote the message. Wrappers that only add a location repeat it. */
function authorOf(error: unknown): unknown {
  const inner = isGraphQLError(error) ? error.originalError : undefined
  return inner && inner.message === (error as Error).message ? authorOf(inner) : error
}

/** Whether an error is a `GraphQLError` with a message that was written for clients. */
export function isDeliberate(error: unknown): error is GraphQLError {
  return isGraphQLError(authorOf(error))
}

function asThrown(cause: unknown): unknown {
  try {
    return authorOf(cause instanceof Error ? cause : locatedError(cause, undefined))
  } catch {
    // Showing the value in a message ran a getter of it that throws.
    return cause
  }
}

export function unexpectedError(): GraphQLError {
  return new GraphQLError('Unexpected error.', { extensions: { code: 'INTERNAL_SERVER_ERROR' } })
}

/** Replaces each error that was not written for clients. Nothing of it reaches the new one. */
export function masking(report: ReportError): Mask {
  return (cause, path, isInvalidResult) => {
    if (!isInvalidResult && isDeliberate(cause)) return undefined
    report(asThrown(cause), path)
    return unexpectedError()
  }
}
