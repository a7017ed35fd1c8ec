import { isThenable } from '../../support/awaitable.js'
import { isObject } from '../../support/data.js'
import { fail, failureAt } from './failures.js'
import { extrasOf } from './position.js'
import {
  countSerialTicks,
  throwIfPostponed,
  ticksFromChild,
  ticksFromSeries,
  whenFailureArrives,
  whenSuccessArrives,
} from './promise-timing.js'
import { roomTakenBy, startNextPart } from './room.js'
import type { Fill, Position, Queue, Run } from './state.js'
import { throwIfStopped } from './stopping.js'

// Results are written into their place as they arrive, and each position counts what it still
// waits for, so that one promise from a resolver costs one `then`.

export function stopIfAborted({ run }: Position): void {
  if (run.signal?.aborted) throw new Error('Aborted!')
}

/** Drops a value that will not be completed. Its promises must not reject unhandled. */
export function abandon(run: Run, value: unknown): void {
  if (Array.isArray(value) || value instanceof Set) {
    for (const item of value) abandon(run, item)
  } else if (isThenable(value)) {
    const dropped = Promise.resolve(value).then(
      (settled) => abandon(run, settled),
      () => {},
    )
    run.attempt?.track(dropped)
  }
}

/** An item that waits for its turn. A thenable may do its work on each `then`, so it gets one. */
export function held(run: Run, item: unknown): unknown {
  if (Array.isArray(item)) return item.map((each) => held(run, each))
  if (!isThenable(item)) return item
  const promise = Promise.resolve(item)
  abandon(run, promise)
  return promise
}

/** Fails a position whose parent has counted it as pending. */
function failLater(at: Position, cause: unknown, ticks: number): void {
  if (at.state !== 'open' || at.run.stopped) return
  at.state = 'failed'
  whenFailureArrives(at, cause, ticks, (reported) => {
    try {
      fail(at, reported)
    } catch (error) {
      return failLater(at.parent, error, ticksFromChild(at.parent))
    }
    if (at.parent) at.parent.container[at.key] = null
    release(at)
  })
}

/** Goes on from a position that has nothing left to wait for. */
function settle(at: Position, ticks: number): void {
  const { extras } = at
  const resume = extras?.resume
  try {
    throwIfPostponed(at)
    if (resume) {
      extras.resume = undefined
      resume()
    }
  } catch (error) {
    failLater(at, error, resume ? ticksFromSeries(at) : ticks)
    return
  }
  if (!at.pending) whenSuccessArrives(at, ticks, release)
}

function release({ parent, run }: Position): void {
  if (!parent) run.onDone?.()
  else if (parent.state === 'open' && !--parent.pending) settle(parent, ticksFromChild(parent))
}

/** Goes on at a position with a value that it has waited for. */
function proceed(at: Position, next: Fill, value: unknown): void {
  const { run } = at
  if (run.stopped) {
    abandon(run, value)
    return
  }
  at.pending--
  try {
    if (run.signal?.aborted) abandon(run, value)
    stopIfAborted(at)
    at.parent.container[at.key] = next(at, value)
  } catch (error) {
    failLater(at, error, at.ticks)
    return
  }
  if (!at.pending) settle(at, at.ticks)
}

/** Whether so many promises are pending that an object or a list, which may start more, must wait. */
export function isCrowded(run: Run, value: unknown): boolean {
  return run.roomToWait <= 0 && isObject(value)
}

/** Puts a value off until some of the pending promises have settled, and gives null until then. */
export function enqueue(at: Position, next: Fill, value: unknown): null {
  const { run } = at
  at.pending++
  run.queue ??= { places: [], fills: [], values: [], first: 0 }
  run.queue.places.push(at)
  run.queue.fills.push(next)
  // A list may hold promises, which must not reject unhandled while it waits.
  run.queue.values.push(Array.isArray(value) ? held(run, value) : value)
  return null
}

function resumeQueue(run: Run, queue: Queue): void {
  if (!startNextPart(run)) return
  while (run.roomToWait > 0 && queue.first < queue.places.length) {
    const index = queue.first++
    proceed(queue.places[index] as Position, queue.fills[index] as Fill, queue.values[index])
  }
  if (queue.first === queue.places.length) run.queue = undefined
}

function arrive(at: Position, next: Fill, value: unknown): void {
  const { run } = at
  run.roomToWait += roomTakenBy(at.shape)
  if (isCrowded(run, value)) {
    at.pending--
    enqueue(at, next, value)
  } else proceed(at, next, value)
  if (run.queue) resumeQueue(run, run.queue)
}

function arriveFailed(this: Position, error: unknown): void {
  const { run } = this
  run.roomToWait += roomTakenBy(this.shape)
  // Counted at once, before the queue starts more fields that may fail too.
  failLater(this, failureAt(this, error), this.ticks)
  if (run.queue) resumeQueue(run, run.queue)
}

/** `wait` for one `next`. It binds its handlers, which takes half the memory that closures do. */
export function waiterFor(
  next: Fill,
  ticks: number,
): (at: Position, promise: PromiseLike<unknown>) => null {
  function arriveHere(this: Position, value: unknown): void {
    arrive(this, next, value)
  }
  return (at, promise) => {
    at.pending++
    at.ticks += ticks
    at.run.roomToWait -= roomTakenBy(at.shape)
    const waiting = Promise.resolve(promise).then(arriveHere.bind(at), arriveFailed.bind(at))
    at.run.attempt?.track(waiting)
    return null
  }
}

/** Fills a position with what `next` makes of a promise's value, and gives null until then. */
export function wait(at: Position, promise: PromiseLike<unknown>, next: Fill, ticks = 1): null {
  return waiterFor(next, ticks)(at, promise)
}

/** Calls `start` for each index, each time after all that the last call began has settled. */
export function inSeries(
  at: Position,
  count: number,
  start: (index: number) => void,
  from = 0,
): void {
  for (let index = from; index < count; index++) {
    throwIfStopped(at.run)
    stopIfAborted(at)
    countSerialTicks(at, count - index, from > 0)
    start(index)
    if (at.pending) {
      // Bound, since V8 puts a function literal that is assigned to a member in its old generation.
      extrasOf(at).resume = inSeries.bind(undefined, at, count, start, index + 1)
      return
    }
  }
}
