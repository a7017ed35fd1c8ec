import type { ExecutionResult } from 'graphql'
import { STOPS_AT_RESPONSE } from '../../resolve/graphql-versions.js'
import { fillFields } from './complete.js'
import { errorsOf, fail } from './failures.js'
import { rootPosition } from './position.js'
import { rootSelection } from './start.js'
import type { Position, Run } from './state.js'
import { countEscapes, finish, stopIfOverBudget } from './stopping.js'

/** Starts the top-level fields. If the run is not over on return, `run.onDone` will be called. */
export function runRoot(run: Run): Position {
  const root = rootPosition(run)
  try {
    fillFields(root, rootSelection(run), run.args.rootValue)
  } catch (error) {
    fail(root, error)
  }
  return root
}

export function isOver({ run, state, pending }: Position): boolean {
  return run.stopped || state !== 'open' || !pending
}

export function endRun(run: Run, root: Position | undefined): void {
  if (!run.stopped) countEscapes(run, root?.container)
  // The last strings were counted after the last check.
  stopIfOverBudget(run)
  run.onDone = undefined
  // graphql 16 goes on with fields whose results it has discarded, and so does the drop-in.
  run.stopped ||= STOPS_AT_RESPONSE || !!(run.args.supervision ?? run.attempt)
  finish(run)
}

export function responseOf({ run, state, container }: Position): ExecutionResult {
  // No literal with members, for the reason that `Run` is a class.
  const response: ExecutionResult = {}
  if (run.stoppedBy || run.failures.length) response.errors = errorsOf(run)
  response.data = state === 'nulled' || run.stoppedBy ? null : container
  return response
}
