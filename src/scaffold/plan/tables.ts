import { isTable, isView } from 'drizzle-orm'
import { string } from '../../codecs/scalars.js'
import { declaredBy, originalOf } from '../../drizzle/links/declared.js'
import { modelOf, type TableModel } from '../../drizzle/model/table.js'
import type { Dictionary } from '../../support/data.js'
import { shown } from '../text.js'
import { columnsOf, type PlannedColumn } from './columns.js'

/** A table or a view that gets a file. */
export interface FoundTable {
  readonly exportName: string
  readonly model: TableModel
  readonly columns: readonly PlannedColumn[]
  /** The columns that become fields. */
  readonly fields: readonly PlannedColumn[]
  /** Tells rows apart: the primary key, or else a unique key that is never null. It may be empty. */
  readonly key: readonly string[]
}

export interface Survey {
  readonly tables: readonly FoundTable[]
  /** A line for each table that gets no file. */
  readonly omitted: readonly string[]
}

const BOOKKEEPING =
  /^(_*(drizzle|prisma|knex|schema|sqlx|django|kysely)_migrations?(_lock)?|flyway_schema_history|alembic_version|ar_internal_metadata|goose_db_version|databasechangelog(lock)?|sequelizemeta|__efmigrationshistory)$/i

function keyOf(model: TableModel, fields: readonly PlannedColumn[]): readonly string[] {
  const isUsable = (key: string): boolean =>
    fields.some((field) => field.key === key && field.isSortable && !field.isNullable)
  if (model.primaryKey.length) return model.primaryKey.map(([key]) => key)
  return declaredBy(model.table).uniqueKeys.find(({ keys }) => keys.every(isUsable))?.keys ?? []
}

/** The table, or the reason to leave it out. */
function examine(exportName: string, table: object): FoundTable | string {
  let model: TableModel
  let columns: PlannedColumn[]
  try {
    model = modelOf(table, { database: () => undefined, types: { citext: string } }, {})
    // A table's keys are worked out only now, by the user's own functions.
    declaredBy(model.table)
    columns = columnsOf(model)
  } catch (error) {
    return (error as Error).message.replace(/\.$/, '')
  }
  if (BOOKKEEPING.test(model.name)) return 'it belongs to a migration tool'
  const fields = columns.filter(({ omission }) => !omission)
  const key = keyOf(model, fields)
  // A client can decode a cursor, which holds the primary key.
  const secret = columns.find((column) => column.isSecret && key.includes(column.key))
  if (secret) return `its primary key ${shown(secret.key)} looks like a secret`
  if (!fields.length) return 'none of its columns can be a field'
  return { exportName, model, columns, fields, key }
}

export function findTables(exports: Dictionary): Survey {
  const seen = new Set<object>()
  const tables: FoundTable[] = []
  const omitted: string[] = []
  for (const name of Object.keys(exports).sort()) {
    const value = exports[name]
    if (!(isTable(value) || isView(value)) || originalOf(value) !== value || seen.has(value))
      continue
    seen.add(value)
    const found = examine(name, value)
    if (typeof found === 'string') omitted.push(`${shown(name)}: ${found}`)
    else tables.push(found)
  }
  return { tables, omitted }
}
