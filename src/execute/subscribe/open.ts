import { type ExecutionResult, GraphQLError } from 'graphql'
import { extensionOf, IS_DROPPED, type Payload } from '../../resolve/contract.js'
import { HAS_NEW_SUBSCRIBE } from '../../resolve/graphql-versions.js'
import { type Awaitable, andThen } from '../../support/awaitable.js'
import { SKIP } from '../../support/skipping.js'
import { isAsyncIterable } from '../../support/stream.js'
import { executePlanned, executeRun } from '../execute.js'
import type { FieldPlan } from '../plan/model.js'
import { newRun, rootSelection, startRun } from '../run/start.js'
import type { Args, Run } from '../run/state.js'
import { inReadTurn } from '../transaction/read-turn.js'
import { runInTransaction } from '../transaction/transaction.js'
import { resultsOf } from './event-stream.js'
import { openingOf, openSource, type Source } from './source.js'

/** A stream of results, or the errors that kept it from opening. */
export type SubscriptionResult<Data = NonNullable<ExecutionResult['data']>> =
  AsyncGenerator<ExecutionResult<Data>, void, void> | ExecutionResult<Data>

type AroundEvent = (run: (args: Args) => Awaitable<ExecutionResult>) => Awaitable<ExecutionResult>

function executeEvent(opening: Run, args: Args): Awaitable<ExecutionResult> {
  return HAS_NEW_SUBSCRIBE ? executeRun(newRun(args, opening)) : executePlanned(args)
}

function isDropped(event: unknown): boolean {
  return !!(event as Payload | undefined)?.[IS_DROPPED]
}

/** Opens a subscription's field. `lifetime` is the signal that the opening call gets. */
export function openStream(
  run: Run,
  field: FieldPlan,
  lifetime: AbortSignal | undefined,
  aroundEvent: AroundEvent = (execute) => execute(run.args),
): Awaitable<SubscriptionResult> {
  function answer(rootValue: unknown): Awaitable<ExecutionResult | typeof SKIP> {
    // What `around` sees of a dropped event is no failure.
    const result = aroundEvent(({ contextValue }) =>
      andThen(executeEvent(run, { ...run.args, contextValue, rootValue }), (given) =>
        isDropped(rootValue) ? { data: null } : given,
      ),
    )
    return andThen(result, (given) => (isDropped(rootValue) ? SKIP : given))
  }
  function streamOf(source: Source): SubscriptionResult {
    if (!isAsyncIterable(source)) return { errors: source.errors ?? [] }
    return resultsOf(source, answer, lifetime, run.signal, field.isFolded)
  }

  // The time limit is for each event. A stream may well take longer to open.
  run.deadline = 0
  const { transaction, readTransaction } = extensionOf(run.args.schema) ?? {}
  const open = (within: Run): Awaitable<Source> => openSource(within, field, lifetime)
  const source = readTransaction
    ? runInTransaction(run, readTransaction, (within) => openingOf(within, open))
    : inReadTurn(transaction, run.context, () => open(run))
  return andThen<Source, SubscriptionResult>(source, streamOf)
}

/** `subscribe` with no way back to graphql-js. What is wrong with the request is in `errors`. */
export function subscribePlanned(
  args: Args,
  lifetime: AbortSignal | undefined,
  aroundEvent: AroundEvent,
): Awaitable<SubscriptionResult> {
  const run = startRun(args)
  if (!('compiled' in run)) return run
  let field: FieldPlan | undefined
  try {
    const selection = rootSelection(run)
    selection.fail?.(run)
    field = selection.fields[0]
  } catch (error) {
    return { errors: [error as GraphQLError] }
  }
  if (field) return openStream(run, field, lifetime ?? run.signal, aroundEvent)
  const message = 'The subscription selects no field: its only one is skipped.'
  return { errors: [new GraphQLError(message, { nodes: run.operation })] }
}
