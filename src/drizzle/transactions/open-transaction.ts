import { type Awaitable, isThenable } from '../../support/awaitable.js'
import { OPEN } from '../../support/sync-transactions.js'
import type { Connection } from './drivers/driver.js'
import { abortedError, endedError, isRefusal, unknownOutcomeError } from './failures.js'
import type { Database } from './internals.js'

/** How a transaction is to begin. */
export interface Plan {
  /** PostgreSQL's, as in `isolation level serializable`. */
  readonly modes: string
  /** The statement that applies them, if there are any. */
  readonly settings: string
  readonly onlyReads: boolean
}

/** The transaction of ours that a database is part of. */
export function openTransactionOf(database: Database): OpenTransaction | undefined {
  return (database.session as { [OPEN]?: OpenTransaction } | undefined)?.[OPEN]
}

/** One transaction on one connection. It sees every statement, and so knows what COMMIT will mean. */
export abstract class OpenTransaction {
  /** The errors of its statements, those that a resolver caught too. */
  readonly failures: unknown[] = []
  /** Only from `committing` can a write be kept. */
  state: 'beginning' | 'open' | 'committing' | 'ended' = 'beginning'
  /** BEGIN got no answer, on a connection that a pool may replace. */
  foundConnectionDead = false
  /** Whether the statement that is being made is a table's. */
  protected isOfTable = false

  constructor(
    protected readonly connection: Connection,
    readonly plan: Plan,
  ) {
    Object.assign(connection.database.session, { [OPEN]: this })
  }

  /** Settles when resolvers may start. */
  protected abstract begin(): Awaitable<unknown>

  /** Settles when no statement is under way. It rejects if the transaction never began. */
  protected abstract settled(): Awaitable<unknown>

  /** Whether the database has given up on it, so that a COMMIT would keep nothing. */
  protected abstract isAborted(): Awaitable<boolean>

  protected refuseIfEnded(): void {
    if (this.state === 'committing' || this.state === 'ended') throw endedError()
  }

  /** Runs one statement of a table, which may ask for a retry. */
  ofTable<Result>(work: () => Awaitable<Result>): Awaitable<Result> {
    this.isOfTable = true
    try {
      const result = work()
      if (!isThenable(result)) return result
      return Promise.resolve(result).catch((error) => {
        this.failures.push(error)
        throw error
      })
    } finally {
      this.isOfTable = false
    }
  }

  /** Begins, runs `work`, and commits or rolls back. It resolves only if the writes, if any, were kept. */
  async run<Result>(work: (database: Database) => Awaitable<Result>): Promise<Result> {
    let isBroken = false
    try {
      await this.begin()
      const result = await work(this.connection.database)
      await this.settled()
      this.state = 'committing'
      if (this.plan.onlyReads) isBroken = !(await succeeds(() => this.connection.commit()))
      else await this.#commit()
      return result
    } catch (error) {
      isBroken = !(await this.#rollBack())
      throw error
    } finally {
      this.state = 'ended'
      this.connection.release(isBroken)
    }
  }

  async #commit(): Promise<void> {
    const loss = this.connection.loss?.()
    if (loss) throw loss
    if (await this.isAborted()) throw abortedError(this.failures[0])
    let reply: unknown
    try {
      reply = await this.connection.commit()
    } catch (error) {
      throw this.connection.isInProcess || isRefusal(error) ? error : unknownOutcomeError(error)
    }
    if (wasRolledBack(reply)) throw abortedError(this.failures[0])
  }

  /** Whether the connection is fit for another transaction. */
  async #rollBack(): Promise<boolean> {
    await succeeds(() => this.settled())
    // SQLite refuses to begin inside a transaction, and that one is not ours to end.
    const isOurs = this.state !== 'beginning' || !this.connection.isInProcess
    this.state = 'ended'
    return !isOurs || succeeds(() => this.connection.rollback())
  }
}

async function succeeds(work: () => unknown): Promise<boolean> {
  try {
    await work()
    return true
  } catch {
    return false
  }
}

/** PostgreSQL answers the COMMIT of an aborted transaction with ROLLBACK, and no error. */
export function wasRolledBack(reply: unknown): boolean {
  return (reply as { command?: string } | undefined)?.command === 'ROLLBACK'
}
