import { type SQL, sql } from 'drizzle-orm'
import type { Dictionary } from '../../support/data.js'
import type { TableModel } from '../model/table.js'
import { inTurn } from '../transactions/turns.js'
import type { Select, Writer } from './builders.js'
import { fieldsOf, rowOf } from './returning.js'
import { targetOf } from './target.js'

// The reads that a write depends on, which no cache may answer.

async function resultsOf(database: Writer, select: Select): Promise<Dictionary[]> {
  return inTurn(database, () => (select.$withCache?.(false) ?? select).execute())
}

/** With `locks`, no other transaction changes the rows until this one ends. */
export async function readRows(
  model: TableModel,
  database: Writer,
  condition: SQL | undefined,
  locks = false,
): Promise<Dictionary[]> {
  const select = database
    .select(fieldsOf(model, database))
    .from(sql`${targetOf(model)}`)
    .where(condition)
  const results = await resultsOf(
    database,
    locks && model.isPostgres ? select.for('no key update') : select,
  )
  return results.map((result) => rowOf(model, result, database))
}

export async function hasRow(database: Writer, table: object, condition: SQL): Promise<boolean> {
  const select = database.select({ found: sql`1` }).from(sql`${table}`).where(condition)
  return (await resultsOf(database, select)).length > 0
}
