import { READ_TURN, SAFEGUARD, type Transaction } from '../../resolve/contract.js'
import { type Awaitable, ignore } from '../../support/awaitable.js'
import { withInherited } from '../../support/inherit.js'
import type { Carrier } from './carriers.js'
import { driverOf } from './drivers/drivers.js'
import { watchEnding } from './ending.js'
import { type Database, kindOf, primaryOf } from './internals.js'
import { openTransactionOf } from './open-transaction.js'
import { withTransaction } from './transact.js'
import { isTransaction, lockOf } from './turns.js'

// A user's `transaction` may be Drizzle's own, in one line. That one reports a success for a COMMIT
// that kept nothing, loses a pool's client when BEGIN fails, and on a sync driver ends at once.

type Work = (database: Database) => Awaitable<unknown>

interface Config {
  readonly isolationLevel?: string
  readonly accessMode?: string
  readonly deferrable?: boolean
}

function modesOf({ isolationLevel, accessMode, deferrable }: Config): string {
  const level = isolationLevel && `isolation level ${isolationLevel}`
  const deferring = deferrable === undefined ? '' : deferrable ? 'deferrable' : 'not deferrable'
  return [level, accessMode, deferring].filter(Boolean).join(' ')
}

/** For the length of a sync call, which nobody else can observe, PostgreSQL's transactions are ours. */
function withOurTransactions<Result>(database: Database | undefined, call: () => Result): Result {
  const driver = database && !isTransaction(database) ? driverOf(database) : undefined
  if (!database || driver?.dialect !== 'postgres') return call()
  const { session } = database
  if (Object.hasOwn(session, 'transaction')) return call()
  const drizzles = session.transaction
  session.transaction = async (work: Work, config: Config = {}) => {
    if ('snapshot' in config) return drizzles.call(session, work, config)
    const plan = { modes: modesOf(config), settings: '', onlyReads: false }
    return withTransaction(database, driver, plan, (transaction) => transaction.run(work))
  }
  try {
    return call()
  } finally {
    Reflect.deleteProperty(session, 'transaction')
  }
}

/** Looks at the database that `run` was given. It gives the reason why nothing may start, if any. */
function inspect(database: Database | undefined, outer: Database | undefined): Error | undefined {
  if (!database || database === outer || openTransactionOf(database)) return undefined
  const kind = kindOf(database)
  // It began after an `await`, or it would be ours.
  if (kind === 'NodePgTransaction' && !Object.hasOwn(database, 'execute')) watchEnding(database)
  if (kind !== 'BetterSQLiteTransaction' && kind !== 'SQLJsTransaction') return undefined
  return new Error(
    "Nothing ran, because this driver's own transaction cannot wait for a promise. Use transactionsIn from graphql-twofold/drizzle.",
  )
}

/** What a table's functions and fields carry, so that a schema which has one knows its database. */
export function safeguardOf(databaseOf: (context: unknown) => unknown): Carrier {
  function find(context: unknown): Database | undefined {
    try {
      return primaryOf(databaseOf(context))
    } catch {
      // Only the context of a transaction, or of a guard, may have the database.
      return undefined
    }
  }
  const safeguard =
    (transaction: Transaction): Transaction =>
    (run, context) => {
      // It is `transactionsIn`'s.
      if (READ_TURN in transaction) return transaction(run, context)
      const outer = find(context)
      function checkedRun(inner: unknown): Promise<void> {
        const refusal = inspect(find(withInherited(inner, context)), outer)
        if (!refusal) return run(inner)
        const refused = Promise.reject(refusal)
        // better-sqlite3 drops the promise.
        ignore(refused)
        return refused
      }
      // Tables that ignore the context would wait for ever for their turn on the one connection.
      const wouldWait = !!lockOf(outer) && find(undefined) === outer
      return withOurTransactions(wouldWait ? undefined : outer, () =>
        transaction(checkedRun, context),
      )
    }
  return { [SAFEGUARD]: safeguard }
}
