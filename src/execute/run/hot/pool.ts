import type { Position } from '../state.js'
import { type Literal, literals } from './literals.js'
import { reloadLiterals } from './reload.js'

// Why generated code is fast, and how we get the same with none.
//
// At each `source[member]` and each call in a program's text, the engine remembers the shapes, keys
// and functions that it has met there. A place that only ever meets `title` on a `Post` becomes one
// load, and a call that only ever meets one function is inlined. An executor's loop has one such
// place for all fields, which meets too many to remember, so each is looked up the slow way.
//
// That memory belongs to the function literal, and all closures of one literal share it. So we keep
// a pool of identical literals. Each field of a hot selection borrows one, and calls the next
// field's, and the engine compiles that chain as if it had been written out.
//
// A literal cannot forget, so it is never lent twice. On Node the pool is refilled from a file, and
// so no client can use it up. Elsewhere, selections that turn hot after it is empty stay on the
// general loop, which gives the same results more slowly. No schema can tell the difference except
// by the clock.

let pool: Literal<Position>[] | undefined

/** Takes `count` literals out of the pool, or none if it cannot get so many. */
export function borrow(count: number): Literal<Position>[] | undefined {
  pool ??= literals()
  if (pool.length < count) pool.unshift(...reloadLiterals())
  return count <= pool.length ? pool.splice(-count) : undefined
}
