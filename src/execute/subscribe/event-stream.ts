import type { ExecutionResult } from 'graphql'
import { HAS_NEW_SUBSCRIBE } from '../../resolve/graphql-versions.js'
import { type Awaitable, ignore } from '../../support/awaitable.js'
import { type SKIP, withoutSkipped } from '../../support/skipping.js'
import { unlessAborted } from '../abort.js'

// The stream of results over a source of events. The two majors pass `return` and `throw` on to the
// source in different ways, and a source can tell.

export type Results = AsyncGenerator<ExecutionResult, void, void>

type Execute = (event: unknown) => Awaitable<ExecutionResult>

type ExecuteOrSkip = (event: unknown) => Awaitable<ExecutionResult | typeof SKIP>

async function quietly(call: () => unknown): Promise<void> {
  try {
    await call()
  } catch {
    // The stream is ending for another reason, which is the one to report.
  }
}

function asResults(methods: Pick<Results, 'next' | 'return' | 'throw'>): Results {
  const results = { ...methods, [Symbol.asyncIterator]: () => results }
  // For `await using`, where the runtime has it.
  const { asyncDispose } = Symbol as { asyncDispose?: symbol }
  if (asyncDispose) Object.assign(results, { [asyncDispose]: () => methods.return() })
  return results as Results
}

/** graphql 16: each call goes straight to the source, whose answer is the stream's. */
function forwarding(events: AsyncIterable<unknown>, execute: Execute): Results {
  const source = events[Symbol.asyncIterator]()

  async function closeAndThrow(error: unknown): Promise<never> {
    await quietly(() => source.return?.())
    throw error
  }

  async function answer(step: IteratorResult<unknown>): Promise<IteratorResult<ExecutionResult>> {
    try {
      return step.done ? step : { value: await execute(step.value), done: false }
    } catch (error) {
      return closeAndThrow(error)
    }
  }

  return asResults({
    next: async () => answer(await source.next()),
    return: async () =>
      answer(source.return ? await source.return() : { value: undefined, done: true }),
    throw: async (error) =>
      source.throw ? answer(await source.throw(error)) : closeAndThrow(error),
  })
}

/** graphql 17: a generator, whose source hears of an early end first, in case it is waiting. */
function generating(events: AsyncIterable<unknown>, execute: Execute): Results {
  const source = events[Symbol.asyncIterator]()
  let isOver = false

  const generator = (async function* (): Results {
    for await (const event of events) yield execute(event)
  })()

  async function warnSource(call: () => unknown): Promise<void> {
    if (isOver) return
    isOver = true
    await quietly(call)
  }

  return asResults({
    async next() {
      const step = await generator.next()
      isOver ||= !!step.done
      return step
    },
    return: () => warnSource(() => source.return?.()).then(() => generator.return()),
    throw: (error) =>
      warnSource(() => (source.throw ? source.throw(error) : source.return?.())).then(() =>
        generator.throw(error),
      ),
  })
}

/** Closes the stream when the signal aborts. */
function closingOnAbort(stream: Results, signal: AbortSignal): void {
  const { next, return: end } = stream
  const close = (): void => ignore(stream.return())
  const unwatch = (): void => signal.removeEventListener('abort', close)
  stream.return = (value) => {
    unwatch()
    return end(value)
  }
  stream.next = () => {
    const step = next()
    step.then(
      ({ done }) => done && unwatch(),
      () => {},
    )
    return step
  }
  if (signal.aborted) close()
  else signal.addEventListener('abort', close)
}

/** `lifetime` closes the stream. `signal` also rejects the `next()` that waits, and all later ones. */
export function resultsOf(
  events: AsyncIterable<unknown>,
  execute: ExecuteOrSkip,
  lifetime: AbortSignal | undefined,
  signal: AbortSignal | undefined,
  maySkip: boolean,
): Results {
  const all = (HAS_NEW_SUBSCRIBE ? generating : forwarding)(events, execute as Execute)
  const results = maySkip ? withoutSkipped<ExecutionResult>(all) : all
  for (const each of new Set([lifetime, signal])) if (each) closingOnAbort(results, each)
  if (!signal) return results
  const { next } = results
  results.next = () =>
    signal.aborted
      ? Promise.reject(signal.reason)
      : unlessAborted(next(), signal, () => signal.reason)
  return results
}
