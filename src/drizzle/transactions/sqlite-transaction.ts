import { type Awaitable, andThen, isThenable } from '../../support/awaitable.js'
import type { Connection } from './drivers/driver.js'
import { abortedError } from './failures.js'
import { OpenTransaction, type Plan } from './open-transaction.js'
import { watchStatements } from './watching.js'

/** In SQLite a failed statement undoes only itself, unless it ends the whole transaction. */
export class SqliteTransaction extends OpenTransaction {
  #wasUndone = false
  #last: unknown

  constructor(connection: Connection, plan: Plan) {
    super(connection, plan)
    watchStatements(connection.database.session, 'sqlite', (_, send) => this.#send(send))
  }

  protected async begin(): Promise<void> {
    await this.connection.begin('', '')
    this.state = 'open'
  }

  protected settled(): unknown {
    return this.#last
  }

  protected isAborted(): boolean {
    return this.#wasUndone
  }

  #send(send: () => unknown): unknown {
    this.refuseIfEnded()
    if (this.#wasUndone) throw abortedError(this.failures.at(-1))
    try {
      const result = send()
      if (isThenable(result))
        this.#last = Promise.all([this.#last, result.then(undefined, this.#noteFailure)]).then(
          () => {},
        )
      return result
    } catch (error) {
      this.#noteFailure(error)
      throw error
    }
  }

  readonly #noteFailure = (error: unknown): Awaitable<void> => {
    this.failures.push(error)
    return andThen(this.connection.wasUndone?.(), (wasUndone) => {
      this.#wasUndone ||= !!wasUndone
    })
  }
}
