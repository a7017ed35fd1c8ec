import type { GraphQLOutputType } from 'graphql'
import type { Ctx } from '../describe/call.js'
import type { Sides } from '../describe/fields/field-data.js'
import { EVENT } from '../describe/fields/payloads.js'
import { isObject } from '../support/data.js'
import { remembered } from '../support/memory.js'
import { type Call, COPY, FIELD, HOST, type Host, IS_TOP_LEVEL, type Path } from './contract.js'

/** What the steps of one schema remember while one operation runs. */
export interface OperationState {
  /** How many mutations have run. */
  writes: number
  /** What holds only until the next mutation, such as the verdict of a guard. */
  readonly untilWrite: Map<unknown, unknown>
  /** What lasts, under a key that each feature picks. */
  readonly lasting: Map<unknown, unknown>
}

/** A call, or what a `resolveType` knows of one. */
export type Located = Pick<Ctx, 'info'>

export type StateOf = (call: Located) => OperationState

export function hostOf(call: Located): Host | undefined {
  return (call as { [HOST]?: Host })[HOST] ?? (call.info as { [HOST]?: Host })[HOST]
}

/**
 * Executors make `variableValues` anew for each execution, whereas contexts and documents may be
 * shared. The events of one subscription may share it too, and each has a payload of its own.
 */
function identityOf(info: Ctx['info']): object {
  const { rootValue, variableValues } = info
  // A unit test that calls a resolver may give a part of an `info`.
  return isObject(rootValue) && EVENT in rootValue ? rootValue : (variableValues ?? info)
}

function createState(): OperationState {
  return { writes: 0, untilWrite: new Map(), lasting: new Map() }
}

export function stateIn(host: Host): OperationState {
  host.state ??= createState()
  return host.state as OperationState
}

/** Returns the function that finds the state of a call's operation, for one schema. */
export function stateKeeper(): StateOf {
  const states = new WeakMap<object, OperationState>()
  return (call) => {
    const host = hostOf(call)
    return host ? stateIn(host) : remembered(states, identityOf(call.info), createState)
  }
}

/** A path that is one object for one place in the response. graphql-jit makes a new one each time. */
export interface Place extends Path {
  readonly prev: Place | undefined
  children?: Map<unknown, unknown>
  /** Set for a field of a twin. */
  type?: GraphQLOutputType
}

export function placeOf(state: OperationState, { prev: above, key, typename }: Path): Place {
  const prev = above && placeOf(state, above)
  if (prev) prev.children ??= new Map()
  return remembered(prev?.children ?? state.lasting, key, () => ({ prev, key, typename }))
}

const SIDES = /* @__PURE__ */ Symbol.for('twofold.sides')

/** Which of the values of one call were in a `Left`. One value may be a `Right` for the next call. */
export function sidesOf(call: Located, stateOf: StateOf): Sides {
  let { path } = call.info
  // In `resolveType`, graphql-jit gives the path of a list's item.
  while (typeof path.key === 'number' && path.prev) path = path.prev
  // On the path, so that it is freed as soon as the field is complete.
  const place: Path & { [SIDES]?: Sides } = hostOf(call) ? path : placeOf(stateOf(call), path)
  place[SIDES] ??= new Map()
  return place[SIDES]
}

/** A call that a step may change. A spread alone would lose the `info` of our executor's. */
export function copyOfCall(call: Call): Call {
  return call[COPY]?.() ?? { ...call, info: call.info }
}

export function parentTypeOf(call: Call): Call['info']['parentType'] {
  return (call[FIELD] ?? call.info).parentType
}

export function isTopLevel(call: Call): boolean {
  return call[IS_TOP_LEVEL] ?? !call.info.path.prev
}

export function nodesOf(call: Call): Call['info']['fieldNodes'] {
  return call[FIELD]?.nodes ?? call.info.fieldNodes
}
