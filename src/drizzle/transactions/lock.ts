import type { Awaitable } from '../../support/awaitable.js'

export type Release = () => void

/** Who wants the connection. A `write` is the brief transaction of one call of a table. */
export type Holder = 'transaction' | 'query' | 'write' | 'statement'

const WAITS_FOR: Readonly<Record<Holder, readonly Holder[]>> = {
  transaction: ['transaction', 'write', 'query', 'statement'],
  // It may be part of the operation that has the query's turn.
  write: ['transaction', 'write', 'statement'],
  query: ['transaction', 'write'],
  statement: ['transaction', 'write'],
}

const LONGEST_WAIT_SECONDS = 30

function timeoutError(): Error {
  return new Error(
    `The database's one connection was not free within ${LONGEST_WAIT_SECONDS} s. Inside a mutation, use the database of the context: any other waits for that mutation to end.`,
  )
}

/** The turns on one connection, in order of arrival. A transaction has it alone, and readers share it. */
export class Lock {
  readonly #holders = { transaction: 0, query: 0, write: 0, statement: 0 }
  readonly #waiting = new Set<{ readonly holder: Holder; admit(): void }>()

  acquire(holder: Holder): Awaitable<Release> {
    if (this.#mayEnter(holder, !this.#waiting.size)) return this.#take(holder)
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

  #mayEnter(holder: Holder, isNext: boolean): boolean {
    // It may be part of a query that those ahead of it are waiting for.
    const mayPass = (holder === 'statement' || holder === 'write') && this.#holders.query > 0
    return (isNext || mayPass) && WAITS_FOR[holder].every((other) => !this.#holders[other])
  }

  #take(holder: Holder): Release {
    this.#holders[holder]++
    let isHeld = true
    return () => {
      if (!isHeld) return
      isHeld = false
      this.#holders[holder]--
      this.#admitNext()
    }
  }

  #admitNext(): void {
    let isNext = true
    for (const waiter of this.#waiting) {
      if (this.#mayEnter(waiter.holder, isNext)) {
        this.#waiting.delete(waiter)
        waiter.admit()
      } else if (this.#holders.query) isNext = false
      else return
    }
  }
}
