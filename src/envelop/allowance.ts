import type { ExecutionResult, GraphQLError } from 'graphql'
import { limitError } from '../execute/limit-error.js'
import type { Departure, RunLimits } from '../execute/run/state.js'
import { clientLeftError, VALUES_PER_FAILURE } from '../execute/run/stopping.js'
import { isObject } from '../support/data.js'

/** The first part of a result, or an entry of a later one. */
export interface Piece extends ExecutionResult {
  readonly items?: readonly unknown[] | null
}

/** Yoga's executor makes a few checks that are no field's. */
const SPARE_CHECKS = 100

/** The limits on a result, for an executor that knows only an `AbortSignal`. */
export class Allowance {
  readonly #controller = new AbortController()
  readonly signal = this.#controller.signal
  /** The limit that was passed, or the client's leaving. */
  stoppedBy: GraphQLError | undefined
  readonly #deadline: number
  readonly #timer: ReturnType<typeof setTimeout> | undefined
  readonly #leave = (): void => this.#stop(clientLeftError())
  #checks = 0
  #values = 0
  #characters = 0

  constructor(
    private readonly limits: RunLimits | undefined,
    private readonly client: Departure | undefined,
  ) {
    const time = limits?.milliseconds ?? Infinity
    this.#deadline = Date.now() + time
    // Timers take a 32-bit delay.
    if (time < 2 ** 31) this.#timer = setTimeout(() => this.#stopForTime(), time)
    // Yoga's executor calls this before each field, so work is counted before it gives any result.
    this.signal.throwIfAborted = () => this.#check()
    client?.addEventListener('abort', this.#leave)
    if (client?.aborted) this.#leave()
  }

  /** Counts what is about to be sent. */
  spend({ data, items, errors = [] }: Piece): void {
    this.#count(data ?? items)
    for (const { message } of errors) {
      this.#values += VALUES_PER_FAILURE
      this.#characters += message.length
    }
    const { resultValues = Infinity, resultLength = Infinity } = this.limits ?? {}
    if (this.#values > resultValues) this.#stopForValues()
    if (this.#characters > resultLength) {
      this.#stop(
        limitError('resultLength', `The operation needs more than ${resultLength} characters`),
      )
    }
  }

  /** Tells what still runs that nobody waits for it. */
  end(): void {
    clearTimeout(this.#timer)
    this.client?.removeEventListener('abort', this.#leave)
    this.#controller.abort(this.stoppedBy)
  }

  #count(value: unknown): void {
    if (typeof value === 'string') this.#characters += value.length
    if (!isObject(value)) return
    const hasKeys = !Array.isArray(value)
    for (const key of Object.keys(value)) {
      this.#values++
      if (hasKeys) this.#characters += key.length
      this.#count(value[key])
    }
  }

  #check(): void {
    if (!this.stoppedBy && this.limits) {
      if (++this.#checks > this.limits.resultValues + SPARE_CHECKS) this.#stopForValues()
      if (Date.now() > this.#deadline) this.#stopForTime()
    }
    if (this.signal.aborted) throw this.signal.reason
  }

  #stopForValues(): void {
    const most = this.limits?.resultValues
    this.#stop(limitError('resultValues', `The operation needs more than ${most} values`))
  }

  #stopForTime(): void {
    const most = this.limits?.milliseconds
    this.#stop(limitError('milliseconds', `The operation took more than ${most} ms`))
  }

  #stop(error: GraphQLError): void {
    if (this.stoppedBy || this.signal.aborted) return
    this.stoppedBy = error
    // Aborted in the middle of an object, Yoga's executor leaves its other fields to reject unhandled.
    Promise.resolve().then(() => this.end())
  }
}
