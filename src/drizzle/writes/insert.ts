import { isSQLWrapper, type SQL, sql } from 'drizzle-orm'
import { assertOptions } from '../../support/assert-options.js'
import type { Dictionary } from '../../support/data.js'
import { originalColumnsOf } from '../links/declared.js'
import { primaryKeyOf, type TableModel } from '../model/table.js'
import { NO_ROW } from '../sql/access.js'
import { commas } from '../sql/conditions.js'
import { forbidden } from './errors/explain.js'
import { partsOf } from './parts.js'
import { run, type Write, writerOf } from './run.js'
import { assignmentsOf, changesOf, overTarget, targetOf, writtenColumn } from './target.js'

/** What a row adds to an insert's parameters, at most. Drizzle binds some defaults itself. */
function parametersOf(model: TableModel, assignments: Record<string, SQL>): SQL {
  const columns = Object.entries(originalColumnsOf(targetOf(model)))
  return commas(
    columns.flatMap(([key, column]) => {
      const fallback = isSQLWrapper(column.default) ? column.default : sql`${0}`
      return Object.hasOwn(assignments, key)
        ? sql`${assignments[key]}`
        : column.hasDefault
          ? fallback
          : []
    }),
  )
}

/** A new row must be within `where` too, or its author could not read it back. */
function checkOfNewRows(model: TableModel, context: unknown): SQL | undefined {
  // The database tests its constraints first, and would tell a stranger which values are taken.
  if (model.allowedOf(context) === NO_ROW) throw forbidden()
  return model.scopeOf(context)
}

export function inserting(model: TableModel, rows: readonly unknown[], context: unknown): Write[] {
  if (!rows.length) return []
  const check = checkOfNewRows(model, context)
  const all = rows.map((row) => assignmentsOf(model, row))
  return partsOf(
    model,
    writerOf(model, context),
    all,
    (row) => parametersOf(model, row),
    check,
  ).map((part) => ({
    model,
    build: (database) => database.insert(targetOf(model)).values([...part]),
    check,
  }))
}

export async function insertMany(
  model: TableModel,
  rows: readonly Dictionary[],
  context: unknown,
): Promise<unknown[]> {
  if (!Array.isArray(rows)) throw new TypeError(`insertMany on ${model.name} needs an array.`)
  return run(inserting(model, rows, context), model, rows, context)
}

export async function insert(
  model: TableModel,
  values: Dictionary,
  context: unknown,
): Promise<unknown> {
  const [row] = await insertMany(model, [values], context)
  // A trigger, or a conflict clause of an SQLite table, can drop a row in silence.
  if (!row) throw new Error(`The database kept no row of an insert into ${model.name}.`)
  return row
}

export interface UpsertOptions {
  readonly key?: readonly string[] | undefined
  readonly update?: Dictionary | undefined
}

/** In `on conflict`, PostgreSQL finds a column's bare name in the stored row and in the new one. */
function overStoredRow(model: TableModel, condition: SQL): SQL {
  const test = overTarget(model, condition)
  if (!model.isPostgres) return test
  return sql`(select ${test} from (select ${targetOf(model)}.*) twofold_stored)`
}

/** insert into "film" … on conflict ("title") do update set … where <scope> returning … */
export async function upsert(
  model: TableModel,
  values: Dictionary,
  context: unknown,
  options: UpsertOptions = {},
): Promise<unknown> {
  assertOptions(options, { key: 'object', update: 'object' }, 'upsert.')
  const keys = options.key ?? primaryKeyOf(model, 'an upsert with no key').map(([key]) => key)
  const [firstKey] = keys
  if (firstKey === undefined) throw new TypeError('The option upsert.key needs a column.')
  const assignments = assignmentsOf(model, values)
  const kept = [...keys, ...model.primaryKey.map(([key]) => key)]
  const changes = options.update
    ? changesOf(model, options.update)
    : Object.fromEntries(Object.entries(assignments).filter(([key]) => !kept.includes(key)))
  const check = checkOfNewRows(model, context)
  const conflict = {
    target: keys.map((key) => writtenColumn(model, key)),
    // Only a row that is set is returned.
    set: Object.keys(changes).length ? changes : { [firstKey]: writtenColumn(model, firstKey) },
    setWhere: check && overStoredRow(model, check),
  }
  const write: Write = {
    model,
    build: (database) =>
      database.insert(targetOf(model)).values([assignments]).onConflictDoUpdate(conflict),
    check,
  }
  const [row] = await run([write], model, [values], context)
  if (!row) throw forbidden()
  return row
}
