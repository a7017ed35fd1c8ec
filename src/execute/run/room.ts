import type { Shape } from '../plan/model.js'

// How many promises an execution with limits may have pending. Past that, objects and lists wait in
// its queue, which settle.ts keeps.

/** A pending field holds up to a kilobyte, so a million at once would not fit a small heap. */
export const MOST_PENDING = 50_000

/** Large parts make for few batches, but the promises of a small one die young, at half the cost. */
function mostPendingAfter(resumes: number): number {
  return resumes < 8 ? MOST_PENDING : 12_000
}

/** A call with arguments, or of an interface or union, holds several times the memory of another. */
export function roomTakenBy(shape: Shape): number {
  return shape.kind === 'abstract' || shape.field.argumentsIndex >= 0 ? 4 : 1
}

/**
 * Starts the next part, and gives true, once nearly all of the last has settled. The fields that
 * start together can then share their batches.
 */
export function startNextPart(run: { roomToWait: number; resumes: number }): boolean {
  const pending = mostPendingAfter(run.resumes) - run.roomToWait
  const most = mostPendingAfter(run.resumes + 1)
  if (pending > most / 12) return false
  run.resumes++
  run.roomToWait = most - pending
  return true
}
