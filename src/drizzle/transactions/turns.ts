import { type Awaitable, andThen } from '../../support/awaitable.js'
import { finishing } from '../../support/finishing.js'
import { remembered } from '../../support/memory.js'
import { driverOf } from './drivers/drivers.js'
import { kindOf, primaryOf } from './internals.js'
import { Lock } from './lock.js'
import { openTransactionOf } from './open-transaction.js'

/** By the driver's client, which several Drizzle objects and several schemas may share. */
const locks = /* @__PURE__ */ new WeakMap<object, Lock>()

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

/** The lock of a database that has one connection. Whoever is inside a transaction needs none. */
export function lockOf(given: unknown): Lock | undefined {
  const database = primaryOf(given)
  const client = database?.session?.client
  if (!client || isTransaction(database) || !driverOf(database)?.needsTurns(client))
    return undefined
  return remembered(locks, client, () => new Lock())
}

/** Runs one statement of a table: at once, unless it would see another operation's open transaction. */
export function inTurn<Result>(
  database: unknown,
  work: () => Awaitable<Result>,
): Awaitable<Result> {
  const open = openTransactionOf(primaryOf(database))
  if (open) return open.ofTable(work)
  const lock = lockOf(database)
  return lock ? andThen(lock.acquire('statement'), (release) => finishing(work, release)) : work()
}
