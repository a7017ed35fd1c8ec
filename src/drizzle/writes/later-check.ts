import type { SQL } from 'drizzle-orm'
import type { Dictionary } from '../../support/data.js'
import type { TableModel } from '../model/table.js'
import { hasTransactions } from '../transactions/drivers/drivers.js'
import type { Writer } from './builders.js'
import { forbidden } from './errors/explain.js'
import { amongInParts } from './parts.js'
import { mayReadOwnTable, readsOwnTable } from './reach.js'
import { readRows } from './read.js'
import { overTarget } from './target.js'

// A subquery or a function in `returning` may see the table as it was before the statement. So a
// condition that may read its own table is checked by a second one, in one transaction with the write.

/** When a write's check is made. */
export type Timing = 'in the statement' | 'later' | 'both'

export function timingOf(model: TableModel, database: Writer, check: SQL): Timing {
  if (!model.primaryKey.length || !hasTransactions(database)) return 'in the statement'
  if (readsOwnTable(model, database, check)) return 'later'
  return mayReadOwnTable(model, check) ? 'both' : 'in the statement'
}

export async function checkLater(
  model: TableModel,
  database: Writer,
  check: SQL,
  rows: readonly Dictionary[],
): Promise<void> {
  const keys = model.primaryKey.map(([key]) => key)
  const tuples = rows.map((row) => keys.map((key) => row[key]))
  let allowed = 0
  for (const condition of amongInParts(model, database, keys, tuples, overTarget(model, check))) {
    allowed += (await readRows(model, database, condition)).length
  }
  if (allowed < rows.length) throw forbidden()
}
