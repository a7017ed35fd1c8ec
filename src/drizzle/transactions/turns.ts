import type { Awaitable } from '../../support/awaitable.js'
import { kindOf, primaryOf } from './internals.js'

/** Whether a database is a transaction of one. */
export function isTransaction(database: unknown): boolean {
  return kindOf(database).endsWith('Transaction')
}

/** Whether a database is one connection that takes a statement before it has answered the last. */
export function keepsOrder(database: unknown): boolean {
  const { session } = primaryOf(database)
  const kind = kindOf(session)
  if (kind === 'PostgresJsSession') return isTransaction(database)
  return kind === 'NodePgSession' && (session.client as { pipeline?: boolean }).pipeline === true
}

/** Runs one statement of a table. */
export function inTurn<Result>(
  _database: unknown,
  work: () => Awaitable<Result>,
): Awaitable<Result> {
  return work()
}
