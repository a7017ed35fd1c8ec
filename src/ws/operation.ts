import { type ExecutionResult, GraphQLError } from 'graphql'
import { unlessAborted } from '../execute/abort.js'
import type { Results } from '../execute/subscribe/event-stream.js'
import type { SubscriptionResult } from '../execute/subscribe/open.js'
import { masking } from '../http/masking.js'
import { withoutHttp } from '../http/refusals.js'
import type { Reporter } from '../http/reporter.js'
import { withFewErrors } from '../request/limits/errors.js'
import type { AllLimits } from '../request/limits/limits.js'
import { isAsyncIterable } from '../support/stream.js'

type Start = (client: AbortSignal) => Promise<SubscriptionResult>

/**
 * One operation on a socket. graphql-ws says that a client has cancelled only by closing a stream,
 * so it gets one for a query and a mutation too, before any of the work has started.
 */
export class SocketOperation {
  /** A subscription has no end of its own to wait for. */
  isSubscription = false
  readonly #lifetime = new AbortController()
  /** `busy` lasts while a result is being made or sent, even after its client has cancelled. */
  #state: 'idle' | 'busy' | 'ended' = 'idle'

  constructor(
    readonly reporter: Reporter,
    private readonly limits: AllLimits | undefined,
    private readonly onEnd: () => void,
  ) {}

  /** Stops a query, undoes a transaction, or closes a source. */
  cancel(): void {
    this.#lifetime.abort()
    if (this.#state === 'idle') this.end()
  }

  end(): void {
    if (this.#state === 'ended') return
    this.#state = 'ended'
    this.#lifetime.abort()
    this.onEnd()
  }

  /** What the client may see of a result, with errors of the class that graphql-ws asks for. */
  present(result: ExecutionResult): ExecutionResult {
    if (!result.errors) return result
    const [{ errors = [] }] = withoutHttp(this.reporter.present(result))
    const shown = errors.map((error) =>
      Object.assign(new GraphQLError(error.message), { toJSON: () => error }),
    )
    return { ...result, errors: shown }
  }

  /** The result for a failure outside any field. */
  failure(cause: unknown): ExecutionResult {
    const mask = masking((error) => this.reporter.report(error))
    const error = mask(cause, undefined, false) ?? (cause as GraphQLError)
    return this.present(withFewErrors({ errors: [error] }, this.limits))
  }

  async *#results(start: Start): AsyncGenerator<ExecutionResult, void, void> {
    const { signal } = this.#lifetime
    if (signal.aborted) return
    this.#state = 'busy'
    try {
      const opened = await start(signal)
      if (!isAsyncIterable(opened)) {
        if (!signal.aborted) yield this.present(opened as ExecutionResult)
        return
      }
      while (!signal.aborted) {
        // A source that has been closed may never answer.
        const step = await unlessAborted((opened as Results).next(), signal, () => signal.reason)
        if (step.done) return
        yield this.present(step.value)
      }
    } catch (cause) {
      if (signal.aborted && cause === signal.reason) return
      const failure = this.failure(cause)
      if (!signal.aborted) yield failure
    } finally {
      this.end()
    }
  }

  /** The stream that graphql-ws sends. */
  stream(start: Start): AsyncIterableIterator<ExecutionResult> {
    const results = this.#results(start)
    const stream: AsyncIterableIterator<ExecutionResult> = {
      [Symbol.asyncIterator]: () => stream,
      next: () => results.next(),
      // A generator would hold this back until its next result.
      return: async () => {
        this.cancel()
        return { done: true, value: undefined }
      },
    }
    return stream
  }
}
