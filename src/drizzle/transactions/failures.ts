import { GraphQLError } from 'graphql'
import { hasCause } from '../../support/causes.js'

/** PostgreSQL's serialization failure and deadlock, and SQLite's lock of another connection. */
const CONFLICT = /^(40001|40P01|SQLITE_BUSY.*)$/

export function isConflict(error: unknown): boolean {
  return hasCause(error, ({ code }) => typeof code === 'string' && CONFLICT.test(code))
}

/** A table has renamed a prepared statement that a migration made stale. */
export function asksForRetry(error: unknown): boolean {
  return hasCause(error, ({ retryTransaction }) => retryTransaction === true)
}

/** PostgreSQL's and PgBouncer's codes for a broken connection, a shutdown or a crash. */
const BREAKDOWN = /^(08|57P|58|XX|25P0[34]|40003)/

/** Whether the database itself answered no, as opposed to its answer being lost. */
export function isRefusal(error: unknown): boolean {
  return hasCause(error, ({ code, severity }) => {
    if (typeof code !== 'string') return false
    if (!severity) return /^(SQLITE_(?!IOERR)|TRANSACTION_CLOSED)/.test(code)
    return severity !== 'FATAL' && severity !== 'PANIC' && !BREAKDOWN.test(code)
  })
}

export function unknownOutcomeError(cause: unknown): GraphQLError {
  const error = new GraphQLError(
    'The database did not answer the commit. Either all of this operation was kept, or none of it.',
    { extensions: { code: 'OUTCOME_UNKNOWN' } },
  )
  // For `onError`. No response shows it.
  return Object.defineProperty(error, 'cause', { value: cause, configurable: true })
}

export function abortedError(cause: unknown): Error {
  return new Error(
    'The database undid the transaction, since one of its statements failed, though a resolver caught the error. To go on after a statement that may fail, run it inside db.transaction(…).',
    { cause },
  )
}

export function endedError(): Error {
  return new Error(
    "The transaction of this context has ended. Await each statement in its resolver, read a subscription's events in resolve, and in afterCommit use the context that the work is given.",
  )
}

export function busyError(): GraphQLError {
  return new GraphQLError('The database is busy, and nothing was changed. Try again.', {
    extensions: { code: 'CONFLICT' },
  })
}
