import type { SQL } from 'drizzle-orm'
import type { TableModel } from '../model/table.js'
import { gone } from './errors/explain.js'
import { run, type Write } from './run.js'
import { isRow, targetOf } from './target.js'

export function deleting(model: TableModel, condition: SQL | undefined): Write {
  return { model, build: (database) => database.delete(targetOf(model)).where(condition) }
}

export async function deleteRow(
  model: TableModel,
  row: unknown,
  context: unknown,
): Promise<unknown> {
  const write = deleting(model, isRow(model, row, context, 'delete'))
  const [deleted] = await run([write], model, [], context)
  return deleted ?? gone()
}
