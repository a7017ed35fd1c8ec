import type { Either } from 'fp-ts/lib/Either.js'

// The same values as fp-ts makes, whose own `left` and `right` have no path that every loader takes.

/**
 * The error side of an `eitherOf`.
 *
 * @example
 * resolve: (order) => (order.isPaid ? left({ reason: 'It is paid.' }) : right(order))
 */
export function left<Failure = never, Value = never>(failure: Failure): Either<Failure, Value> {
  return { _tag: 'Left', left: failure }
}

/**
 * The value side of an `eitherOf`.
 *
 * @example
 * resolve: (order) => right(order)
 */
export function right<Failure = never, Value = never>(value: Value): Either<Failure, Value> {
  return { _tag: 'Right', right: value }
}
