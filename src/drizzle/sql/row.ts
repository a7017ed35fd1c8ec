import type { Dictionary } from '../../support/data.js'
import type { Cell } from '../values/cell.js'
import { cellOf } from '../values/cells.js'
import type { Outputs, Values } from './outputs.js'
import type { Group, Rows } from './reads.js'
import type { Subquery } from './subquery.js'
import type { Writer } from './writer.js'

/** A subquery, and where its values go. */
export interface Level {
  readonly writer: Writer
  readonly subquery: Subquery
  readonly outputs: Outputs
}

/** Adds a row to a group, and gives it. It gives nothing if a value was too large. */
type RowReader = (values: Values, group: Group) => Dictionary | undefined

export function readCell({ database }: Writer, cell: Cell, given: unknown): unknown {
  return given == null ? null : cell.read(given, database)
}

// The columns of a row, and then the values of its cursor. Where rows may repeat, a last item tells
// that a large value was left out:
//
//   _1.c0, case when octet_length(_1.c1::text) <= 1000 then _1.c1 end,
//   case when octet_length(_1.c1::text) > 1000 then 1 end
export function writeColumns({ writer, subquery, outputs }: Level, rows: Rows): RowReader {
  const { database } = writer
  const { columns, largestValue, hasCursors } = rows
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
  const cursor = (hasCursors ? rows.order.terms : []).map(({ operand, exact }) => {
    const { cell } = exact()
    return { cell, at: select(cell, subquery.operand(operand)) }
  })
  const excess = excesses.length
    ? outputs.add(`case when ${excesses.join(' or ')} then 1 end`)
    : undefined

  return (values, group) => {
    if (excess !== undefined && values[excess] != null) return undefined
    const row: Dictionary = {}
    for (let index = 0; index < keys.length; index++) {
      const given = values[first + index]
      row[keys[index] as string] =
        given == null ? null : (cells[index] as Cell).read(given, database)
    }
    group.rows.push(row)
    writer.effort += hasCursors ? 2 : 1
    if (hasCursors) {
      const position = cursor.map(({ cell, at }) => readCell(writer, cell, values[at]))
      group.positions ??= new Map()
      group.positions.set(row, position)
    }
    return row
  }
}
