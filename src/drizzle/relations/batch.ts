import type { WithHeadStart } from '../../resolve/batch/batched.js'
import type { Call } from '../../resolve/contract.js'
import type { Dictionary } from '../../support/data.js'
import { hasOneCaller, takeHeadStart } from '../reading/head-starts.js'
import { lookFrom } from '../reading/look.js'
import { read } from '../reading/read.js'
import { RELATION, type Relation } from './relation.js'
import { valuesIn } from './search.js'
import type { Batch } from './types.js'

export type AnyBatch = Batch<unknown, Dictionary, unknown, unknown>

/** The function that a field takes as its `batch`. */
export function batchOf(relation: Relation): AnyBatch {
  const batch: AnyBatch = async (sources, args, ctx) => {
    const { context } = ctx
    const ask = relation.ask(args, context)
    const { model, link } = ask.search
    const keys = sources.map((source) =>
      ask.key === undefined
        ? valuesIn(source, relation.members, link?.model ?? model)
        : (ask.key ?? undefined),
    )
    const call = ctx as Call
    const look = lookFrom(
      call,
      (field) =>
        field.relation === relation &&
        !!field.runtime &&
        hasOneCaller(field.runtime.stateOf(call), relation),
    )
    return read({ relation, ask, context, keys, look, call })
  }
  const hook: WithHeadStart = { headStart: (call, state) => takeHeadStart(relation, call, state) }
  return Object.assign(batch, hook, { [RELATION]: relation })
}
