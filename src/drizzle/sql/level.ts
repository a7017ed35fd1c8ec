import type { Dictionary } from '../../support/data.js'
import type { Cell } from '../values/cell.js'
import { cellOf } from '../values/cells.js'
import { identityIn } from './identity.js'
import { Outputs, type Values } from './outputs.js'
import { type Group, groupOf, type Join, type Question, type Rows, type Value } from './reads.js'
import { Subquery, sourceOf } from './subquery.js'
import type { Writer } from './writer.js'

// Each function here writes a part of a statement, and returns the function that reads that part.

/** Adds to a group what a result's row has for it. False means that a value was too large. */
export type Reader = (values: Values, group: Group) => boolean

/** A subquery, and where its values go. */
export interface Level {
  readonly writer: Writer
  readonly subquery: Subquery
  readonly outputs: Outputs
}

/** The columns of a row, its cursor, and the relations below it. */
export function writeRow(level: Level, rows: Rows): Reader {
  const { writer, subquery, outputs } = level
  const { database } = writer
  const { columns, largestValue } = rows
  const excesses: string[] = []
  function select(cell: Cell, value: string): number {
    if (!largestValue || !cell.sizeOf) return outputs.addCell(cell, value)
    const size = cell.sizeOf(value)
    excesses.push(`${size} > ${largestValue}`)
    const selected = cell.select(value, outputs.inJson)
    return outputs.add(`case when ${size} <= ${largestValue} then ${selected} end`)
  }

  const keys = columns.map(([key]) => key)
  const cells = columns.map(([, column]) => cellOf(column, writer.isPostgres))
  const first = outputs.items.length
  columns.forEach(([, column], index) => {
    select(cells[index] as Cell, subquery.column(column))
  })
  const cursor = (rows.hasCursors ? rows.order.terms : []).map(({ operand, exact }) => {
    const { cell } = exact()
    return { cell, at: select(cell, subquery.operand(operand)) }
  })
  const excess = excesses.length
    ? outputs.add(`case when ${excesses.join(' or ')} then 1 end`)
    : undefined
  const firstJoined = outputs.items.length
  const joins = rows.joins.map((join) => writeJoin(level, join))
  const spare = rows.hasSpare && writer.isPostgres ? skipSpare(level, rows, firstJoined) : undefined

  return (values, group) => {
    if (excess !== undefined && values[excess] != null) return false
    const row: Dictionary = {}
    for (let index = 0; index < keys.length; index++) {
      const given = values[first + index]
      row[keys[index] as string] =
        given == null ? null : (cells[index] as Cell).read(given, database)
    }
    group.rows.push(row)
    if (rows.hasCursors) {
      group.positions ??= new Map()
      group.positions.set(
        row,
        cursor.map(({ cell, at }) => readCell(writer, cell, values[at])),
      )
    }
    if (spare !== undefined && values[spare] != null) return true
    for (const readJoin of joins) readJoin(values, row)
    return true
  }
}

/** Spares the subqueries below the row that a page does not show. Gives the item that marks it. */
function skipSpare(
  { subquery, outputs }: Level,
  { limit }: Rows,
  from: number,
): number | undefined {
  const { items } = outputs
  const costly = [...items.keys()].filter((at) => at >= from && items[at]?.startsWith('(select '))
  if (!costly.length) return undefined
  const place = subquery.place()
  for (const at of costly) items[at] = `case when ${place} < ${limit} then ${items[at]} end`
  return outputs.add(`case when ${place} = ${limit} then 1 end`)
}

/** Rows with one key share a group, as they would in a batch, so it is decoded once. */
function writeJoin(level: Level, join: Join): (values: Values, row: Dictionary) => void {
  const { writer, subquery, outputs } = level
  const { by, groups, value } = join
  // In SQLite the plus makes a column compare as a parameter would.
  const key = by.map(([, column]) => `${writer.isPostgres ? '' : '+'}${subquery.column(column)}`)
  const read =
    value && join.isInline ? writeComputed(level, value) : writeQuestion(writer, outputs, join, key)
  return (values, row) => {
    const identity = identityIn(row, by)
    if (identity == null || groups.has(identity)) return
    const group = groupOf(by.map(([member]) => row[member]))
    if (read(values, group)) groups.set(identity, group)
  }
}

