import type { SQL } from 'drizzle-orm'
import type { Dictionary } from '../../support/data.js'
import type { TableModel } from '../model/table.js'
import { gone } from './errors/explain.js'
import { readRows } from './read.js'
import { run, type Write, writerOf } from './run.js'
import { changesOf, isRow, targetOf } from './target.js'

/**
 * Changes the rows of the target that meet a condition.
 *
 *   update "film" set "title" = $1 where … returning …, case when (<allow>) then 0 else <error> end
 */
export function updateRows(
  model: TableModel,
  condition: SQL | undefined,
  patch: Dictionary,
  context: unknown,
  onSent?: () => void,
): Promise<unknown[]> {
  const changes = changesOf(model, patch)
  // Drizzle refuses to set nothing.
  if (!Object.keys(changes).length) return readRows(model, writerOf(model, context), condition)
  const write: Write = {
    model,
    build: (database) => database.update(targetOf(model)).set(changes).where(condition),
    check: model.allowedOf(context),
  }
  return run([write], model, [patch], context, onSent)
}

/** `onSent` is called once the driver has the statement, if no other statement will follow it. */
export async function update(
  model: TableModel,
  row: unknown,
  patch: Dictionary,
  context: unknown,
  onSent?: () => void,
): Promise<unknown> {
  const condition = isRow(model, row, context, 'update')
  const [updated] = await updateRows(model, condition, patch, context, onSent)
  return updated ?? gone()
}
