import type { ExecutionResult } from 'graphql'
import type { FieldPlan } from '../plan/model.js'
import { errorsOf } from '../run/failures.js'
import { responseOf } from '../run/root.js'
import type { Position } from '../run/state.js'
import { TrackedAttempt, type Work } from './attempt.js'
import { isInside, mayWrite, mutationsAbove, rolledBackError, type Started } from './started.js'

/** The rows of the manual's table that the fields decide. Only the first keeps anything. */
type Verdict =
  /** No field fails, and no mutation gives a `Left`. */
  | 'succeeded'
  /** A field fails. */
  | 'failed'
  /** A `Left` is the only result, or ends a chain, and stays in `data`. */
  | 'leftAlone'
  /** With the `Left`, `data` would show a write that was undone, or lack one that was skipped. */
  | 'leftAmongOthers'

/** A mutation operation inside `transaction`. It decides which fields start, and what the client is told. */
export class WriteAttempt extends TrackedAttempt implements Work<ExecutionResult> {
  #verdict: Verdict = 'succeeded'
  #mutations = 0
  /** After a `Left` no mutation starts, so this is then the one that gave it. */
  #latest!: Started
  /** All that the client selected from the `Left` has been read. */
  #isPastLeft = false

  mayStart(parent: Position, field: FieldPlan): boolean {
    if (this.causes.length) return false
    return this.#verdict === 'succeeded'
      ? this.#enter(parent, field)
      : this.#enterAfterLeft(parent, field)
  }

  #enter(parent: Position, field: FieldPlan): true {
    if (mayWrite(field)) {
      this.#latest = { parent, field }
      this.#mutations++
    }
    return true
  }

  #enterAfterLeft(parent: Position, field: FieldPlan): boolean {
    const isInLeft = isInside(parent, this.#latest)
    if (!isInLeft) this.#isPastLeft = true
    if (mayWrite(field)) {
      this.#verdict = 'leftAmongOthers'
      return false
    }
    // The queries that follow still run, to learn whether they lead to a mutation.
    return isInLeft || this.#verdict === 'leftAlone'
  }

  noteLeft(besideRight: boolean): void {
    if (this.#verdict !== 'succeeded') return
    const endsChain = this.#mutations === mutationsAbove(this.#latest.parent) + 1
    this.#verdict = endsChain && !besideRight ? 'leftAlone' : 'leftAmongOthers'
  }

  override noteFailure(cause: unknown): void {
    super.noteFailure(cause)
    // A database may refuse every statement after the one that led to the `Left`.
    this.#verdict = this.#isPastLeft ? 'leftAmongOthers' : 'failed'
  }

  async execute(): Promise<void> {
    await this.runToEnd()
    // As it was thrown, so that `transaction` can tell which failures are worth a retry.
    if (this.causes.length) throw this.firstCause()
    if (this.#verdict !== 'succeeded') throw rolledBackError(this.#latest)
  }

  response(): ExecutionResult {
    switch (this.run.stoppedBy ? 'failed' : this.#verdict) {
      case 'succeeded':
      case 'leftAlone':
        return responseOf(this.root as Position)
      case 'leftAmongOthers':
        return { errors: [rolledBackError(this.#latest)], data: null }
      case 'failed':
        return { errors: errorsOf(this.run), data: null }
    }
  }
}
