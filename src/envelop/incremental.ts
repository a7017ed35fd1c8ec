import type { ExecutionResult } from 'graphql'
import { unlessAborted } from '../execute/abort.js'
import { executePlanned } from '../execute/execute.js'
import { compiledOf } from '../execute/plan/document.js'
import { operationOf } from '../execute/run/start.js'
import type { Args, RunLimits } from '../execute/run/state.js'
import { withFewErrors } from '../request/limits/errors.js'
import type { SupervisedArgs } from '../request/supervise.js'
import { extensionOf, READ_TURN, type ReadTurn } from '../resolve/contract.js'
import { type Awaitable, andThen, ignore } from '../support/awaitable.js'
import { isAsyncIterable } from '../support/stream.js'
import { Allowance, type Piece } from './allowance.js'
import type { Execute, Outcome } from './hooks.js'

// Our executor gives one whole result, so `@defer` and `@stream` are left to the server's own.

interface Part extends Piece {
  readonly incremental?: readonly Piece[]
  readonly hasNext?: boolean
}

/** A mutation needs our order, and a query in a transaction must end before that does. */
function isIncremental({ schema, document, operationName }: Args): boolean {
  const compiled = compiledOf(schema, document)
  if (!compiled.experimental || extensionOf(schema)?.readTransaction) return false
  const operation = operationOf(compiled, operationName)
  return (
    typeof operation === 'object' &&
    operation.operation === 'query' &&
    !!(schema.getDirective('defer') ?? schema.getDirective('stream'))
  )
}

/** Gives what the work gives, or nothing once the allowance has stopped it. */
async function within<Value>(
  allowance: Allowance,
  work: () => Awaitable<Value>,
): Promise<Value | undefined> {
  const { signal } = allowance
  if (allowance.stoppedBy || signal.aborted) return undefined
  try {
    return await unlessAborted(Promise.resolve(work()), signal, () => signal.reason)
  } catch (error) {
    if (signal.aborted) return undefined
    allowance.end()
    throw error
  }
}

/** What may be sent of a part: nothing, once a limit is passed. */
function admitted(part: Part, allowance: Allowance, limits?: RunLimits): Part | undefined {
  if (!limits) return part
  const pieces = part.incremental?.map((piece) => withFewErrors(piece, limits))
  for (const piece of part.incremental ?? [part]) allowance.spend(piece)
  if (allowance.stoppedBy) return undefined
  return pieces ? { ...part, incremental: pieces } : withFewErrors(part, limits)
}

function stopped({ stoppedBy }: Allowance): ExecutionResult {
  return { errors: stoppedBy ? [stoppedBy] : [] }
}

function limitedParts(
  source: AsyncIterator<Part>,
  allowance: Allowance,
  limits: RunLimits | undefined,
): AsyncIterable<Part> {
  const done = { done: true, value: undefined } as const
  let state: 'unread' | 'begun' | 'ended' = 'unread'
  // Also when nobody reads on, as after a client has left.
  const close = (): void => ignore(source.return?.())
  if (allowance.signal.aborted) close()
  else allowance.signal.addEventListener('abort', close)

  function end(): typeof done {
    state = 'ended'
    allowance.end()
    return done
  }

  async function next(): Promise<IteratorResult<Part>> {
    const step = await within(allowance, () => source.next())
    if (state === 'ended' || step?.done) return end()
    const part = step && admitted(step.value, allowance, limits)
    const value = part ?? {
      ...stopped(allowance),
      ...(state === 'unread' && { data: null }),
      hasNext: false,
    }
    state = 'begun'
    if (value.hasNext === false) end()
    return { done: false, value }
  }

  const parts = { next, return: async () => end(), [Symbol.asyncIterator]: () => parts }
  return parts
}

async function executeInParts(
  { supervision: { limits, client }, ...args }: SupervisedArgs,
  execute: Execute,
): Promise<Outcome> {
  const allowance = new Allowance(limits, args.signal ?? client)
  const outcome = await within(allowance, () =>
    execute({ ...args, signal: allowance.signal } as Args),
  )
  if (isAsyncIterable(outcome)) {
    return limitedParts(outcome[Symbol.asyncIterator](), allowance, limits)
  }
  const whole = outcome && admitted(outcome, allowance, limits)
  allowance.end()
  return whole ?? { ...stopped(allowance), data: null }
}

/** Runs a query that asks for parts on the server's executor, and everything else on ours. */
export function executeOrStream(args: SupervisedArgs, serversOwn: Execute): Awaitable<Outcome> {
  if (!isIncremental(args)) return executePlanned(args)
  const { transaction } = extensionOf(args.schema) ?? {}
  const turn = (transaction as { [READ_TURN]?: ReadTurn })?.[READ_TURN]?.(args.contextValue)
  if (!turn) return executeInParts(args, serversOwn)
  // On a single connection, a later part would see writes that may still be undone.
  return andThen(turn, (release) => {
    release()
    return executePlanned(args)
  })
}
