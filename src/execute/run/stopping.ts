import { GraphQLError } from 'graphql'
import { extensionOf, type Host } from '../../resolve/contract.js'
import { isPlainObject } from '../../support/data.js'
import { limitError } from '../limit-error.js'
import type { Departure, Run } from './state.js'

// An execution ends early when it passes a limit or loses its client.

/** A failure costs about as much time as this many values. */
export const VALUES_PER_FAILURE = 20

/** Tells resolvers, through their signal, that nobody waits for them any more. */
export function finish(run: Run): void {
  run.finished = true
  // It leads to the result, which must not outlive the response in the engine's old generation.
  if (run.host && run.stopped) run.host.state = undefined
  run.controller?.abort(run.stoppedBy ?? run.signal?.reason)
}

export function signalFor(run: Run): AbortSignal {
  run.controller ??= new AbortController()
  if (run.finished) finish(run)
  return run.controller.signal
}

/** Ends the execution with this one error. */
export function stop(run: Run, error: GraphQLError): void {
  if (run.stopped) return
  run.stopped = true
  run.stoppedBy = error
  finish(run)
  run.onDone?.()
}

function timeError({ args }: Run): GraphQLError {
  const limit = args.supervision?.limits?.milliseconds
  return limitError('milliseconds', `The operation took more than ${limit} ms`)
}

export function throwIfStopped(run: Run): void {
  // A timer cannot fire while sync resolvers, or settled promises, keep the thread busy.
  if (run.deadline && !run.stopped && Date.now() > run.deadline) stop(run, timeError(run))
  if (run.stopped) throw run.stoppedBy ?? new Error('The operation has ended.')
}

export function stopIfOverBudget(run: Run): void {
  if (run.stopped || (run.valuesLeft >= 0 && run.lengthLeft >= 0)) return
  const limit = run.valuesLeft < 0 ? 'resultValues' : 'resultLength'
  const counted = run.valuesLeft < 0 ? 'values' : 'characters'
  const most = run.args.supervision?.limits?.[limit]
  stop(run, limitError(limit, `The operation needs more than ${most} ${counted}`))
}

const MAY_NEED_ESCAPES = /[^ !#-[\]-\ud7ff]/

/** Below this many characters, even a result of nothing but escapes is harmless. */
const FEW_CHARACTERS = 1_000_000

/** JSON writes some characters as six, so a long result is counted again as it will be sent. */
export function countEscapes(run: Run, data: unknown): void {
  const most = run.args.supervision?.limits?.resultLength ?? Infinity
  if (most === Infinity || most - run.lengthLeft < Math.max(FEW_CHARACTERS, most / 6)) return
  function visit(value: unknown): void {
    if (typeof value === 'string') {
      if (MAY_NEED_ESCAPES.test(value))
        run.lengthLeft -= JSON.stringify(value).length - value.length - 2
    } else if (Array.isArray(value)) {
      for (const item of value) if (run.lengthLeft >= 0) visit(item)
    } else if (isPlainObject(value)) {
      for (const key in value) if (run.lengthLeft >= 0) visit(value[key])
    }
  }
  visit(data)
}

/** Counts work that is about to start. */
export function spend(run: Run, values: number, characters: number): void {
  run.valuesLeft -= values
  run.lengthLeft -= characters
  if (run.valuesLeft < 0 || run.lengthLeft < 0) {
    stopIfOverBudget(run)
    throwIfStopped(run)
  }
}

/** Counts costly work that leaves no trace in the result. It has an allowance of its own. */
export function exert(run: Run, effort: number): void {
  run.effortLeft -= effort
  if (run.effortLeft >= 0) return
  const most = run.args.supervision?.limits?.resultValues
  const excess = `The operation needs more work than ${most} values take`
  if (!run.stopped) stop(run, limitError('resultValues', excess))
  throwIfStopped(run)
}

export function clientLeftError(): GraphQLError {
  return new GraphQLError('The request was cancelled.', { extensions: { code: 'CANCELLED' } })
}

// Timers take a 32-bit delay.
const LONGEST_DELAY = 2 ** 31 - 1

/** Calls `onStop` when the time passes or the client leaves. Returns the function that ends the watch. */
export function watch(
  run: Run,
  client: Departure | undefined,
  onStop: (error: GraphQLError) => void,
): () => void {
  const leave = (): void => onStop(clientLeftError())
  const delay = Math.min(run.deadline - Date.now(), LONGEST_DELAY)
  const timer = run.deadline ? setTimeout(() => onStop(timeError(run)), delay) : undefined
  client?.addEventListener('abort', leave)
  if (client?.aborted) leave()
  return () => {
    if (timer !== undefined) clearTimeout(timer)
    client?.removeEventListener('abort', leave)
  }
}

export function hostFor(run: Run): Host {
  const { supervision } = run.args
  run.host ??= {
    state: undefined,
    transaction: run.attempt && extensionOf(run.args.schema)?.transaction,
    listsAllIssues: !!supervision && (supervision.limits?.errors ?? Infinity) === Infinity,
    noteLeft: (besideRight) => run.attempt?.noteLeft(besideRight),
    exert: (effort) => exert(run, effort),
    spend: (values, characters) => spend(run, values, characters),
    throwIfStopped: () => throwIfStopped(run),
    signal: () => signalFor(run),
  }
  return run.host
}
