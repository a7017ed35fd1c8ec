import { abortedError, isRefusal, unknownOutcomeError } from './failures.js'
import type { Database } from './internals.js'
import { wasRolledBack } from './open-transaction.js'

function textOf(statement: unknown): string {
  // The value is an array of one string in some releases of Drizzle, and that string in others.
  return `${(statement as { queryChunks?: { value?: unknown }[] }).queryChunks?.[0]?.value}`
}

/** Makes the ending of one of Drizzle's own transactions on pg truthful. It goes through `execute`. */
export function watchEnding(database: Database): void {
  const { execute } = database
  // With no listener, a connection that closes between two statements ends the process.
  const client = database.session.client as Record<'on' | 'off', (...args: unknown[]) => void>
  const listener = (): void => {}
  client.on('error', listener)
  const stopListening = (): void => client.off('error', listener)

  function committed(reply: unknown): void {
    if (wasRolledBack(reply)) throw abortedError(undefined)
    stopListening()
  }
  function notCommitted(error: unknown): never {
    throw isRefusal(error) ? error : unknownOutcomeError(error)
  }
  database.execute = (statement) => {
    const sent = execute.call(database, statement)
    if (textOf(statement) === 'commit') return sent.then(committed, notCommitted)
    // A failure to roll back would hide the error that led to it.
    return textOf(statement) === 'rollback' ? sent.then(stopListening, () => {}) : sent
  }
}
