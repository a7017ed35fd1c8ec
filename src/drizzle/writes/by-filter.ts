import type { SQL } from 'drizzle-orm'
import { GraphQLError } from 'graphql'
import type { Dictionary } from '../../support/data.js'
import { assertOver } from '../filters/entries.js'
import { filterIn, whereOf } from '../filters/filter.js'
import type { TableModel } from '../model/table.js'
import { allOf } from '../sql/conditions.js'
import { deleting } from './delete.js'
import { run } from './run.js'
import { conditionOver } from './target.js'
import { updateRows } from './update.js'

/** The mutation's field has refused a filter with a gap. One that is left out must not mean all rows. */
function rowsMatching(
  model: TableModel,
  value: unknown,
  context: unknown,
  use: string,
): SQL | undefined {
  if (value == null) {
    throw new GraphQLError('Invalid input. This write needs a filter.', {
      extensions: { code: 'BAD_USER_INPUT' },
    })
  }
  const filter = filterIn(value, `The filter of ${use}`)
  assertOver(model, filter)
  return conditionOver(model, allOf([model.scopeOf(context), whereOf(filter, value, context)]))
}

export async function updateWhere(
  model: TableModel,
  filter: unknown,
  patch: Dictionary,
  context: unknown,
): Promise<unknown[]> {
  return updateRows(model, rowsMatching(model, filter, context, 'updateWhere'), patch, context)
}

export async function deleteWhere(
  model: TableModel,
  filter: unknown,
  context: unknown,
): Promise<unknown[]> {
  const write = deleting(model, rowsMatching(model, filter, context, 'deleteWhere'))
  return run([write], model, [], context)
}
