import { microtasks } from '../describe/awaitable.js'
import { isSameData } from '../describe/data.js'
import type { FieldData } from '../describe/fields.js'
import type { Call, Step } from './meta.js'
import type { FieldNode } from './model.js'
import { perOperation } from './operation.js'

interface Batch {
  readonly data: FieldData
  readonly first: Call
  readonly sources: unknown[]
  readonly results: Promise<readonly unknown[]>
}

/** How long no new source must have joined before a batch is sent. */
const QUIET_MICROTASKS = 32

/** Returns the maker of batched steps for one schema. Nothing is cached: a sent batch is forgotten. */
export function batcher(): (field: FieldNode) => Step {
  const waitingIn = perOperation(() => new Set<Batch>())

  function open({ data, where }: FieldNode, first: Call, waiting: Set<Batch>): Batch {
    const sources: unknown[] = []
    async function send(): Promise<readonly unknown[]> {
      for (let seen = -1; seen < sources.length; await microtasks(QUIET_MICROTASKS)) {
        seen = sources.length
      }
      waiting.delete(batch)
      const results = await data.batch?.([...sources], first.args, first)
      if (Array.isArray(results) && results.length === sources.length) return results
      const found = Array.isArray(results) ? `${results.length} results` : 'no array'
      throw new Error(`The batch of ${where} returned ${found} for ${sources.length} sources.`)
    }
    const batch = { data, first, sources, results: send() }
    waiting.add(batch)
    return batch
  }

  return (field) => (call) => {
    const waiting = waitingIn(call.info)
    const [node] = call.info.fieldNodes
    const batch =
      [...waiting].find(
        ({ data, first }) =>
          data === field.data &&
          isSameData(first.args, call.args, first.info.fieldNodes[0] === node),
      ) ?? open(field, call, waiting)
    const index = batch.sources.push(call.source) - 1
    return batch.results.then((results) => {
      if (results[index] instanceof Error) throw results[index]
      return results[index]
    })
  }
}
