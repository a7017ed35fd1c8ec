import type { ExecutionResult, OperationDefinitionNode } from 'graphql'
import type { Args, Supervision } from '../execute/run/state.js'
import { type SubscriptionResult, subscribePlanned } from '../execute/subscribe/open.js'
import { type Awaitable, andThen, isThenable } from '../support/awaitable.js'
import { isObject } from '../support/data.js'
import { isAsyncIterable } from '../support/stream.js'
import { withFewErrors } from './limits/errors.js'
import type { AllLimits } from './limits/limits.js'
import type { Around } from './options.js'
import { contextFor } from './other-context.js'

/** What a server or an executor does about each of its operations. */
export interface Policy {
  readonly limits: AllLimits | undefined
  readonly around?: Around | undefined
}

export type SupervisedArgs = Args & { readonly supervision: Supervision }

type Execute = (args: Args) => Awaitable<ExecutionResult>

function checked(result: ExecutionResult): ExecutionResult {
  if (isObject(result)) return result
  throw new TypeError('The option around must return a result, such as that of run().')
}

function bounded(
  result: Awaitable<ExecutionResult>,
  { limits }: Policy,
): Awaitable<ExecutionResult> {
  return isThenable(result)
    ? result.then((settled) => withFewErrors(settled, limits))
    : withFewErrors(result, limits)
}

/** Runs an operation, or one event of a subscription, inside `around` and with few errors. */
export function supervise(
  policy: Policy,
  operation: OperationDefinitionNode,
  args: Args,
  execute: Execute,
): Awaitable<ExecutionResult> {
  const { around } = policy
  if (!around) return bounded(execute(args), policy)
  const run = (given?: unknown): Awaitable<ExecutionResult> =>
    bounded(
      execute({ ...args, contextValue: contextFor(around, given, args.contextValue) }),
      policy,
    )
  const result = around(run, {
    kind: operation.operation,
    name: operation.name?.value,
    document: args.document,
    variables: args.variableValues ?? undefined,
    context: args.contextValue,
  })
  return andThen(result, checked)
}

/** Opens a subscription whose events are each supervised. */
export function superviseStream(
  policy: Policy,
  operation: OperationDefinitionNode,
  args: Args,
  lifetime: AbortSignal | undefined,
): Awaitable<SubscriptionResult> {
  const opened = subscribePlanned(args, lifetime, (run) => supervise(policy, operation, args, run))
  return andThen(opened, (result) =>
    isAsyncIterable(result) ? result : withFewErrors(result as ExecutionResult, policy.limits),
  )
}
