import type { GraphQLResolveInfo } from 'graphql'
import type { Ctx, Meta } from '../describe/call.js'
import type { Agenda } from '../support/agenda.js'
import type { Awaitable } from '../support/awaitable.js'
import { type Dictionary, isObject, isPlainObject } from '../support/data.js'

// All that our executor knows of a folded schema.

export { DROPS_EVENTS, IS_DROPPED, type Payload } from '../describe/fields/payloads.js'

/** The key of the `Host`, on the `Call` and on the `info` that our executor makes. */
export const HOST: unique symbol = /* @__PURE__ */ Symbol.for('twofold.host')

// These keys are on our executor's `Call` alone. They spare it from making an `info`.
export const FIELD: unique symbol = /* @__PURE__ */ Symbol.for('twofold.field')
export const IS_TOP_LEVEL: unique symbol = /* @__PURE__ */ Symbol.for('twofold.isTopLevel')
export const COPY: unique symbol = /* @__PURE__ */ Symbol.for('twofold.copy')

/** A `Ctx` while the fold's own steps still fill it in. */
export interface Call extends Ctx {
  source: unknown
  args: Dictionary
  context: unknown
  readonly [FIELD]?: {
    readonly nodes: Ctx['info']['fieldNodes']
    readonly parentType: Ctx['info']['parentType']
  }
  readonly [IS_TOP_LEVEL]?: boolean
  [COPY]?(): Call
}

export type Path = GraphQLResolveInfo['path']

export type Step = (call: Call) => unknown

/** What the fold leaves in `extensions.twofold` of a type or field. */
export interface Extension {
  readonly meta: Meta
  /** On a type: it is a twin, whose fields run one after another. */
  readonly mutable?: boolean
  /** The `resolve` or `resolveType` that the fold made. The rest holds only while that is in place. */
  readonly original?: unknown
  /** On a field: all that `resolve` does, short of waiting for its turn among mutations. */
  readonly step?: Step
  /** On a field: `resolve` only reads or calls this member of the source. */
  readonly member?: string | undefined
  /** On a field: it is a mutation. */
  readonly writes?: boolean
  /** As they were applied. Our executor does not read them. */
  readonly directives?: readonly unknown[] | undefined
  /** On the schema: the fold's option. */
  readonly transaction?: Transaction | undefined
  /** On the schema: the fold's option. */
  readonly readTransaction?: Transaction | undefined
  /** On the schema: whether these top-level mutations run in `transaction`. It throws to refuse them. */
  readonly needsTransaction?: (rootFields: readonly string[]) => boolean
  /** On the schema: those that its descriptions carry. */
  readonly safeguards?: readonly Safeguard[] | undefined
}

export type Transaction<Context = unknown> = (
  run: (context: Context) => Promise<void>,
  context: Context,
) => PromiseLike<unknown>

/** The key of a `ReadTurn`, on a `transaction` whose database may have only one connection. */
export const READ_TURN: unique symbol = /* @__PURE__ */ Symbol.for('twofold.readTurn')

/** Waits until a query may run, and gives the function that ends its turn. Nothing if it needs none. */
export type ReadTurn = (context: unknown) => Awaitable<() => void> | undefined

/** The key of a `Safeguard`, on a field's data, its `batch` or `resolve`, or a type's `reload`. */
export const SAFEGUARD: unique symbol = /* @__PURE__ */ Symbol.for('twofold.safeguard')

/** Mends a user's `transaction` for a database that a description knows. */
export type Safeguard = (transaction: Transaction) => Transaction

/** The key of an `Agenda`, on our executor's host, or on the `info` of a mutation on another. */
export const AGENDA: unique symbol = /* @__PURE__ */ Symbol.for('twofold.agenda')

export interface HasAgenda {
  [AGENDA]?: Agenda
}

/** What our executor offers to the steps of one execution. It also orders mutations itself. */
export interface Host {
  /** A place for the steps to keep what they remember. */
  state: unknown
  /** The option of the fold that the operation is running inside of. */
  readonly transaction: Transaction | undefined
  /** The same for the fold's `readTransaction`. */
  readTransaction?: Transaction | undefined
  /** The user has lifted the limit on errors, and so wants every issue of a refusal. */
  readonly listsAllIssues: boolean
  /** The mutation that is running gave a `Left`, perhaps in a list that has a `Right` too. */
  noteLeft(besideRight: boolean): void
  /** Counts costly work that leaves no trace in the result, and throws past the limit. */
  exert(effort: number): void
  /** Counts work against the limits of the result, and throws past one. */
  spend(values: number, characters: number): void
  /** Throws if the operation must start no more resolvers. */
  throwIfStopped(): void
  signal(): AbortSignal
}

export interface Extended {
  readonly extensions?: { readonly [key: string]: unknown } | null | undefined
}

export function extensionOf(part: Extended | null | undefined): Extension | undefined {
  return part?.extensions?.twofold as Extension | undefined
}

/** Counts plain data against the limits of the result, with each of its values `weight` times. */
export function spendOn(host: Host, data: unknown, weight: number): void {
  if (!isObject(data) || ArrayBuffer.isView(data)) return
  const isList = Array.isArray(data)
  const values: unknown[] = isList ? data : Object.values(data)
  let characters = 0
  if (!isList) for (const key in data) characters += key.length
  for (const value of values) if (typeof value === 'string') characters += value.length
  host.spend(values.length * weight, characters)
  for (const value of values) {
    if (Array.isArray(value) || isPlainObject(value)) spendOn(host, value, weight)
  }
}
