import type { Awaitable } from '../../support/awaitable.js'
import { hasCause } from '../../support/causes.js'
import type { Driver } from './drivers/driver.js'
import { asksForRetry, busyError, isConflict } from './failures.js'
import type { Database } from './internals.js'
import type { OpenTransaction, Plan } from './open-transaction.js'
import { withTransaction } from './transact.js'

const LONGEST_PAUSE_MS = 25

/** SQLite may block for seconds before each refusal. */
const LONGEST_RETRYING_MS = 30_000

/** Why another try may go better. */
type Reason = 'conflict' | 'staleStatement' | 'staleConnection'

function reasonIn(errors: readonly unknown[]): Reason | undefined {
  if (errors.some(isConflict)) return 'conflict'
  return errors.some(asksForRetry) ? 'staleStatement' : undefined
}

function reasonFor(error: unknown, transaction: OpenTransaction | undefined): Reason | undefined {
  const isUnknown = hasCause(
    error,
    ({ extensions }) => Object(extensions).code === 'OUTCOME_UNKNOWN',
  )
  if (isUnknown) return undefined
  // A resolver may have caught the conflict, or turned it into a typed error.
  const reason = reasonIn([error, ...(transaction?.failures ?? [])])
  // After a failover, a pool hands out connections that it does not yet know to be dead.
  return reason ?? (transaction?.foundConnectionDead ? 'staleConnection' : undefined)
}

/** At random, so that the same operations do not meet again. */
function pause(tries: number): Promise<void> {
  const milliseconds = Math.random() * Math.min(2 ** tries, LONGEST_PAUSE_MS)
  return new Promise((resolve) => setTimeout(resolve, milliseconds))
}

/** Runs `work` in a transaction, and again for as long as nothing was kept and another try may succeed. */
export async function transactWithRetries(
  database: Database,
  driver: Driver,
  plan: Plan,
  maxTries: number,
  work: (database: Database) => Awaitable<void>,
): Promise<void> {
  const deadline = Date.now() + LONGEST_RETRYING_MS
  for (let tries = 1; ; tries++) {
    const isLast = (): boolean => tries >= maxTries || Date.now() > deadline
    let transaction: OpenTransaction | undefined
    try {
      await withTransaction(database, driver, plan, (opened) => {
        transaction = opened
        return opened.run(work)
      })
      // A read does not fail as a whole: its conflict is the error of a field.
      if (!plan.onlyReads || isLast() || !reasonIn(transaction?.failures ?? [])) return
    } catch (error) {
      const reason = reasonFor(error, transaction)
      if (!reason) throw error
      if (isLast()) throw reason === 'conflict' ? busyError() : error
    }
    await pause(tries)
  }
}
