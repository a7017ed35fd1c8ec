import { isAftermath } from '../../support/causes.js'
import type { FieldPlan } from '../plan/model.js'
import { endRun, isOver, runRoot } from '../run/root.js'
import type { Attempt, Position, Run } from '../run/state.js'

/** What one call of a transaction's `run` does. */
export interface Work<Result> {
  /** Settles when every resolver that it started has. It rejects if the work must be undone. */
  execute(): Promise<void>
  /** What the client is told, if this call is the one that answers. */
  response(): Result
  /** Whether the response stands though the transaction threw this after `execute` succeeded. */
  survives?(error: unknown): boolean
  /** Frees what it holds, if it is not the one that answers. */
  discard?(): void
}

/** An execution that a transaction must outlast. */
export abstract class TrackedAttempt implements Attempt {
  protected readonly causes: unknown[] = []
  protected root: Position | undefined
  readonly #pending = new Set<PromiseLike<unknown>>()

  constructor(protected readonly run: Run) {
    run.attempt = this
  }

  abstract mayStart(parent: Position, field: FieldPlan): boolean

  abstract noteLeft(besideRight: boolean): void

  noteFailure(cause: unknown): void {
    this.causes.push(cause)
  }

  track(promise: PromiseLike<unknown>): void {
    this.#pending.add(promise)
    promise.then(() => this.#pending.delete(promise))
  }

  /** Fields that run together fail in any order, so the first to fail may only be a victim. */
  protected firstCause(): unknown {
    return this.causes.find((cause) => !isAftermath(cause)) ?? this.causes[0]
  }

  protected async runToEnd(): Promise<void> {
    const { run } = this
    if (!run.stopped) {
      this.root = runRoot(run)
      if (!isOver(this.root))
        await new Promise<void>((resolve) => {
          run.onDone = resolve
        })
    }
    endRun(run, this.root)
    while (this.#pending.size) await Promise.all(this.#pending)
    if (run.stoppedBy) throw run.stoppedBy
  }
}
