import { keyIn, keysOfIds } from './ids.js'
import type { TableModel } from './model/table.js'
import { keysOf } from './sql/keys.js'
import { selectRows } from './sql/select.js'

// Rows by their primary keys, within the table's own condition.

async function rowsAt(
  model: TableModel,
  asked: readonly (readonly unknown[] | undefined)[],
  context: unknown,
): Promise<unknown[]> {
  const columns = model.primaryKey.map(([, column]) => column)
  const keys = keysOf(model, columns, asked)
  const groups = await selectRows({ model, context, keys, conditions: [] })
  return groups.map(([first]) => first?.row ?? null)
}

export async function load(
  model: TableModel,
  ids: readonly unknown[],
  context: unknown,
): Promise<unknown[]> {
  return rowsAt(model, keysOfIds(model, ids), context)
}

export async function reload(model: TableModel, row: unknown, context: unknown): Promise<unknown> {
  const [fresh] = await rowsAt(model, [keyIn(model, row, 'reload')], context)
  return fresh
}
