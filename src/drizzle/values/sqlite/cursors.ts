import { type SQL, sql } from 'drizzle-orm'
import { bytesOf } from '../bytes.js'
import type { Cell } from '../cell.js'
import { selectByKind } from './cells.js'
import { realOf, selectReal } from './reals.js'

// A letter says which kind of value a cursor holds. A finite real is a number.

function select(value: string, inJson: boolean): string {
  // A driver may end a text at its first U+0000, in a parameter too.
  const text = `case when instr(cast(${value} as blob), x'00') then 'x' || hex(${value}) else 't' || ${value} end`
  return selectByKind(value, text, selectReal(value, inJson))
}

function read(given: unknown): unknown {
  if (typeof given !== 'string' || given[0] !== 'r') return given
  const real = realOf(given.slice(1))
  return Number.isFinite(real) ? real : `r${real < 0 ? '-' : ''}Inf`
}

export const cell: Cell = { select, read }

export function bind(json: unknown): SQL | undefined {
  if (Number.isFinite(json)) return sql`${json}`
  if (typeof json !== 'string') return undefined
  const text = json.slice(1)
  if (json[0] === 't') return sql`${text}`
  // The plus keeps the cast from changing how the column's side is compared.
  if (/^i-?\d{1,19}$/.test(json)) return sql`+cast(${text} as integer)`
  if (/^r-?Inf$/.test(json)) return sql`+cast(${text.replace('Inf', '9e999')} as real)`
  if (!/^[bx][\dA-F]*$/.test(json) || text.length % 2) return undefined
  const bytes = sql.param(bytesOf(text))
  return json[0] === 'b' ? sql`${bytes}` : sql`+cast(${bytes} as text)`
}
