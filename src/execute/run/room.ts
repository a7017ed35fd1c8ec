// How many promises an execution with limits may have pending. Past that, objects and lists wait in
// its queue, which settle.ts keeps.

/** A pending field holds up to a kilobyte, so a million at once would not fit a small heap. */
export const MOST_PENDING = 150_000

/** For an execution that has proved large. So few die young, which halves the cost of each. */
const FEWER_PENDING = 36_000

/** Room enough that the fields which start together can still share their batches. */
export const ROOM_TO_RESUME = 30_000

/** Costly fields hold more while they are pending, so it is large too with less than this left. */
export const EFFORT_FOR_FULL_ROOM = 650_000

export function lessenRoom(run: { roomToWait: number; hasLessRoom: boolean }): void {
  if (run.hasLessRoom) return
  run.hasLessRoom = true
  run.roomToWait -= MOST_PENDING - FEWER_PENDING
}
