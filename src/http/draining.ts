import { assertOptions } from '../support/assert-options.js'

export interface DrainOptions {
  /** The milliseconds after which what still runs is cut off. The default is 10,000. */
  readonly timeout?: number | undefined
}

/** A listener, or the options of a WebSocket server. */
export interface Drainable {
  /**
   * Starts nothing new, lets running operations finish, and ends streams so that their clients
   * reconnect. What is left at the timeout is cut off.
   */
  drain(options?: DrainOptions): Promise<void>
}

export function timeoutOf(options: DrainOptions = {}): number {
  assertOptions(options, { timeout: 'number' })
  const { timeout = 10_000 } = options
  if (timeout >= 0 && timeout < 2 ** 31) return timeout
  throw new TypeError(`The option timeout must be a number from 0 to ${2 ** 31 - 1}.`)
}

/** Whether the work ends before the time does. */
export function endsWithin(timeout: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(false), timeout)
    work.then(() => resolve(true), reject).then(() => clearTimeout(timer))
  })
}

/** Something that a server has open: a request, or a socket. */
export interface Open {
  /** Ends as soon as nothing would be lost. */
  windDown(): void
  cutOff(): void
}

/** All that a server has open, so that it can wait for their end. */
export class OpenSet {
  isDraining = false
  // Numbered places, since adding to a `Set` and deleting from it costs each request too much.
  readonly #places: (Open | undefined)[] = []
  readonly #free: number[] = []
  readonly #waiting: (() => void)[] = []

  get #isEmpty(): boolean {
    return this.#free.length === this.#places.length
  }

  /** Gives the place to hand to `release`, once. */
  add(open: Open): number {
    const place = this.#free.pop() ?? this.#places.length
    this.#places[place] = open
    return place
  }

  release(place: number): void {
    this.#places[place] = undefined
    this.#free.push(place)
    if (this.isDraining && this.#isEmpty) for (const wake of this.#waiting.splice(0)) wake()
  }

  async drain(options: DrainOptions | undefined): Promise<void> {
    const timeout = timeoutOf(options)
    this.isDraining = true
    if (this.#isEmpty) return
    const emptied = new Promise<void>((resolve) => this.#waiting.push(resolve))
    for (const open of this.#places) open?.windDown()
    if (await endsWithin(timeout, emptied)) return
    for (const open of this.#places) open?.cutOff()
  }
}