/** All that is asked for one key, as items of one row. */
export function writeQuestion(
  writer: Writer,
  outputs: Outputs,
  question: Question,
  key: readonly string[],
): Reader {
  const { rows, value } = question
  const write = rows?.isSingle && writer.isPostgres ? writeLateral : writeJson
  const readRows = rows && write(writer, outputs, question, rows, key)
  const readValue = value && writeValue(writer, outputs, value, key)
  if (!readRows || !readValue) return (readRows ?? readValue) as Reader
  return (values, group) => readValue(values, group) && readRows(values, group)
}

function readCell({ database }: Writer, cell: Cell, given: unknown): unknown {
  return given == null ? null : cell.read(given, database)
}

function readerOfValue(writer: Writer, { cell }: Value, at: number): Reader {
  return (values, group) => {
    group.value = readCell(writer, cell, values[at])
    return true
  }
}

/** A cell may repeat its value, and this keeps PostgreSQL from working it out each time. */
const ONCE = ' offset 0'

/** A computed field of the level's own table needs no look-up. */
function writeComputed({ writer, subquery, outputs }: Level, value: Value): Reader {
  const { cell, expression } = value
  if (!writer.isPostgres) {
    return readerOfValue(writer, value, outputs.addCell(cell, subquery.operand(expression)))
  }
  const alias = writer.alias()
  const from = `(select (${writer.write(expression)}) as c0${ONCE}) ${alias}`
  const selected = `(select ${cell.select(`${alias}.c0`, outputs.inJson)} from ${from})`
  return readerOfValue(writer, value, outputs.add(subquery.add(selected)))
}

//   (select _1.c0 from (select count(*) as c0 from "tracks" where …) _1)
function writeValue(
  writer: Writer,
  outputs: Outputs,
  value: Value,
  key: readonly string[],
): Reader {
  const subquery = new Subquery(writer)
  const selected = value.cell.select(subquery.operand(value.expression), outputs.inJson)
  const fence = value.isComputed && writer.isPostgres ? ONCE : ''
  const from = subquery.text(sourceOf(writer, value.search, key) + fence)
  return readerOfValue(writer, value, outputs.add(`(select ${selected} from ${from})`))
}

// One row on PostgreSQL, whose planner turns this into a plain join:
//
//   select …, _1.c0, _1.c1 from … left join lateral (select 1 as c0, … where …) _1 on true
function writeLateral(
  writer: Writer,
  outputs: Outputs,
  { search }: Question,
  rows: Rows,
  key: readonly string[],
): Reader {
  const subquery = new Subquery(writer)
  const found = outputs.add(subquery.add('1'))
  const before = outputs.joins
  outputs.joins = ''
  const read = writeRow({ writer, subquery, outputs }, rows)
  const from = subquery.text(sourceOf(writer, search, key) + subquery.narrowing(rows))
  outputs.joins = `${before} left join lateral ${from} on true${outputs.joins}`
  return (values, group) => values[found] == null || read(values, group)
}

// Any other rows, as an array of arrays. SQLite aggregates rows in the order of their subquery.
//
//   (select json_agg(json_build_array(_1.c0, _1.c1) order by _1.c1 asc) from (…) _1)
//   json((select json_group_array(json_array(_1.c0, _1.c1)) from (… order by …) _1))
function writeJson(
  writer: Writer,
  outer: Outputs,
  { search }: Question,
  rows: Rows,
  key: readonly string[],
): Reader {
  const { isPostgres } = writer
  const subquery = new Subquery(writer)
  const outputs = new Outputs(isPostgres, true)
  const read = writeRow({ writer, subquery, outputs }, rows)
  const aggregate = isPostgres
    ? `json_agg(${outputs.array()}${subquery.outerOrder(rows.order)})`
    : `json_group_array(${outputs.array()})`
  const source = sourceOf(writer, search, key)
  const end = subquery.narrowing(rows) || (isPostgres ? '' : subquery.innerOrder(rows.order))
  const select = `(select ${aggregate} from ${subquery.text(source + end)}${outputs.joins})`
  // We parse the text ourselves, whatever the driver would make of JSON.
  const asColumn = isPostgres ? `${select}::text` : select
  const at = outer.add(outer.inJson ? (isPostgres ? select : `json(${select})`) : asColumn)
  return (values, group) => {
    const given = values[at]
    if (given == null) return true
    const arrays = (outer.inJson ? given : JSON.parse(given as string)) as unknown[][]
    for (const array of arrays) if (!read(outputs.flattened(array), group)) return false
    return true
  }
}
