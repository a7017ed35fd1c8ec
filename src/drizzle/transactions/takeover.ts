import type { Awaitable } from '../../support/awaitable.js'
import { finishing } from '../../support/finishing.js'
import type { Driver } from './drivers/driver.js'
import { driverOf } from './drivers/drivers.js'
import { syncSqlite } from './drivers/sync-sqlite.js'
import type { Database, Session } from './internals.js'
import type { Release } from './lock.js'
import { withTransaction } from './transact.js'
import { isTransaction } from './turns.js'

type Work = (database: Database) => Awaitable<unknown>

interface Config {
  readonly isolationLevel?: string
  readonly accessMode?: string
  readonly deferrable?: boolean
}

/** A session has our `transaction` in the place of Drizzle's, while any operation needs that. */
interface Takeover {
  operations: number
  /** On a single connection, that of the open transaction. */
  endTurn?: Release | undefined
}

const takeovers = /* @__PURE__ */ new WeakMap<Session, Takeover>()

function modesOf({ isolationLevel, accessMode, deferrable }: Config): string {
  const level = isolationLevel && `isolation level ${isolationLevel}`
  const deferring = deferrable === undefined ? '' : deferrable ? 'deferrable' : 'not deferrable'
  return [level, accessMode, deferring].filter(Boolean).join(' ')
}

/** Nothing, if somebody else has replaced the session's `transaction` and may rely on that. */
function takeOver(database: Database, driver: Driver): Takeover | undefined {
  const { session } = database
  if (Object.hasOwn(session, 'transaction')) return takeovers.get(session)
  const takeover: Takeover = { operations: 0 }
  const drizzles = session.transaction
  session.transaction = async (work: Work, config: Config = {}) => {
    if ('snapshot' in config) return drizzles.call(session, work, config)
    const plan = { modes: modesOf(config), settings: '', onlyReads: false }
    return withTransaction(database, driver, plan, (transaction, endTurn) => {
      takeover.endTurn = endTurn
      return transaction.run(work)
    })
  }
  takeovers.set(session, takeover)
  return takeover
}

/** Until `call` settles, the database's transactions are ours: it may begin one late, or try again. */
export function withOurTransactions(
  database: Database | undefined,
  call: () => PromiseLike<unknown>,
): PromiseLike<unknown> {
  const driver = database && !isTransaction(database) && driverOf(database)
  const takeover = driver && driver !== syncSqlite && takeOver(database, driver)
  if (!takeover) return call()
  takeover.operations++
  return finishing(call, () => {
    if (--takeover.operations) return
    takeovers.delete(database.session)
    Reflect.deleteProperty(database.session, 'transaction')
  }) as PromiseLike<unknown>
}

/** Lets others use the database's one connection, though a transaction of ours is open on it. */
export function endTurnOn(database: Database | undefined): void {
  if (database) takeovers.get(database.session)?.endTurn?.()
}
