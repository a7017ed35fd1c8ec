import { type Awaitable, isThenable } from './awaitable.js'

type Report = (error: unknown) => void

/** The work that waits for an operation's writes to be kept. */
export class Agenda {
  #state: 'waiting' | 'kept' | 'undone' = 'waiting'
  #report: Report = console.error
  readonly #works: (() => unknown)[] = []

  /** `outside` takes the transaction, which will have ended, out of a field's context. */
  constructor(readonly outside: (context: unknown) => unknown = (context) => context) {}

  add(work: () => unknown): void {
    if (this.#state === 'waiting') this.#works.push(work)
    else if (this.#state === 'kept') this.#try(work)
  }

  /** Runs the work in order, and never fails. */
  keep(report: Report = this.#report): Awaitable<void> {
    this.#report = report
    for (let work = this.#works.shift(); work; work = this.#works.shift()) {
      const pending = this.#try(work)
      if (pending) return pending.then(() => this.keep())
    }
    this.#state = 'kept'
  }

  drop(): void {
    this.#state = 'undone'
  }

  #try(work: () => unknown): Promise<unknown> | undefined {
    try {
      const result = work()
      if (isThenable(result)) return Promise.resolve(result).catch(this.#report)
    } catch (error) {
      this.#report(error)
    }
    return undefined
  }
}
