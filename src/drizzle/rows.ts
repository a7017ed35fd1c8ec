import { Column, is, isSQLWrapper, Param, SQL, StringChunk } from 'drizzle-orm'
import { type Destination, lookingAhead, reading } from '../resolve/lookahead.js'
import type { Dictionary } from '../support/data.js'
import { idOf, keyIn, keysOfIds } from './ids.js'
import { primaryKeyOf, type TableModel } from './model/table.js'
import { readingAfter } from './reading/after-write.js'
import { lookFrom } from './reading/look.js'
import { read } from './reading/read.js'
import { type AnyBatch, batchOf } from './relations/batch.js'
import type { Ask } from './relations/relation.js'
import { firstRow, onlyValue } from './relations/relations.js'
import { forCall, searchOf } from './relations/search.js'
import { allOf } from './sql/conditions.js'
import { cellOfExpression } from './values/cells.js'

// Rows by their primary keys, within the table's own conditions.

const IN_ANY_ORDER = { expressions: [], terms: [] }
const ROWS_AS_THEY_ARE = { rowsAt: [] }

function lookup(model: TableModel, context: unknown, key?: Ask['key']): Ask {
  const matched = model.primaryKey.map(([, column]) => column)
  // Nothing keeps the key of a view from coming twice.
  const range = { order: IN_ANY_ORDER, isSingle: true, limit: model.isView ? 1 : undefined }
  const search = searchOf({ model }, matched, context)
  return { search, range, finish: firstRow, ...(key !== undefined && { key }) }
}

/** `own` is the function that hands these rows to nobody but its caller. */
function rowsById<Result>(
  model: TableModel,
  ids: readonly unknown[],
  context: unknown,
  own: unknown,
  pick: (rows: unknown[]) => Result,
): Promise<Result> {
  let to: Destination | undefined
  // By then the promise has been returned, and so knows its destination.
  const rows = Promise.resolve().then(async () => {
    const keys = keysOfIds(model, ids)
    const look = to && lookFrom(to.call, () => to?.by === own, to.typeName)
    return pick(
      await read({ relation: ROWS_AS_THEY_ARE, ask: lookup(model, context), context, keys, look }),
    )
  })
  return lookingAhead(rows, (destination) => {
    to = destination
  })
}

/** The row, or null, for each id, whole and from the primary. */
export function load(
  model: TableModel,
  ids: readonly unknown[],
  context: unknown,
): Promise<unknown[]> {
  return rowsById(model, ids, context, undefined, (rows) => rows)
}

export async function reload(model: TableModel, row: unknown, context: unknown): Promise<unknown> {
  const keys = [keyIn(model, row, 'reload')]
  const ask = lookup(model, context)
  return (await read({ relation: ROWS_AS_THEY_ARE, ask, context, keys, look: undefined }))[0]
}

/** Runs a write of one row, and reads the relations of a mutation's result right behind it. */
export function writingRow<Row>(
  model: TableModel,
  row: unknown,
  context: unknown,
  write: (onSent: () => void) => Promise<Row>,
): Promise<Row> {
  return readingAfter(write, () => lookup(model, context, keyIn(model, row, 'update')), context)
}

function byId(model: TableModel, idFor: unknown): AnyBatch {
  if (typeof idFor !== 'function' && typeof idFor !== 'string') {
    throw new TypeError(
      `byId of ${model.name} takes the key of an argument, or a function of them.`,
    )
  }
  primaryKeyOf(model, 'ids')
  function ask(args: Dictionary, context: unknown): Ask {
    const id = typeof idFor === 'function' ? idFor(args, context) : args[idFor as string]
    return lookup(model, context, keysOfIds(model, [id])[0] ?? null)
  }
  return batchOf({ ...ROWS_AS_THEY_ARE, members: [], joins: false, ask })
}

/** Any piece that is no text, column or value, such as a table or a query builder, counts as one. */
function hasSubquery(piece: unknown): boolean {
  if (is(piece, SQL)) return piece.queryChunks.some(hasSubquery)
  if (is(piece, StringChunk)) return /\bselect\b/i.test(String(piece.value))
  return isSQLWrapper(piece) && !is(piece, Column) && !is(piece, Param)
}

function computed(model: TableModel, given: unknown): AnyBatch {
  const members = primaryKeyOf(model, 'a computed field').map(([key]) => key)
  const valueFor = forCall(given, (expression) => {
    if (!is(expression, SQL)) throw new TypeError(`A computed field of ${model.name} needs SQL.`)
    const cell = cellOfExpression(expression, model.isPostgres)
    return { expression, cell, isComputed: true, hasSubquery: hasSubquery(expression) }
  })
  function ask(args: Dictionary, context: unknown): Ask {
    // A mutation's result may have left the table's `where`, as a soft delete does.
    const search = { ...lookup(model, context).search, where: allOf([model.allowedOf(context)]) }
    return { search, value: { ...valueFor(args, context), search }, finish: onlyValue }
  }
  return batchOf({ ...ROWS_AS_THEY_ARE, members, joins: true, ask })
}

/** The methods of a table that go by its primary key. */
export function rowMethods(model: TableModel): Dictionary {
  const loadRows = (ids: readonly unknown[], context: unknown): unknown =>
    rowsById(model, ids, context, loadRows, (rows) => rows)
  const find = (id: unknown, context: unknown): unknown =>
    rowsById(model, [id], context, find, (rows) => rows[0])
  const keys = model.primaryKey.map(([key]) => key)
  return {
    idOf: reading(keys, (row: unknown): string => idOf(model, row)),
    find,
    load: loadRows,
    byId: (idFor: unknown = 'id'): unknown => byId(model, idFor),
    computed: (expression: unknown): unknown => computed(model, expression),
  }
}
