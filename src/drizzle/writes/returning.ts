import { type SQL, sql } from 'drizzle-orm'
import type { Dictionary } from '../../support/data.js'
import type { TableModel } from '../model/table.js'
import { sqlOfCell } from '../values/cell.js'
import { cellOf } from '../values/cells.js'
import { overTarget, writtenColumn } from './target.js'

/** It shows in the database's message when a written row fails its check. */
export const FORBIDDEN_MARK = 'twofold_forbidden'

/**
 * Fails the statement, and so undoes it, for a row that does not meet the condition. Neither dialect
 * can raise an error outside a procedure, so each is handed a text that it cannot read.
 */
function insisting(model: TableModel, condition: SQL): SQL {
  const mark = sql.raw(`'${FORBIDDEN_MARK}'`)
  const test = overTarget(model, condition)
  // The subquery keeps PostgreSQL's planner from trying the cast before there is a row.
  return model.isPostgres
    ? sql`case when (${test}) then 0 else cast((select ${mark}) as integer) end`
    : sql`json_extract('0', case when (${test}) then '$' else ${mark} end)`
}

/** The fields of `returning`, or of a select on the target, from which `rowOf` makes a row. */
export function fieldsOf(model: TableModel, check?: SQL): Record<string, SQL.Aliased> {
  const cells = Object.keys(model.columns).map((key) => {
    const column = writtenColumn(model, key)
    return sqlOfCell(cellOf(column, model.isPostgres), column)
  })
  // Drizzle takes the table's name off the columns at the top of a field, and no deeper.
  const fields = check ? [...cells, insisting(model, check)] : cells
  return Object.fromEntries(fields.map((field, at) => [`c${at}`, sql`${field}`.as(`c${at}`)]))
}

export function rowOf(model: TableModel, result: Dictionary, database: object): Dictionary {
  return Object.fromEntries(
    Object.keys(model.columns).map((key, at) => {
      const given = result[`c${at}`]
      const cell = cellOf(writtenColumn(model, key), model.isPostgres)
      return [key, given == null ? null : cell.read(given, database)]
    }),
  )
}
