import {
  getTableName,
  is,
  isSQLWrapper,
  SQL,
  StringChunk,
  Subquery,
  type Table,
  View,
} from 'drizzle-orm'
import type { TableModel } from '../model/table.js'
import type { Writer } from './builders.js'
import { targetOf } from './target.js'

// Whether a condition reads the table that is being written, beside the columns of the row itself.

/** It has a subquery that names the table. */
export function readsOwnTable(model: TableModel, database: Writer, condition: SQL): boolean {
  const text = database.dialect.sqlToQuery(condition).sql.toLowerCase()
  if (!text.includes('select')) return false
  const name = getTableName(targetOf(model) as Table)
    .toLowerCase()
    .replaceAll('"', '""')
  // A name with a dot after it only qualifies a column.
  const pieces = text.split(name)
  return pieces
    .slice(1)
    .some((after, at) => !/^("?\.|\w)/.test(after) && !/\w$/.test(pieces[at] ?? ''))
}

const SOURCE_IN_TEXT = /\b(from|join)\s+[^\s(]/i
const CALL = /([\w"]+)\s*\(/g
/** Words before a parenthesis that are no function of the user's. */
const BUILT_IN =
  /^(and|or|not|in|exists|any|all|select|from|join|on|where|when|then|else|array|cast|coalesce|nullif|lower|upper|count|now|current_setting)$/i

function callsFunction(text: string): boolean {
  return [...text.matchAll(CALL)].some(([, name = '']) => !BUILT_IN.test(name))
}

function partsIn(part: unknown): readonly unknown[] {
  if (Array.isArray(part)) return part
  if (is(part, SQL)) return part.queryChunks
  if (is(part, Subquery)) return [part._.sql]
  return isSQLWrapper(part) ? [part.getSQL()] : []
}

/** It has a view, a name in plain SQL that may be a view's, or a function of PostgreSQL's. */
export function mayReadOwnTable({ isPostgres }: TableModel, condition: SQL): boolean {
  const parts = new Set<unknown>([condition])
  for (const part of parts) {
    if (is(part, View)) return true
    // A chunk holds a list of texts, and in drizzle-orm 1.0 one text.
    const text = is(part, StringChunk) ? [part.value].flat().join('') : ''
    if (SOURCE_IN_TEXT.test(text) || (isPostgres && callsFunction(text))) return true
    for (const inner of partsIn(part)) parts.add(inner)
  }
  return false
}
