import { eq } from 'drizzle-orm'
import { GraphQLError } from 'graphql'
import type { Dictionary } from '../../support/data.js'
import { keyIn } from '../ids.js'
import { type TableModel, writableColumnOf } from '../model/table.js'
import { reload } from '../rows.js'
import { allOf } from '../sql/conditions.js'

export async function update(
  model: TableModel,
  row: unknown,
  patch: Dictionary,
  context: unknown,
): Promise<unknown> {
  const key = keyIn(model, row, 'update')
  const changes = Object.entries(patch).filter(([, value]) => value !== undefined)
  // Drizzle would drop a misspelt column in silence.
  for (const [name] of changes) writableColumnOf(model, name)
  const isRow = model.primaryKey.map(([, column], index) => eq(column, key[index]))
  // Drizzle refuses to set nothing.
  const [updated] = changes.length
    ? await model
        .databaseOf(context)
        .update(model.table)
        .set(Object.fromEntries(changes))
        .where(allOf([...isRow, model.scopeOf(context)]))
        .returning(...([model.columns] as unknown as []))
    : [await reload(model, row, context)]
  if (updated) return updated
  throw new GraphQLError('This object no longer exists.', { extensions: { code: 'NOT_FOUND' } })
}
