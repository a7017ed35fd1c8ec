import { getTableName, type SQL, type Table } from 'drizzle-orm'
import type { Dictionary } from '../../support/data.js'
import type { TableModel } from '../model/table.js'
import { hasTransactions } from '../transactions/drivers/drivers.js'
import type { Writer } from './builders.js'
import { forbidden } from './errors/explain.js'
import { amongInParts } from './parts.js'
import { readRows } from './read.js'
import { overTarget, targetOf } from './target.js'

// A subquery in `returning` may see the table as it was before the statement. So a condition that
// reads its own table is checked by a second statement, in one transaction with the write.

export function needsLaterCheck(model: TableModel, database: Writer, check: SQL): boolean {
  const text = database.dialect.sqlToQuery(check).sql.toLowerCase()
  if (!text.includes('select') || !model.primaryKey.length || !hasTransactions(database))
    return false
  const name = getTableName(targetOf(model) as Table)
    .toLowerCase()
    .replaceAll('"', '""')
  // A name with a dot after it only qualifies a column.
  const pieces = text.split(name)
  return pieces
    .slice(1)
    .some((after, at) => !/^("?\.|\w)/.test(after) && !/\w$/.test(pieces[at] ?? ''))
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
