import type {
  ExecutionArgs,
  GraphQLError,
  GraphQLResolveInfo,
  OperationDefinitionNode,
} from 'graphql'
import type { Host, Path } from '../../resolve/contract.js'
import { HAS_ABORT_SIGNAL } from '../../resolve/graphql-versions.js'
import type {
  Compiled,
  FieldPlan,
  KnownArguments,
  Planning,
  Selection,
  Shape,
} from '../plan/model.js'
import { MOST_PENDING } from './room.js'

const NEVER_FULL = 2 ** 30 - 1

/** A small limit on results must not refuse ordinary planning. */
export const LEAST_EFFORT = 1_000_000

/** The part of an `AbortSignal` that tells whether a client has left. */
export interface Departure {
  readonly aborted: boolean
  addEventListener(type: 'abort', listener: () => void): void
  removeEventListener(type: 'abort', listener: () => void): void
}

/** The limits that hold while an operation runs. */
export interface RunLimits {
  readonly resultValues: number
  readonly resultLength: number
  readonly errors: number
  readonly milliseconds: number
}

/** Gives the error that a client may see in place of `cause`, or nothing to let it through. */
export type Mask = (
  cause: unknown,
  path: GraphQLError['path'],
  isInvalidResult: boolean,
) => GraphQLError | undefined

/** What `executor` and our servers ask of an execution, beyond what graphql-js does. */
export interface Supervision {
  readonly limits: RunLimits | undefined
  readonly client?: Departure | undefined
  readonly mask?: Mask | undefined
  /** Hands the server's `onError` a failure that no client is told of. */
  readonly report?: ((error: unknown, path?: GraphQLError['path']) => void) | undefined
}

/** `ExecutionArgs` of both graphql majors, and ours. */
export interface Args extends ExecutionArgs {
  readonly abortSignal?: AbortSignal | null | undefined
  /** Yoga's name for it. */
  readonly signal?: AbortSignal | undefined
  readonly hooks?: unknown
  readonly hideSuggestions?: boolean | null | undefined
  readonly supervision?: Supervision | undefined
}

/** One try at a mutation operation, inside a transaction. */
export interface Attempt {
  /** Asked before each field of a twin. */
  mayStart(parent: Position, field: FieldPlan): boolean
  noteLeft(besideRight: boolean): void
  noteFailure(cause: unknown): void
  /** The transaction must outlast this promise. */
  track(promise: PromiseLike<unknown>): void
}

/** What went wrong, and where. It becomes a `GraphQLError` only if the response lists it. */
export class Failure {
  constructor(
    readonly cause: unknown,
    readonly at: Position | undefined,
  ) {}
}

/** Completes a value at a position. */
export type Fill = (at: Position, value: unknown) => unknown

/** Values that wait to be completed, in three parallel lists, from `first` on. */
export interface Queue {
  readonly places: Position[]
  readonly fills: Fill[]
  readonly values: unknown[]
  first: number
}

/** What an execution starts from. */
export interface Start extends Planning {
  readonly operation: OperationDefinitionNode
}

// Objects that every execution makes are instances, and not literals with members. Once enough of a
// literal's objects have outlived a collection, V8 allocates them all in its old generation, where
// they keep each result alive. That made operations up to eight times as slow.

/** The state of one execution. */
export class Run implements Start {
  declare readonly args: Args
  declare readonly compiled: Compiled
  declare readonly operation: OperationDefinitionNode
  declare readonly planKey: string
  declare readonly variables: Planning['variables']
  /** Counts the runs of its document, from 1. */
  declare readonly number: number
  declare readonly context: unknown
  /** The signal that the executor which we stand in for would obey. */
  declare readonly signal: AbortSignal | undefined
  readonly failures: Failure[] = []
  /** How many further failures there were, past `limits.errors`. */
  failuresLeftOut = 0
  /** The errors that say that a result does not fit its type, and may quote it. */
  invalidResults: Set<unknown> | undefined
  valuesLeft = Infinity
  lengthLeft = Infinity
  /** For costly work that leaves no trace in the result, such as planning. */
  effortLeft = Infinity
  /** How many more promises may be pending before values wait in `queue`. See room.ts. */
  roomToWait = NEVER_FULL
  /** How many times values have gone on from the queue. */
  resumes = 0
  queue: Queue | undefined
  /** By `Date.now()`, or 0 for none. */
  deadline = 0
  /** Nothing more is started, and what is still pending is dropped. */
  stopped = false
  /** The one error of an execution that was cut short. */
  stoppedBy: GraphQLError | undefined
  /** The response is complete, or will never be. */
  finished = false
  onDone: (() => void) | undefined
  attempt: Attempt | undefined
  /** By each field's `argumentsIndex`. */
  knownArguments: (KnownArguments | Failure | undefined)[] | undefined
  printedDefaults: Map<unknown, unknown> | undefined
  host: Host | undefined
  /** graphql 17's additions to `info`. */
  helpers: object | undefined
  /** Gives resolvers their abort signal. */
  controller: AbortController | undefined
  /** See promise-timing.ts. */
  delaysSuccesses = false
  /** The size of the chains that were made for it. See hot/sharing.ts. */
  newLinks = 0

  constructor(args: Args, { compiled, operation, planKey, variables }: Start) {
    this.args = args
    this.compiled = compiled
    this.operation = operation
    this.planKey = planKey
    this.variables = variables
    this.number = ++compiled.runs
    this.context = args.contextValue
    this.signal = (HAS_ABORT_SIGNAL && args.abortSignal) || args.signal
    const limits = args.supervision?.limits
    if (!limits) return
    this.valuesLeft = limits.resultValues
    this.lengthLeft = limits.resultLength
    this.effortLeft = Math.max(limits.resultValues, LEAST_EFFORT)
    if (limits.resultValues < Infinity) this.roomToWait = MOST_PENDING
    if (limits.milliseconds < Infinity) this.deadline = Date.now() + limits.milliseconds
  }
}

export type Container = Record<string | number, unknown>

/** The place of one value in the response. The root has no parent and no shape. */
export interface Position {
  readonly run: Run
  readonly parent: Position
  readonly key: string | number
  readonly shape: Shape
  /** The object or array that its children are written into. */
  container: Container
  /** Set while a chain fills it. */
  selection: Selection | undefined
  /** How many of its children, and promises of its own, are unsettled. */
  pending: number
  /** See promise-timing.ts. */
  ticks: number
  state: 'open' | 'failed' | 'nulled'
  extras: Extras | undefined
}

/** What few positions need. */
export interface Extras {
  path?: Path
  info?: GraphQLResolveInfo
  /** Starts the next field or item of a serial selection. */
  resume?: (() => void) | undefined
  /** See promise-timing.ts. */
  postponedFailure?: unknown
}
