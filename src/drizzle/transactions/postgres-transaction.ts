import { isAftermath } from '../../support/causes.js'
import { type Connection, controlOf } from './drivers/driver.js'
import { isRefusal } from './failures.js'
import { OpenTransaction, type Plan } from './open-transaction.js'
import { keepsOrder } from './turns.js'
import { watchStatements } from './watching.js'

type Send = () => unknown

/** A statement that a restart would take back, such as `set local role`. */
const CHANGES_STATE = /^(?![\s(]*(select|with)\b)|\b(set_config|pg_\w*advisory\w*|pg_notify)\b/i

function nothing(): void {}

/**
 * In PostgreSQL a failed statement aborts its transaction, and each later one fails with 25P02. One
 * that only reads then starts afresh, so that the failure stays with the field that had it.
 */
export class PostgresTransaction extends OpenTransaction {
  readonly #control: ReturnType<typeof controlOf>
  /** The connection takes a statement before it has answered the last. */
  readonly #pipelines: boolean
  /** BEGIN and the settings have succeeded. */
  #begun!: Promise<void>
  /** All statements so far have been answered. */
  #answered: Promise<unknown> = Promise.resolve()
  #waiting = 0
  #mayRestart: boolean
  #needsRestart = false

  constructor(connection: Connection, plan: Plan) {
    super(connection, plan)
    const { database } = connection
    this.#control = controlOf(database)
    this.#pipelines = keepsOrder(database)
    this.#mayRestart = plan.onlyReads
    watchStatements(database.session, 'postgres', (text, send) => this.#send(text, send))
  }

  protected begin(): Promise<void> | undefined {
    if (this.#pipelines) this.connection.gather?.()
    this.#begun = Promise.resolve(this.connection.begin(this.plan.modes, this.plan.settings)).then(
      () => {
        this.state = 'open'
      },
    )
    this.#begun.catch((error) => {
      this.foundConnectionDead = !!this.connection.isPooled && !isRefusal(error)
    })
    return this.#pipelines ? undefined : this.#begun
  }

  protected async settled(): Promise<void> {
    for (let seen: unknown; seen !== this.#answered; ) {
      seen = this.#answered
      await seen
    }
    await this.#begun
  }

  /** A savepoint may have mended a failure, so only the database knows. */
  protected async isAborted(): Promise<boolean> {
    if (!this.failures.length) return false
    try {
      await this.#control('select 1')
      return false
    } catch (error) {
      if (isAftermath(error)) return true
      throw error
    }
  }

  async #send(text: string, send: Send): Promise<unknown> {
    this.refuseIfEnded()
    if (this.#mayRestart && CHANGES_STATE.test(text)) this.#mayRestart = false
    // If BEGIN failed, a statement behind it would run alone, and be kept. A table's read does no harm.
    const isHarmless = this.isOfTable && text.startsWith('select')
    const isClear = this.#pipelines && !this.#waiting && !this.#needsRestart
    if (!isClear || (this.state === 'beginning' && !isHarmless)) return this.#sendInLine(send)

    this.connection.gather?.()
    const sent = this.#sendNow(send)
    this.#answered = Promise.all([this.#answered, sent.catch(nothing)]).then(nothing)
    // Nobody may see rows that were read without the settings.
    await this.#begun
    return sent.catch((error) =>
      this.#mayRestart && isAftermath(error) ? this.#sendInLine(send) : Promise.reject(error),
    )
  }

  async #sendNow(send: Send): Promise<unknown> {
    try {
      return await send()
    } catch (error) {
      this.failures.push(error)
      this.#needsRestart = this.#mayRestart
      throw error
    }
  }

  /** Sends a statement once all before it have been answered. */
  #sendInLine(send: Send): Promise<unknown> {
    this.#waiting++
    const sent = this.#answered
      .then(async () => {
        await this.#begun
        this.refuseIfEnded()
        if (this.#needsRestart) await this.#restart()
        return this.#sendNow(send)
      })
      .finally(() => this.#waiting--)
    this.#answered = sent.catch(nothing)
    return sent
  }

  /** `and chain` leaves no moment outside a transaction, at which a pooler could change the connection. */
  async #restart(): Promise<void> {
    await this.#control('rollback and chain')
    // The failure has reset the modes, so the chain alone would let a query write.
    await this.#control(`set transaction ${this.plan.modes}`)
    if (this.plan.settings) await this.#control(this.plan.settings)
    this.#needsRestart = false
  }
}
