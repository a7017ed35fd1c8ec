import { type Destination, lookingAhead } from '../../resolve/lookahead.js'
import type { Ask } from '../relations/relation.js'
import { answer } from '../sql/statement.js'
import { isTransaction, keepsOrder } from '../transactions/turns.js'
import { isWatched, knownField } from './fields.js'
import { keysFor } from './finish.js'
import { keepHeadStarts } from './head-starts.js'
import { lookFrom } from './look.js'
import { questionOf } from './plan.js'
import { startPlan } from './plan-state.js'

// Where a connection takes a statement before it has answered the last, the relations of a mutation's
// result are read right behind its write, and so cost no round trip. That read sees all that the
// write and its triggers did, which a join in RETURNING would not.

/** Only then is the write the last thing that its mutation does. */
function isWholeMutation({ call: { info }, by }: Destination): boolean {
  const field = info?.parentType && knownField(info.parentType, info.fieldName)
  return !!field?.writes && !isWatched(field) && field.parts?.data.resolve === by
}

async function readRelations(to: Destination, lookup: Ask, context: unknown): Promise<void> {
  const database = lookup.search.model.databaseOf(context)
  if (!isTransaction(database) || !keepsOrder(database) || !isWholeMutation(to)) return
  const look = lookFrom(to.call, () => true)
  if (!look) return
  const state = look.runtime.stateOf(to.call)
  const writes = state.writes + 1
  const plan = startPlan(to.call, look.runtime, look.context, database)
  const place = { size: { most: 1, isDistinct: true }, depth: 0, context, mayCount: false }
  const { search, rows } = await questionOf(plan, { rowsAt: [] }, lookup, look.selected, place)
  if (!rows?.joins.length) return
  const columns = rows.joins.flatMap(({ by }) => by)
  const question = { search, rows: { ...rows, columns }, value: undefined }
  const connection = { database, mayLag: false }
  await answer(connection, question, keysFor(search, [lookup.key ?? undefined]))
  keepHeadStarts(plan, connection, state, writes)
}

/** `write` calls its parameter once its last statement is on its way. */
export function readingAfter<Row>(
  write: (onSent: () => void) => Promise<Row>,
  lookupOf: () => Ask,
  context: unknown,
): Promise<Row> {
  let destination: Destination | undefined
  let reading: Promise<void> | undefined
  function onSent(): void {
    // The promise gets its destination only once it has been returned.
    reading = Promise.resolve().then(
      () => destination && readRelations(destination, lookupOf(), context),
    )
    // If the write fails, so does this, and the write's error is the one to tell.
    reading.catch(() => {})
  }
  const written = write(onSent).then(async (row) => {
    await reading
    return row
  })
  return lookingAhead(written, (to) => {
    destination = to
  })
}
