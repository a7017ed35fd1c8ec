import { type SQL, sql } from 'drizzle-orm'
import { andThen, isThenable } from '../../../support/awaitable.js'
import type { Database } from '../internals.js'

/** Makes a transaction's own `transaction` a savepoint. It is sync if `send` and the work both are. */
export function allowNesting(database: Database, send: (statement: SQL) => unknown): void {
  let count = 0
  database.transaction = (work) => {
    const name = sql.raw(`sp${++count}`)
    const keep = (result: unknown): unknown =>
      andThen(send(sql`release savepoint ${name}`), () => result)
    const undo = (error: unknown): unknown =>
      andThen(send(sql`rollback to savepoint ${name}`), () => {
        throw error
      })
    return andThen(send(sql`savepoint ${name}`), () => {
      try {
        const result = work(database)
        return isThenable(result) ? Promise.resolve(result).then(keep).catch(undo) : keep(result)
      } catch (error) {
        return undo(error)
      }
    })
  }
}
