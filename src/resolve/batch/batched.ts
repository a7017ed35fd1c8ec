import type { FieldData } from '../../describe/fields/field-data.js'
import { ignore, isThenable, microtasks } from '../../support/awaitable.js'
import { NONE } from '../../support/data.js'
import { remembered } from '../../support/memory.js'
import type { Call, Step } from '../contract.js'
import { hostOf, nodesOf, type OperationState, type StateOf } from '../operation.js'
import type { ErrorTest } from '../steps/field-parts.js'
import { askTheSame, fingerprintsOf } from './grouping.js'

// A class, for the reason that the executor's positions are one.
class Batch {
  /** The selections that it serves. */
  readonly nodes = new Set<Call['info']['fieldNodes'][number]>()
  readonly sources: unknown[] = []
  /** For each source, the function that settles its field. */
  readonly settlers: ((result: unknown) => void)[] = []
  sent = false
  fingerprints: readonly string[] = NONE

  constructor(readonly first: Call) {}
}

/** A `batch` that may have read a call's value already. It gives undefined if it has not. */
export interface WithHeadStart {
  readonly headStart?: (call: Call, state: OperationState) => unknown
}

/** The batches of one field in one operation. */
interface Batches {
  /** By fingerprint, and by the place in the document whose last call joined it. */
  readonly byKey: Map<unknown, Batch>
  readonly numbers: Map<unknown, number>
}

// In values of a result.
const EFFORT_PER_CALL = 2
const EFFORT_PER_BATCH = 10

/** How long no new source must have joined before a batch is sent. */
const QUIET_MICROTASKS = 32

/** The first call, with an `info` that covers every selection that the batch serves. */
function ctxOf({ first, nodes }: Batch): Call {
  if (nodes.size === nodesOf(first).length) return first
  return { ...first, info: { ...first.info, fieldNodes: [...nodes] } }
}

/** Gives what a user's function returned for `length` things, if that is one result for each. */
export function oneForEach(
  results: unknown,
  length: number,
  by: string,
  things: string,
): unknown[] {
  if (results instanceof Error) throw results
  if (Array.isArray(results) && results.length === length) return results
  ignore(results)
  const found = Array.isArray(results) ? `${results.length} results` : 'no array'
  throw new Error(`The ${by} returned ${found} for ${length} ${things}.`)
}

/** Returns a step that waits for other calls. Nothing is cached: a sent batch is forgotten. */
export function batched(
  data: FieldData,
  where: string,
  isData: ErrorTest | undefined,
  stateOf: StateOf,
  onTwin = false,
): Step {
  function throwIfError(result: unknown): unknown {
    if (result instanceof Error && !isData?.(result)) throw result
    return result
  }

  async function load(batch: Batch): Promise<readonly unknown[]> {
    const { first, sources } = batch
    // The fields of a twin take turns, so no other source can join.
    if (onTwin) await undefined
    for (let seen = -1; !onTwin && seen < sources.length; await microtasks(QUIET_MICROTASKS)) {
      seen = sources.length
    }
    batch.sent = true
    hostOf(first)?.throwIfStopped()
    const { length } = sources
    const results = await data.batch?.(sources, first.args, ctxOf(batch))
    return oneForEach(results, length, `batch of ${where}`, 'sources')
  }

  function open(first: Call): Batch {
    hostOf(first)?.exert(EFFORT_PER_BATCH)
    const batch = new Batch(first)
    load(batch).then(
      (results) => {
        batch.settlers.splice(0).forEach((settle, index) => {
          const result = results[index]
          const mayFail = result instanceof Error || isThenable(result)
          settle(mayFail ? Promise.resolve(result).then(throwIfError) : result)
        })
      },
      (error) => {
        const failure = Promise.reject(error)
        for (const settle of batch.settlers.splice(0)) settle(failure)
      },
    )
    return batch
  }

  function batchFor(call: Call): Batch {
    const { byKey, numbers } = remembered(stateOf(call).lasting, data, createBatches)
    const fits = (batch?: Batch): batch is Batch =>
      !!batch && !batch.sent && askTheSame(batch.first, call)
    const nodes = nodesOf(call)
    const last = byKey.get(nodes)
    if (fits(last)) return last
    const isRepeat = last && askTheSame((last as Batch).first, call)
    const fingerprints = isRepeat ? (last as Batch).fingerprints : fingerprintsOf(call, numbers)
    const batch = fingerprints.map((key) => byKey.get(key)).find(fits) ?? open(call)
    batch.fingerprints = fingerprints
    for (const key of [nodes, ...fingerprints]) byKey.set(key, batch)
    for (const node of nodes) batch.nodes.add(node)
    return batch
  }

  const { headStart } = data.batch as WithHeadStart
  return (call) => {
    const known = headStart?.(call, stateOf(call))
    if (known !== undefined) return known
    hostOf(call)?.exert(EFFORT_PER_CALL)
    const { sources, settlers } = batchFor(call)
    sources.push(call.source)
    return new Promise((settle) => settlers.push(settle))
  }
}

function createBatches(): Batches {
  return { byKey: new Map(), numbers: new Map() }
}
