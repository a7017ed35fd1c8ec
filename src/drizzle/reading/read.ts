import type { Call } from '../../resolve/contract.js'
import { hostOf } from '../../resolve/operation.js'
import { isThenable } from '../../support/awaitable.js'
import type { Ask, Relation } from '../relations/relation.js'
import { isAfterFailure } from '../sql/prepared.js'
import { type Group, groupOf, type Question } from '../sql/reads.js'
import { answer } from '../sql/statement.js'
import { trafficOf } from '../sql/traffic.js'
import { sizeAtTop } from './bounds.js'
import { finisherOf, keysFor } from './finish.js'
import { keepHeadStarts } from './head-starts.js'
import type { Look } from './look.js'
import { givesCursors, plainQuestion, questionOf } from './plan.js'
import { startPlan } from './plan-state.js'

export interface Request {
  readonly relation: Pick<Relation, 'rowsAt'>
  readonly ask: Ask
  readonly context: unknown
  /** As in a row. Undefined stands for a key that no row can have. */
  readonly keys: readonly (readonly unknown[] | undefined)[]
  readonly look: Look | undefined
  /** The call whose limits the rows count against, if it may have no look. */
  readonly call?: Call
}

function withoutJoins({ search, rows }: Question): Question {
  return { search, rows: rows && { ...rows, joins: [] }, value: undefined }
}

/** The field's value for each key, from one statement that also reads what is selected below. */
export async function read({
  relation,
  ask,
  context,
  keys: asked,
  look,
  call = look?.call,
}: Request): Promise<unknown[]> {
  const database = ask.search.model.databaseOf(context)
  // Anything but a query may follow a write, which a replica need not have yet.
  const mayLag = look?.call.info.operation?.operation === 'query'
  const connection = { database, mayLag, traffic: trafficOf(call) }
  const keys = keysFor(ask.search, asked)

  async function readAhead({ call, runtime, context: below, selected }: Look): Promise<Group[]> {
    const state = runtime.stateOf(call)
    const { writes } = state
    const plan = startPlan(call, runtime, below, database)
    const place = { size: sizeAtTop(ask, keys.values.length), depth: 0, context, mayCount: true }
    const planning = questionOf(plan, relation, ask, selected, place)
    const question = isThenable(planning) ? await planning : planning
    hostOf(call)?.throwIfStopped()
    try {
      const groups = await answer(connection, question, keys)
      keepHeadStarts(plan, connection, state, writes)
      return groups
    } catch (error) {
      if (!question.rows || !(question.rows.joins.length || question.value)) throw error
      hostOf(call)?.throwIfStopped()
      // Each relation then reads for itself, so a failure lands on its own field.
      return answer(connection, withoutJoins(question), keys).catch((again) => {
        throw isAfterFailure(again) ? error : again
      })
    }
  }

  const groups = await (look && keys.values.length
    ? readAhead(look)
    : answer(connection, plainQuestion(ask, givesCursors(relation)), keys))
  const finish = finisherOf(connection, ask, () => groups)
  return keys.places.map((place) => finish(groups[place] ?? groupOf([null])))
}
