import type { ExecutionResult } from 'graphql'
import type { Transaction } from '../../resolve/contract.js'
import { abortError } from '../abort.js'
import { errorOf } from '../run/failures.js'
import { Failure, type Run } from '../run/state.js'
import { clientLeftError, watch } from '../run/stopping.js'
import type { Work } from './attempt.js'
import { type Outcome, outcomeOf, type Thrown } from './outcome.js'
import { Tries } from './tries.js'

/** Calls the transaction, while watching for the operation's time to pass or its client to leave. */
async function call<Result>(
  transaction: Transaction,
  first: Run,
  tries: Tries<Result>,
): Promise<Thrown> {
  const abort = (): void => tries.stop(clientLeftError())
  first.signal?.addEventListener('abort', abort)
  const unwatch = watch(first, first.args.supervision?.client, tries.stop)
  try {
    if (!tries.stoppedBy) await transaction(tries.run, first.context)
    return undefined
  } catch (error) {
    return { error }
  } finally {
    unwatch()
    first.signal?.removeEventListener('abort', abort)
  }
}

async function respond<Result>(
  outcome: Outcome<Result>,
  first: Run,
): Promise<Result | ExecutionResult> {
  const report = first.args.supervision?.report
  // A caller that has aborted is still told of writes that were, or may have been, kept.
  if (outcome.name === 'kept') {
    await outcome.by.agenda.keep(report)
    return outcome.by.work.response()
  }
  if (outcome.name === 'unknown') report?.(outcome.error)
  else if (first.signal?.aborted)
    throw abortError(first, { errors: [clientLeftError()], data: null })
  if (outcome.name === 'undone') return outcome.by.work.response()
  return { errors: [errorOf(first, new Failure(outcome.error, undefined))], data: null }
}

/** Runs work through the fold's `transaction` or `readTransaction`, and answers once that has ended. */
export async function runInTransaction<Result>(
  first: Run,
  transaction: Transaction,
  workOf: (run: Run) => Work<Result>,
): Promise<Result | ExecutionResult> {
  const option = first.operation.operation === 'mutation' ? 'transaction' : 'readTransaction'
  const tries = new Tries(first, workOf)
  const outcome = outcomeOf(tries, await call(transaction, first, tries), option)
  await tries.end()
  for (const each of tries.all) {
    if (outcome.name === 'kept' && each === outcome.by) continue
    each.agenda.drop()
    each.work.discard?.()
  }
  return respond(outcome, first)
}
