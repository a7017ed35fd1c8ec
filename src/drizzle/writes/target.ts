import { type Column, isSQLWrapper, type SQL, type SQLWrapper, sql } from 'drizzle-orm'
import { type Dictionary, isObject } from '../../support/data.js'
import { keyIn } from '../ids.js'
import { originalColumnsOf, originalOf } from '../links/declared.js'
import type { TableModel } from '../model/table.js'
import { allOf, commas } from '../sql/conditions.js'
import { sqlOfValue } from '../values/parameters.js'

// A write goes to the table itself, since Drizzle's builders and SQLite's `returning` take no alias.

/** The table that a model's writes change. */
export function targetOf({ table, name, isView }: TableModel): object {
  if (!isView) return originalOf(table)
  throw new TypeError(`${name} is a view. Write through the table that it reads.`)
}

/** Any column of the target, even one that is hidden from rows. */
export function writtenColumn(model: TableModel, key: string): Column {
  const columns = originalColumnsOf(targetOf(model))
  if (Object.hasOwn(columns, key)) return columns[key] as Column
  const known = Object.keys(columns).join(', ')
  throw new TypeError(`${model.name} has no column ${key}. It has ${known}.`)
}

/** An expression over the model's table, which may be an alias, as one over the target. */
export function overTarget(model: TableModel, expression: SQLWrapper): SQL {
  const target = targetOf(model)
  if (target === model.table) return sql`${expression}`
  const columns = Object.values(originalColumnsOf(target))
  return sql`(select ${expression} from (select ${commas(columns)}) ${model.table})`
}

export function conditionOver(model: TableModel, condition: SQL | undefined): SQL | undefined {
  return condition && overTarget(model, condition)
}

export function hasValues(
  model: TableModel,
  keys: readonly string[],
  values: readonly unknown[],
): SQL {
  const tests = keys.map((key, index) => {
    const column = writtenColumn(model, key)
    return sql`${column} = ${sqlOfValue(column, values[index])}`
  })
  return allOf(tests) as SQL
}

/** The condition that a row of the target is this one, and within the table's scope. */
export function isRow(model: TableModel, row: unknown, context: unknown, use: string): SQL {
  const keys = model.primaryKey.map(([key]) => key)
  const isSame = hasValues(model, keys, keyIn(model, row, use))
  return allOf([isSame, conditionOver(model, model.scopeOf(context))]) as SQL
}

/** What Drizzle's `set` and `values` take. Drizzle would drop a misspelt column in silence. */
export function assignmentsOf(model: TableModel, values: unknown): Record<string, SQL> {
  if (!isObject(values) || Array.isArray(values)) {
    throw new TypeError(`A write to ${model.name} needs an object of columns and their values.`)
  }
  const given = Object.entries(values as Dictionary).filter(([, value]) => value !== undefined)
  return Object.fromEntries(
    given.map(([key, value]) => [key, sqlOfValue(writtenColumn(model, key), value)]),
  )
}

/** The same for a row that exists, whose columns a value may name. */
export function changesOf(model: TableModel, patch: Dictionary): Record<string, SQL> {
  const changes = assignmentsOf(model, patch)
  for (const [key, value] of Object.entries(patch)) {
    if (isSQLWrapper(value)) changes[key] = overTarget(model, value)
  }
  return changes
}
