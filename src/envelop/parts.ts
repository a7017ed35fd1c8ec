import type { ExecutionResult, OperationDefinitionNode } from 'graphql'
import type { Args } from '../execute/run/state.js'
import { type Policy, supervise } from '../request/supervise.js'
import { type Awaitable, andThen, ignore } from '../support/awaitable.js'
import { finishing } from '../support/finishing.js'
import { isAsyncIterable } from '../support/stream.js'
import type { Execute, Outcome } from './hooks.js'

/** A result in parts, of which one has been read. */
interface Begun {
  readonly first: ExecutionResult
  readonly rest: AsyncIterator<ExecutionResult>
}

/** `around` may have made its result anew, and a client reads on only after `hasNext`. */
function resumed({ first, rest }: Begun, shown: ExecutionResult): Outcome {
  const { data, errors, extensions, ...framing } = first
  const waiting = [{ ...shown, ...framing }]
  const parts: AsyncIterableIterator<ExecutionResult> = {
    [Symbol.asyncIterator]: () => parts,
    async next() {
      const value = waiting.pop()
      return value ? { done: false, value } : rest.next()
    },
    return: async () => (await rest.return?.()) ?? { done: true, value: undefined },
  }
  return parts
}

/** `supervise`, for a result that may come in parts. `around` is given the first, and the rest follow. */
export function superviseParts(
  policy: Policy,
  operation: OperationDefinitionNode,
  args: Args,
  execute: Execute,
): Awaitable<Outcome> {
  // With no `around`, a stream passes through untouched.
  if (!policy.around) return supervise(policy, operation, args, execute as never)
  let begun: Begun | undefined
  let hasReturned = false

  /** `around` may run the operation again, or answer without waiting for it. */
  function keepOnly(latest: Begun | undefined): void {
    ignore(begun?.rest.return?.())
    begun = latest
    if (hasReturned && latest) keepOnly(undefined)
  }

  function firstPartOf(outcome: Outcome): Awaitable<ExecutionResult> {
    if (!isAsyncIterable(outcome)) {
      keepOnly(undefined)
      return outcome
    }
    const rest = outcome[Symbol.asyncIterator]()
    return rest.next().then(({ value: first }) => {
      keepOnly({ first, rest })
      return first
    })
  }

  function withRest(shown: ExecutionResult): Outcome {
    if (!begun || !shown.data) return shown
    const parts = resumed(begun, shown)
    begun = undefined
    return parts
  }

  const run = (given: Args): Awaitable<ExecutionResult> => andThen(execute(given), firstPartOf)
  return finishing(
    () => andThen(supervise(policy, operation, args, run), withRest),
    () => {
      hasReturned = true
      keepOnly(undefined)
    },
  )
}
