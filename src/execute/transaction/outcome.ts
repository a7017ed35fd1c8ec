import { causesOf } from '../../support/causes.js'
import { isGraphQLError } from '../graphql-error.js'
import type { Tries, Try } from './tries.js'

/** How a transaction ended. With the verdicts in write-attempt.ts, these are the manual's table. */
export type Outcome<Result> =
  /** `run` succeeded, and so did the commit. */
  | { readonly name: 'kept'; readonly by: Try<Result> }
  /** `run` rejected, and its response says why. */
  | { readonly name: 'undone'; readonly by: Try<Result> }
  /** The client left, or the time passed, before `run` was called. */
  | { readonly name: 'stopped'; readonly error: unknown }
  /** The transaction itself failed, or did not use `run` as it must. */
  | { readonly name: 'failed'; readonly error: unknown }
  /** The commit was sent, and no answer came. */
  | { readonly name: 'unknown'; readonly error: unknown }

export type Thrown = { readonly error: unknown } | undefined

/** Whether `error` is `cause`, or only wraps it. A `GraphQLError` is meant to replace it. */
function stemsFrom(error: unknown, cause: unknown): boolean {
  return error === cause || (causesOf(error).includes(cause) && !isGraphQLError(error))
}

function isUnknown(error: unknown): boolean {
  return isGraphQLError(error) && error.extensions.code === 'OUTCOME_UNKNOWN'
}

/** Asked at the moment that the fold's `option` has returned, or `thrown`. */
export function outcomeOf<Result>(
  { all, stoppedBy }: Tries<Result>,
  thrown: Thrown,
  option: string,
): Outcome<Result> {
  const by = all.at(-1)
  const unknown = causesOf(thrown?.error).find(isUnknown)
  if (unknown) return { name: 'unknown', error: unknown }
  if (by?.state === 'succeeded' && (!thrown || by.work.survives?.(thrown.error)))
    return { name: 'kept', by }
  if (by?.state === 'rejected' && (!thrown || stemsFrom(thrown.error, by.cause)))
    return { name: 'undone', by }
  if (!by && stoppedBy) return { name: 'stopped', error: stoppedBy }
  if (thrown) return { name: 'failed', error: thrown.error }
  const misuse = by ? 'ended before run did. Return or await its promise' : 'never called run'
  return { name: 'failed', error: new Error(`The option ${option} ${misuse}.`) }
}
