import { READ_TURN, type ReadTurn, type Transaction } from '../../resolve/contract.js'
import { assertOptions } from '../../support/assert-options.js'
import type { Awaitable } from '../../support/awaitable.js'
import type { Dictionary } from '../../support/data.js'
import { withMembers } from '../../support/inherit.js'
import type { DrizzleDatabase } from '../shapes.js'
import { driverOf, noDriverError } from './drivers/drivers.js'
import { type Database, primaryOf } from './internals.js'
import { openTransactionOf, type Plan } from './open-transaction.js'
import { transactWithRetries } from './retries.js'
import { settingsStatementOf } from './settings.js'
import { withSavepoint } from './transact.js'
import { isTransaction, lockOf } from './turns.js'

export interface TransactionOptions<Context> {
  /** PostgreSQL's. The default is the server's own. SQLite is always serializable. */
  readonly isolationLevel?: 'read committed' | 'repeatable read' | 'serializable' | undefined
  /** PostgreSQL's settings for one operation, such as its `role`. With them, queries get a transaction too. */
  readonly settings?:
    | ((context: Context) => Awaitable<Readonly<Record<string, string | number | boolean>>>)
    | undefined
  /** How often an operation may run before a conflict makes it fail with `CONFLICT`. The default is 60. */
  readonly maxTries?: number | undefined
}

type DatabaseKey<Context> = {
  [Key in keyof Context]-?: Context[Key] extends DrizzleDatabase ? Key : never
}[keyof Context]

const ISOLATION_LEVELS = ['read committed', 'repeatable read', 'serializable']

function assertTransactionOptions(key: unknown, options: TransactionOptions<unknown>): void {
  if (typeof key !== 'string' && typeof key !== 'symbol') {
    throw new TypeError("transactionsIn needs the key of the context's database, such as 'db'.")
  }
  const types = { isolationLevel: 'string', settings: 'function', maxTries: 'number' }
  assertOptions(options, types, 'transactionsIn.')
  const { isolationLevel = 'serializable', maxTries = 1 } = options
  if (!ISOLATION_LEVELS.includes(isolationLevel)) {
    const levels = ISOLATION_LEVELS.join(', ')
    throw new RangeError(`The option transactionsIn.isolationLevel must be one of ${levels}.`)
  }
  if (!(Number.isSafeInteger(maxTries) && maxTries > 0)) {
    throw new RangeError('The option transactionsIn.maxTries must be a positive integer.')
  }
}

function assertSameSettings(transaction: Database, { settings }: Plan): void {
  if (!settings || settings === openTransactionOf(transaction)?.plan.settings) return
  throw new Error(
    "The context's database is a transaction already, so the settings would outlive the operation.",
  )
}

/**
 * The options of `fold` that run each mutation operation in one transaction of the Drizzle database
 * in `context[key]`, and again after a conflict.
 *
 * @example
 * fold(RootType, { ...transactionsIn<Context>('db', { isolationLevel: 'serializable' }) })
 */
export function transactionsIn<Context>(
  key: DatabaseKey<Context>,
  options?: TransactionOptions<Context>,
): { readonly transaction: Transaction<Context>; readonly readTransaction?: Transaction<Context> }
export function transactionsIn(key: string, options: TransactionOptions<unknown> = {}): object {
  assertTransactionOptions(key, options)
  const { isolationLevel, settings, maxTries = 60 } = options
  const memberOf = (context: unknown): unknown => (context as Dictionary | undefined)?.[key]

  function transactionOf(onlyReads: boolean): Transaction {
    const level = isolationLevel ? `isolation level ${isolationLevel}` : ''
    const modes = `${level} ${onlyReads ? 'read only' : ''}`.trim()
    return async (run, context) => {
      const database = primaryOf(memberOf(context))
      if (!database?.session) {
        throw new TypeError(`transactionsIn found no Drizzle database in context.${String(key)}.`)
      }
      const driver = driverOf(database)
      if (!driver) throw noDriverError(database)
      if (settings && driver.dialect !== 'postgres') {
        throw new TypeError('The option settings is for PostgreSQL, and this database is SQLite.')
      }
      const plan = {
        modes,
        onlyReads,
        settings: settings ? settingsStatementOf(await settings(context)) : '',
      }
      const work = (inner: Database): Promise<void> => run(withMembers(context, { [key]: inner }))
      if (!isTransaction(database))
        return transactWithRetries(database, driver, plan, maxTries, work)
      // One operation runs inside another, or a test will undo all that it does.
      assertSameSettings(database, plan)
      return onlyReads ? work(database) : withSavepoint(database, work)
    }
  }

  const readTurn: ReadTurn = (context) => lockOf(memberOf(context))?.acquire('query')
  const transaction = Object.assign(transactionOf(false), { [READ_TURN]: readTurn })
  return settings ? { transaction, readTransaction: transactionOf(true) } : { transaction }
}
