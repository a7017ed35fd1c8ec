import type { Dictionary } from '../../support/data.js'
import { identityIn } from './identity.js'
import { Outputs, type Reader, type Values } from './outputs.js'
import { groupOf, type Join, type Question, type Rows } from './reads.js'
import { type Level, writeColumns } from './row.js'
import { Subquery, sourceOf } from './subquery.js'
import { writeComputed, writeValue } from './value.js'
import type { Writer } from './writer.js'

// Each function here writes a part of a statement, and returns the function that reads that part.
// On PostgreSQL, `album(id: 1) { title artist { name } tracks { name } }` is about this:
//
//   select _0.c0, _0.c1, _0.c2,                                              writeColumns
//     _1.c0, _1.c1,                                                          writeLateral
//     (select json_agg(json_build_array(_2.c0) order by _2.c1 asc)           writeJson
//      from (select … from "tracks" where "tracks"."album_id" = _0.c0) _2)::text
//   from (select … from "albums" where "albums"."id" = $1) _0
//   left join lateral (select 1 as c0, … from "artists" where "artists"."id" = _0.c2) _1 on true

/** The columns of a row, and the relations below it. */
export function writeRow(level: Level, rows: Rows): Reader {
  const readColumns = writeColumns(level, rows)
  const firstJoined = level.outputs.items.length
  const joins = rows.joins.map((join) => writeJoin(level, join))
  const maySkip = rows.hasSpare && level.writer.isPostgres
  const spare = maySkip ? skipSpare(level, rows, firstJoined) : undefined

  return (values, group) => {
    const row = readColumns(values, group)
    if (!row) return false
    if (spare !== undefined && values[spare] != null) return true
    for (const readJoin of joins) readJoin(values, row)
    return true
  }
}

// A page reads one row more than it shows. This spares that row's subqueries, and gives the item
// that marks it:
//
//   case when _0.place < 21 then (select …) end, case when _0.place = 21 then 1 end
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
  const at = outer.addJson(select)
  return (values, group) => {
    const given = values[at]
    if (given == null) return true
    const arrays = (outer.inJson ? given : JSON.parse(given as string)) as unknown[][]
    for (const array of arrays) if (!read(outputs.flattened(array), group)) return false
    return true
  }
}
