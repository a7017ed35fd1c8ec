import { GraphQLError } from 'graphql'
import { AGENDA, extensionOf } from '../../resolve/contract.js'
import { Agenda } from '../../support/agenda.js'
import { microtasks } from '../../support/awaitable.js'
import { isObject } from '../../support/data.js'
import { withInherited, withMembers } from '../../support/inherit.js'
import { refusalOfSyncTransaction, rejection } from '../../support/sync-transactions.js'
import { startRun } from '../run/start.js'
import type { Run } from '../run/state.js'
import { hostFor, stop } from '../run/stopping.js'
import type { Work } from './attempt.js'

/** One call of `run`. */
export interface Try<Result> {
  readonly run: Run
  readonly work: Work<Result>
  readonly agenda: Agenda
  state: 'waiting' | 'running' | 'succeeded' | 'rejected'
  /** What it rejected with. */
  cause?: unknown
}

/** Time for a sync driver, such as better-sqlite3, to refuse `run`'s promise and end its transaction. */
const GRACE_MICROTASKS = 16

/** Puts back into a field's context those members of the request's that the transaction replaced. */
function restoring(outer: unknown, inner: unknown): (context: unknown) => unknown {
  return (context) => {
    if (context === inner || !isObject(outer) || !isObject(inner)) return outer
    const replaced = Object.keys(inner).filter((key) => key in outer && outer[key] !== inner[key])
    return withMembers(context, Object.fromEntries(replaced.map((key) => [key, outer[key]])))
  }
}

/** Why nothing may start with a context that a transaction has made, if anything. It calls no getter. */
function refusalOf(context: unknown): Error | undefined {
  const members = Object.values(Object.getOwnPropertyDescriptors(isObject(context) ? context : {}))
  return [context, ...members.map(({ value }) => value)].map(refusalOfSyncTransaction).find(Boolean)
}

/** The calls of `run` that one transaction makes. Each starts afresh, and ends the one before. */
export class Tries<Result> {
  readonly all: Try<Result>[] = []
  /** The limit that the operation passed, or its client's leaving. */
  stoppedBy: GraphQLError | undefined
  #hasEnded = false
  readonly #executions: Promise<void>[] = []

  constructor(
    private readonly first: Run,
    private readonly workOf: (run: Run) => Work<Result>,
  ) {}

  readonly run = (given: unknown): Promise<void> => {
    if (this.#hasEnded)
      return Promise.reject(new Error('run was called after its transaction had ended.'))
    const refusal = given === this.first.context ? undefined : refusalOf(given)
    if (refusal) return rejection(refusal)
    for (const { run } of this.all) stop(run, new GraphQLError('run was called again.'))
    const { args, context, deadline } = this.first
    const contextValue = withInherited(given, context)
    // Variables are coerced again, for the last try may have changed them.
    const run = Object.assign(startRun({ ...args, contextValue }) as Run, { deadline })
    // An abort reaches an execution through `stop`. Only an opening must watch for it itself.
    if (run.operation.operation !== 'subscription') Object.assign(run, { signal: undefined })
    const agenda = new Agenda(restoring(context, contextValue))
    const current: Try<Result> = { run, work: this.workOf(run), agenda, state: 'waiting' }
    Object.assign(hostFor(run), {
      [AGENDA]: agenda,
      readTransaction: extensionOf(args.schema)?.readTransaction,
    })
    if (this.stoppedBy) stop(run, this.stoppedBy)
    this.all.push(current)
    const execution = this.#execute(current)
    this.#executions.push(execution.catch(() => {}))
    return execution
  }

  async #execute(current: Try<Result>): Promise<void> {
    const { run, work } = current
    await microtasks(GRACE_MICROTASKS)
    current.state = 'running'
    try {
      const execution = work.execute()
      if (this.stoppedBy) stop(run, this.stoppedBy)
      await execution
      // It may have been stopped while the last resolvers settled.
      run.stoppedBy ??= this.stoppedBy
      if (run.stoppedBy) throw run.stoppedBy
      current.state = 'succeeded'
    } catch (cause) {
      Object.assign(current, { state: 'rejected', cause })
      throw cause
    }
  }

  readonly stop = (error: GraphQLError): void => {
    this.stoppedBy ??= error
    for (const { run, state } of this.all) if (state === 'running') stop(run, error)
  }

  /** Refuses further calls, and waits for the resolvers that are still running. */
  async end(): Promise<void> {
    this.#hasEnded = true
    for (const { run, state } of this.all) {
      if (state === 'waiting' || state === 'running')
        stop(run, new GraphQLError('The transaction has ended.'))
    }
    await Promise.all(this.#executions)
  }
}
