import type { Outputs, Reader } from './outputs.js'
import type { Value } from './reads.js'
import { type Level, readCell } from './row.js'
import { Subquery, sourceOf } from './subquery.js'
import type { Writer } from './writer.js'

/** A cell may repeat its value, and this keeps PostgreSQL from working it out each time. */
const ONCE = ' offset 0'

function readerOf(writer: Writer, { cell }: Value, at: number): Reader {
  return (values, group) => {
    group.value = readCell(writer, cell, values[at])
    return true
  }
}

// A count, an aggregate or a computed value for one key:
//
//   (select _1.c0 from (select count(*) as c0 from "tracks" where "tracks"."album_id" = _0.c0) _1)
export function writeValue(
  writer: Writer,
  outputs: Outputs,
  value: Value,
  key: readonly string[],
): Reader {
  const subquery = new Subquery(writer)
  const selected = value.cell.select(subquery.operand(value.expression), outputs.inJson)
  const fence = value.isComputed && writer.isPostgres ? ONCE : ''
  const from = subquery.text(sourceOf(writer, value.search, key) + fence)
  return readerOf(writer, value, outputs.add(`(select ${selected} from ${from})`))
}

// A computed value of the level's own table needs no look-up, and is a column of its subquery:
//
//   (select (select _1.c0 from (select ("films"."minutes" / 60) as c0 offset 0) _1) as c0 from "films") _0
//   (select ("films"."minutes" / 60) as c0 from "films") _0
export function writeComputed({ writer, subquery, outputs }: Level, value: Value): Reader {
  const { cell, expression } = value
  if (!writer.isPostgres) {
    return readerOf(writer, value, outputs.addCell(cell, subquery.operand(expression)))
  }
  const alias = writer.alias()
  const from = `(select (${writer.write(expression)}) as c0${ONCE}) ${alias}`
  const selected = `(select ${cell.select(`${alias}.c0`, outputs.inJson)} from ${from})`
  return readerOf(writer, value, outputs.add(subquery.add(selected)))
}
