import { type Awaitable, isThenable } from './awaitable.js'

/** `try` and `finally`, for work that may or may not be async. */
export function finishing<Result>(
  work: () => Awaitable<Result>,
  finish: () => unknown,
): Awaitable<Result> {
  let result: Awaitable<Result> | undefined
  try {
    result = work()
    return isThenable(result) ? Promise.resolve(result).finally(finish) : result
  } finally {
    if (!isThenable(result)) finish()
  }
}
