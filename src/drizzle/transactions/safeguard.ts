import { READ_TURN, SAFEGUARD, type Transaction } from '../../resolve/contract.js'
import { withInherited } from '../../support/inherit.js'
import { refusalOfSyncTransaction, rejection } from '../../support/sync-transactions.js'
import type { Carrier } from './carriers.js'
import { watchEnding } from './ending.js'
import { type Database, kindOf, primaryOf } from './internals.js'
import { openTransactionOf } from './open-transaction.js'
import { endTurnOn, withOurTransactions } from './takeover.js'

// A user's `transaction` may be Drizzle's own, in one line. That one reports a success for a COMMIT
// that kept nothing, loses a pool's client when BEGIN fails, and on a sync driver ends at once.

/** Looks at the database that `run` was given. It gives the reason why nothing may start, if any. */
function inspect(database: Database | undefined, outer: Database | undefined): Error | undefined {
  if (!database || database === outer || openTransactionOf(database)) return undefined
  const kind = kindOf(database)
  // It is of a database that the request's context does not have, or it would be ours.
  if (kind === 'NodePgTransaction' && !Object.hasOwn(database, 'execute')) watchEnding(database)
  return refusalOfSyncTransaction(database)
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
  function safeguard(transaction: Transaction): Transaction {
    // It is `transactionsIn`'s.
    if (READ_TURN in transaction) return transaction
    return (run, context) => {
      const outer = find(context)
      function checkedRun(inner: unknown): Promise<void> {
        const database = find(withInherited(inner, context))
        // Tables that stay outside the transaction would wait for ever for it to end.
        if (database === outer) endTurnOn(outer)
        const refusal = inspect(database, outer)
        return refusal ? rejection(refusal) : run(inner)
      }
      return withOurTransactions(outer, () => transaction(checkedRun, context))
    }
  }
  return { [SAFEGUARD]: safeguard }
}
