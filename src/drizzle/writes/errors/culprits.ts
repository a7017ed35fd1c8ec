import { type Column, isSQLWrapper, sql } from 'drizzle-orm'
import type { Culprit } from '../../../resolve/arguments/paths.js'
import { type Dictionary, isSameData } from '../../../support/data.js'
import { declaredBy, type ForeignKey, originalColumnsOf } from '../../links/declared.js'
import type { TableModel } from '../../model/table.js'
import { allOf } from '../../sql/conditions.js'
import { sqlOfValue } from '../../values/parameters.js'
import type { Writer } from '../builders.js'
import { hasRow } from '../read.js'
import { targetOf } from '../target.js'
import type { Report } from './reports.js'

// Which of the values of a write broke a constraint.

/** A write that failed. A delete has no values. */
export interface Attempt {
  readonly model: TableModel
  readonly values: readonly Dictionary[]
  readonly database: Writer
}

/** Where SQLite's error does not say, we ask it about this many rows at most. */
const MOST_PROBED = 100

/** Drizzle's `casing` spells a column's name only when it writes a statement. */
function plain(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')
}

function keysWhere({ model }: Attempt, test: (column: Column) => boolean): string[] {
  const columns = Object.entries(originalColumnsOf(targetOf(model)))
  return columns.filter(([, column]) => test(column)).map(([key]) => key)
}

function keysInSql(attempt: Attempt, text = ''): string[] {
  const tokens = text.match(/'[^']*'|("[^"]+"|[\p{L}\p{N}_]+)[.(]?/gu) ?? []
  // These are texts, tables and functions.
  const words = tokens.filter((token) => !/['.(]$/.test(token))
  const names = [text, ...text.split(','), ...words].map(plain)
  return names.flatMap((name) => keysWhere(attempt, (column) => plain(column.name) === name))
}

/** PostgreSQL names a constraint as `film_release_year_check`. */
function keysInName(attempt: Attempt, name = ''): string[] {
  const middle = plain(name.replace(/_(check|f?key|excl|unique|idx)\d*$/, ''))
  return keysWhere(attempt, (column) => plain(attempt.model.name + column.name) === middle)
}

function keysOf(attempt: Attempt, { name, columns, domain }: Report): readonly string[] {
  const { uniqueKeys, foreignKeys, checks } = declaredBy(attempt.model.table)
  const check = checks.find((each) => each.name === name)
  const guesses = [
    keysInSql(attempt, check ? attempt.database.dialect.sqlToQuery(check.value).sql : columns),
    [...uniqueKeys, ...foreignKeys].find((each) => name && each.name === name)?.keys ?? [],
    keysWhere(attempt, (column) => column.getSQLType().replace(/.*\.|"/g, '') === domain),
    keysInName(attempt, name),
  ]
  return [...new Set(guesses.find((keys) => keys.length))]
}

/** Whether a row of a table has these values. Nothing if one is absent, null or an expression. */
async function isTaken(
  { database }: Attempt,
  table: object,
  keys: readonly string[],
  values: readonly unknown[],
): Promise<boolean | undefined> {
  if (values.some((value) => value == null || isSQLWrapper(value))) return undefined
  const tests = keys.map((key, index) => {
    const column = originalColumnsOf(table)[key] as Column
    return sql`${column} = ${sqlOfValue(column, values[index])}`
  })
  return hasRow(database, table, sql`${allOf(tests)}`)
}

function culpritsAt({ values }: Attempt, keys: readonly string[], index: number): Culprit[] {
  const holder = values[Math.max(index, 0)]
  const isKnown = index >= 0 || values.length === 1
  return holder ? keys.map((key) => ({ holder, key, index: isKnown ? index : null })) : []
}

/** SQLite says only that some foreign key failed. */
async function missingTargets(attempt: Attempt): Promise<Culprit[]> {
  const isMissing = async (
    { keys, target, targetKeys }: ForeignKey,
    row: Dictionary,
  ): Promise<boolean> =>
    (await isTaken(
      attempt,
      target,
      targetKeys,
      keys.map((key) => row[key]),
    )) === false
  for (const [index, row] of attempt.values.slice(0, MOST_PROBED).entries()) {
    for (const key of declaredBy(attempt.model.table).foreignKeys) {
      if (await isMissing(key, row)) return culpritsAt(attempt, key.keys, index)
    }
  }
  return []
}

/** The index of the row at fault, or -1. */
async function rowAtFault(
  attempt: Attempt,
  report: Report,
  keys: readonly string[],
): Promise<number> {
  const { model, values } = attempt
  const tuples = values.map((row) => keys.map((key) => row[key]))
  if (report.code === 'NOT_NULL_VIOLATION') return tuples.findIndex(([value]) => value == null)
  const isUnique = report.code === 'UNIQUE_VIOLATION'
  if (model.isPostgres) {
    const matches = tuples.flatMap((tuple, index) =>
      report.values?.startsWith(`(${tuple.join(', ')})`) ? index : [],
    )
    // Of two equal rows, the second breaks a unique key.
    return (isUnique ? matches[1] : undefined) ?? matches[0] ?? -1
  }
  for (const [index, tuple] of isUnique ? tuples.slice(0, MOST_PROBED).entries() : []) {
    const isStored = await isTaken(attempt, targetOf(model), keys, tuple)
    const isRepeated = tuples.slice(0, index).some((other) => isSameData(other, tuple))
    if (isStored || (isStored === false && isRepeated)) return index
  }
  return -1
}

export async function culpritsOf(attempt: Attempt, report: Report): Promise<Culprit[]> {
  const { model, values } = attempt
  if (!model.isPostgres && report.code === 'FOREIGN_KEY_VIOLATION') return missingTargets(attempt)
  const keys = keysOf(attempt, report)
  const index = values.length > 1 && keys.length ? await rowAtFault(attempt, report, keys) : 0
  return culpritsAt(attempt, keys, index)
}
