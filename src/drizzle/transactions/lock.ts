import type { Awaitable } from '../../support/awaitable.js'

export type Release = () => void

/** Who wants the connection: a transaction, a whole query operation, or one statement. */
export type Holder = 'transaction' | 'query' | 'statement'

const LONGEST_WAIT_SECONDS = 30

function timeoutError(): Error {
  return new Error(
    `The database's one connection was not free within ${LONGEST_WAIT_SECONDS} s. Inside a mutation, use the database of the context: any other waits for that mutation to end.`,
  )
}

/** The turns on one connection, in order of arrival. A transaction has it alone, and readers share it. */
export class Lock {
  readonly #holders = { transaction: 0, query: 0, statement: 0 }
  readonly #waiting = new Set<{ readonly holder: Holder; admit(): void }>()

  acquire(holder: Holder): Awaitable<Release> {
    // The statement may be part of a query that those who wait are waiting for.
    const goesFirst = holder === 'statement' && this.#holders.query > 0
    if (goesFirst || (!this.#waiting.size && this.#hasRoomFor(holder))) return this.#take(holder)
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        this.#waiting.delete(waiter)
        reject(timeoutError())
        this.#admitNext()
      }, LONGEST_WAIT_SECONDS * 1000)
      const admit = (): void => {
        clearTimeout(timer)
        resolve(this.#take(holder))
      }
      const waiter = { holder, admit }
      this.#waiting.add(waiter)
    })
  }

  #hasRoomFor(holder: Holder): boolean {
    const { transaction, query, statement } = this.#holders
    return !transaction && (holder !== 'transaction' || !(query + statement))
  }

  #take(holder: Holder): Release {
    this.#holders[holder]++
    return () => {
      this.#holders[holder]--
      this.#admitNext()
    }
  }

  #admitNext(): void {
    for (const waiter of this.#waiting) {
      if (!this.#hasRoomFor(waiter.holder)) return
      this.#waiting.delete(waiter)
      waiter.admit()
    }
  }
}
