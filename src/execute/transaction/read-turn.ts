import { READ_TURN, type ReadTurn, type Transaction } from '../../resolve/contract.js'
import { type Awaitable, andThen } from '../../support/awaitable.js'
import { finishing } from '../../support/finishing.js'

/** Runs a query when no write that may be undone is in its sight, if the transaction asks for that. */
export function inReadTurn<Result>(
  transaction: Transaction | undefined,
  context: unknown,
  work: () => Awaitable<Result>,
): Awaitable<Result> {
  const turn = (transaction as { [READ_TURN]?: ReadTurn } | undefined)?.[READ_TURN]?.(context)
  return turn ? andThen(turn, (release) => finishing(work, release)) : work()
}
