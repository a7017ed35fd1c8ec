import { GraphQLError, locatedError, responsePathAsArray } from 'graphql'
import { WRAPS_ROOT_ERRORS } from '../../resolve/graphql-versions.js'
import { isGraphQLError } from '../graphql-error.js'
import { placeError } from '../locations.js'
import { pathOf } from './position.js'
import { Failure, type Position, type Run } from './state.js'
import { stopIfOverBudget, VALUES_PER_FAILURE } from './stopping.js'

/** Marks an error as one about a result that does not fit its type. */
export function invalidResult(run: Run, error: unknown): unknown {
  if (!run.args.supervision?.mask) return error
  run.invalidResults ??= new Set()
  run.invalidResults.add(error)
  return error
}

function isDiscarded(at: Position | undefined): boolean {
  return !!at && (at.state === 'nulled' || isDiscarded(at.parent))
}

export function failureAt(at: Position, cause: unknown): Failure {
  if (cause instanceof Failure) return cause
  const { run } = at
  run.attempt?.noteFailure(cause)
  run.valuesLeft -= VALUES_PER_FAILURE
  stopIfOverBudget(run)
  return new Failure(cause, at)
}

/** Records a failure and gives null, or throws it on when the position cannot be null. */
export function fail(at: Position, cause: unknown): null {
  const { run } = at
  const failure = failureAt(at, cause)
  at.state = 'failed'
  if (at.parent && (at.shape.required || run.stopped)) throw failure
  if (!isDiscarded(at)) {
    const most = run.args.supervision?.limits?.errors ?? Infinity
    if (run.failures.length < Math.max(most, 1)) run.failures.push(failure)
    else run.failuresLeftOut++
  }
  at.state = 'nulled'
  return null
}

export function errorOf(run: Run, { cause, at }: Failure): GraphQLError {
  const path = at?.parent && responsePathAsArray(pathOf(at))
  const shown = run.args.supervision?.mask?.(cause, path, !!run.invalidResults?.has(cause)) ?? cause
  if (!path) {
    const isReady = isGraphQLError(shown) || (at && !WRAPS_ROOT_ERRORS)
    return isReady ? (shown as GraphQLError) : locatedError(shown, undefined)
  }
  const error = locatedError(shown, undefined, path)
  return error === shown || error.nodes ? error : placeError(error, at.shape.field.nodes)
}

/** The last entry of a list of errors that was cut short. */
export function leftOutError(count: number): GraphQLError {
  return new GraphQLError(`${count} more ${count === 1 ? 'error was' : 'errors were'} left out.`, {
    extensions: { code: 'ERRORS_LEFT_OUT', count },
  })
}

export function errorsOf(run: Run): GraphQLError[] {
  if (run.stoppedBy) return [run.stoppedBy]
  const errors = run.failures.map((failure) => errorOf(run, failure))
  return run.failuresLeftOut ? [...errors, leftOutError(run.failuresLeftOut)] : errors
}
