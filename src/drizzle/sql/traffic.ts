import type { Call, Host } from '../../resolve/contract.js'
import { hostOf, stateIn } from '../../resolve/operation.js'
import { remembered } from '../../support/memory.js'

// A client can ask for thousands of statements, and for rows of which it selects nothing. The limits
// see a row only once it has come, so few statements are under way at a time.

const MOST_AT_ONCE = 16

/** Mutations take turns, so they may rightly need a read for each of thousands of rows. */
const EFFORT_PER_READ = { query: 500, subscription: 500, mutation: 0 }

/** The reads of one operation. */
export class Traffic {
  readonly #host: Host
  readonly #effortPerRead: number
  readonly #waiting: (() => void)[] = []
  #room = MOST_AT_ONCE

  constructor(host: Host, effortPerRead: number) {
    this.#host = host
    this.#effortPerRead = effortPerRead
  }

  /** Starts `read` when there is room, and counts the effort that it gives. */
  async carry(read: () => Promise<number>): Promise<void> {
    this.#host.exert(this.#effortPerRead)
    const mustWait = --this.#room < 0
    if (mustWait) await new Promise<void>((resume) => this.#waiting.push(resume))
    try {
      if (mustWait) this.#host.throwIfStopped()
      this.#host.exert(await read())
    } finally {
      this.#room++
      this.#waiting.shift()?.()
    }
  }
}

/** Gives nothing on another executor, or for a call that a unit test made. */
export function trafficOf(call: Call | undefined): Traffic | undefined {
  const host = call?.info && hostOf(call)
  if (!host) return undefined
  const create = (): Traffic => new Traffic(host, EFFORT_PER_READ[call.info.operation.operation])
  return remembered(stateIn(host).lasting, Traffic, create)
}
