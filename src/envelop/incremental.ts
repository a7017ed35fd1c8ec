import type { ExecutionResult, OperationDefinitionNode } from 'graphql'
import { compiledOf } from '../execute/plan/document.js'
import type { Args } from '../execute/run/state.js'
import { type Policy, supervise } from '../request/supervise.js'
import { extensionOf } from '../resolve/contract.js'
import { ignore } from '../support/awaitable.js'
import { isAsyncIterable } from '../support/stream.js'
import type { Execute, Outcome } from './hooks.js'

// Our executor gives one whole result, so `@defer` and `@stream` are left to the server's own.

/** A mutation needs our order, and a query in a transaction must end before that does. */
export function isIncremental(
  { schema, document }: Args,
  operation: OperationDefinitionNode,
): boolean {
  return (
    compiledOf(schema, document).experimental &&
    operation.operation === 'query' &&
    !!(schema.getDirective('defer') ?? schema.getDirective('stream')) &&
    !extensionOf(schema)?.readTransaction
  )
}

function startingWith(first: ExecutionResult, rest: AsyncIterator<ExecutionResult>): Outcome {
  const waiting = [first]
  const parts: AsyncIterableIterator<ExecutionResult> = {
    [Symbol.asyncIterator]: () => parts,
    next: async () => (waiting.pop() ? { done: false, value: first } : rest.next()),
    return: async () => (await rest.return?.()) ?? { done: true, value: undefined },
  }
  return parts
}

/** `around` is given the first part of the result, and the later parts follow what it returns. */
export async function executeIncrementally(
  policy: Policy,
  operation: OperationDefinitionNode,
  args: Args,
  execute: Execute,
): Promise<Outcome> {
  let rest: AsyncIterator<ExecutionResult> | undefined
  const dropRest = (): void => ignore(rest?.return?.())

  async function firstPart(given: Args): Promise<ExecutionResult> {
    dropRest()
    const outcome = await execute(given)
    rest = isAsyncIterable(outcome) ? outcome[Symbol.asyncIterator]() : undefined
    return rest ? (await rest.next()).value : (outcome as ExecutionResult)
  }

  try {
    const first = await supervise(policy, operation, args, firstPart)
    if (rest && first.data) return startingWith(first, rest)
    dropRest()
    return first
  } catch (error) {
    dropRest()
    throw error
  }
}
