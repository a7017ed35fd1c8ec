import type { ExecutionResult } from 'graphql'
import { causesOf } from '../../support/causes.js'
import { errorsOf } from '../run/failures.js'
import { responseOf } from '../run/root.js'
import { TrackedAttempt, type Work } from './attempt.js'

/** A query or an event inside `readTransaction`. With nothing to undo, an error stays its field's. */
export class ReadAttempt extends TrackedAttempt implements Work<ExecutionResult> {
  mayStart(): boolean {
    return true
  }

  noteLeft(): void {}

  execute(): Promise<void> {
    return this.runToEnd()
  }

  response(): ExecutionResult {
    return this.root ? responseOf(this.root) : { errors: errorsOf(this.run), data: null }
  }

  /** postgres.js throws a statement's error again when its transaction ends. */
  survives(error: unknown): boolean {
    return this.causes.some((cause) => causesOf(cause).includes(error))
  }
}
