import { type SQL, sql } from 'drizzle-orm'
import type { Dictionary } from '../../support/data.js'
import { remembered } from '../../support/memory.js'
import type { TableModel } from '../model/table.js'
import { cellOf } from '../values/cells.js'
import type { Writer } from './builders.js'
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

type Fields = Record<string, SQL.Aliased>

/** By dialect, whose option `casing` names the columns. As text they cost Drizzle's builder least. */
const CELLS = new WeakMap<object, WeakMap<TableModel, Fields>>()

function cellsOf(model: TableModel, { dialect }: Writer): Fields {
  const byModel = remembered(CELLS, dialect, () => new WeakMap<TableModel, Fields>())
  return remembered(byModel, model, () => {
    const cells = Object.keys(model.columns).map((key, at) => {
      const column = writtenColumn(model, key)
      const name = dialect.sqlToQuery(sql`(${column})`).sql
      const text = cellOf(column, model.isPostgres).select(name, false)
      return [`c${at}`, sql.raw(text).as(`c${at}`)]
    })
    return Object.fromEntries(cells)
  })
}

/** The fields of `returning`, or of a select on the target, from which `rowOf` makes a row. */
export function fieldsOf(model: TableModel, database: Writer, check?: SQL): Fields {
  const cells = cellsOf(model, database)
  if (!check) return cells
  const name = `c${Object.keys(cells).length}`
  // Drizzle takes the table's name off the columns at the top of a field, and no deeper.
  return { ...cells, [name]: sql`${insisting(model, check)}`.as(name) }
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
