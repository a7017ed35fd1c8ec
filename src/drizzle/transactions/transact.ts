import { sql } from 'drizzle-orm'
import type { Awaitable } from '../../support/awaitable.js'
import { remembered } from '../../support/memory.js'
import type { Driver } from './drivers/driver.js'
import { driverOf } from './drivers/drivers.js'
import { type Database, primaryOf } from './internals.js'
import { type Holder, Lock, type Release } from './lock.js'
import type { OpenTransaction, Plan } from './open-transaction.js'
import { PostgresTransaction } from './postgres-transaction.js'
import { SqliteTransaction } from './sqlite-transaction.js'
import { isTransaction, lockOf } from './turns.js'

/** Takes a connection, in turn if there is only one, and gives its transaction to `use`. */
export async function withTransaction<Result>(
  database: Database,
  driver: Driver,
  plan: Plan,
  use: (transaction: OpenTransaction, endTurn: Release | undefined) => Promise<Result>,
  holder: Holder = 'transaction',
): Promise<Result> {
  const release = await lockOf(database)?.acquire(holder)
  try {
    const connection = await driver.connect(database.session)
    const Kind = driver.dialect === 'postgres' ? PostgresTransaction : SqliteTransaction
    return await use(new Kind(connection, plan), release)
  } finally {
    release?.()
  }
}

const savepointLocks = /* @__PURE__ */ new WeakMap<object, Lock>()

/** For a database that is a transaction already. */
export async function withSavepoint<Result>(
  database: Database,
  work: (database: Database) => Awaitable<Result>,
): Promise<Result> {
  const method = 'run' in database ? 'run' : 'execute'
  const send = (text: string): unknown => database[method](sql.raw(`${text} twofold`))
  const release = await remembered(savepointLocks, database, () => new Lock()).acquire(
    'transaction',
  )
  try {
    await send('savepoint')
    try {
      // A copy, so that a savepoint inside this one does not wait for it.
      const result = await work(Object.create(database))
      await send('release savepoint')
      return result
    } catch (error) {
      try {
        await send('rollback to savepoint')
        await send('release savepoint')
      } catch {
        // The whole transaction is lost, and `error` says why.
      }
      throw error
    }
  } finally {
    release()
  }
}

/** Runs several statements so that all or none are kept. It needs `hasTransactions(database)`. */
export async function atomically<Given, Result>(
  given: Given,
  work: (database: Given) => Awaitable<Result>,
): Promise<Result> {
  const database = primaryOf(given)
  const inside = work as (database: unknown) => Awaitable<Result>
  if (isTransaction(database)) return withSavepoint(database, inside)
  const driver = driverOf(database)
  if (!driver) return database.transaction(inside) as Promise<Result>
  const plan = { modes: '', settings: '', onlyReads: false }
  return withTransaction(database, driver, plan, (transaction) => transaction.run(inside), 'write')
}
