import { hasCause } from '../../../support/causes.js'
import type { Database } from '../internals.js'
import { type Connection, controlOf } from './driver.js'

// postgres.js 3 does not refuse a statement for a connection that has closed. It ends the process,
// or runs the statement on the next connection. Only its `begin` tells of the loss.

interface Query extends Promise<unknown> {
  reject(error: unknown): void
}

interface Sender {
  unsafe(...statement: unknown[]): Query
}

export interface Client3 {
  begin(work: (sender: Sender) => Promise<never>): Promise<unknown>
}

export function isVersion3(client: object): client is Client3 {
  return !('stats' in client)
}

function isLoss(error: unknown): boolean {
  return hasCause(error, ({ code }) => /^(CONNECTION_CLOSED|ECONNRESET|EPIPE)$/.test(`${code}`))
}

/** The statements of one transaction, which all fail once its connection is lost. */
class Line implements Sender {
  sender: Sender | undefined
  loss: unknown
  readonly #unanswered = new Set<Query>()

  unsafe(...statement: unknown[]): Query {
    if (this.loss) throw this.loss
    const query = (this.sender as Sender).unsafe(...statement)
    this.#unanswered.add(query)
    query
      .catch((error) => {
        // A socket's error comes before its close.
        if (error?.syscall || isLoss(error)) this.lose(error)
      })
      .then(() => this.#unanswered.delete(query))
    return query
  }

  lose(error: unknown): void {
    this.loss ??= error
    for (const query of this.#unanswered) query.reject(error)
  }
}

export async function connectionOf3(client: Client3, database: Database): Promise<Connection> {
  const line = new Line()
  await new Promise<void>((settled, failed) => {
    // It never settles, or the driver would end the transaction a second time.
    function hold(sender: Sender): Promise<never> {
      line.sender = sender
      settled()
      return new Promise(() => {})
    }
    client.begin(hold).catch((error) => {
      line.lose(error)
      // Our own `begin` then fails, and another connection is tried.
      if (isLoss(error)) settled()
      else failed(error)
    })
  })
  database.session.client = line
  const send = controlOf(database)
  let hasEnded = false
  /** The driver takes the connection back as soon as its transaction ends, even by a refusal. */
  function end(statement: string): Promise<unknown> | undefined {
    if (hasEnded) return undefined
    hasEnded = true
    return send(statement)
  }
  return {
    database,
    isPooled: true,
    async begin(modes, settings) {
      if (line.loss) throw line.loss
      const statements = [modes && `set transaction ${modes}`, settings].filter(Boolean)
      if (statements.length) await send(statements.join('; '))
    },
    commit: () => end('commit'),
    rollback: () => end('rollback'),
    loss: () => line.loss,
    release() {},
  }
}
