import { type Column, type SQL, sql } from 'drizzle-orm'
import type { TableModel } from '../model/table.js'
import { sqlTypeOf, textTestOf } from './postgres-text.js'

// A row's own values may have lost microseconds or digits on their way into JavaScript. So a cursor
// holds what the database itself writes for each column.

export interface ExactValue {
  /** Selects the column as JSON that loses nothing. */
  readonly selected: SQL
  /** A parameter for what was selected, and nothing for a value that cannot have been. */
  readonly bind: (json: unknown) => SQL | undefined
}

function parameter(value: unknown): SQL {
  return sql`${sql.param(value)}`
}

function bytesOf(hex: string): Uint8Array {
  const byteAt = (index: number): number => Number.parseInt(hex.slice(2 * index, 2 * index + 2), 16)
  return new Uint8Array(hex.length / 2).map((_, index) => byteAt(index))
}

function inPostgres(column: Column): ExactValue | undefined {
  const test = textTestOf(column)
  const type = sqlTypeOf(column)
  function bind(json: unknown): SQL | undefined {
    if (typeof json !== 'string' || !test?.(json)) return undefined
    // Some drivers take these two in JavaScript's form alone.
    if (type === 'bytea') return parameter(bytesOf(json.slice(2)))
    return parameter(/^bool(ean)?$/.test(type) ? json === 'true' : json)
  }
  return test && { selected: sql`cast(${column} as text)`, bind }
}

function bindInSqlite(json: unknown): SQL | undefined {
  if (Number.isFinite(json)) return parameter(json)
  if (typeof json !== 'string') return undefined
  const text = json.slice(1)
  if (json[0] === 't') return parameter(text)
  // The plus keeps the cast from changing how the column's side is compared.
  if (/^i-?\d{1,19}$/.test(json)) return sql`+cast(${text} as integer)`
  if (/^r-?Inf$/.test(json)) return sql`+cast(${text.replace('Inf', '9e999')} as real)`
  if (!/^[bx][\dA-F]*$/.test(json) || text.length % 2) return undefined
  const bytes = parameter(bytesOf(text))
  return json[0] === 'b' ? bytes : sql`+cast(${bytes} as text)`
}

/** Any column may hold any kind of value, so a letter says which. A finite real is a number. */
function inSqlite(column: Column): ExactValue {
  const cases = [
    sql`when typeof(${column}) = 'integer' then 'i' || ${column}`,
    // A driver may end a text at its first U+0000, which any client can write.
    sql`when typeof(${column}) = 'text' and instr(cast(${column} as blob), x'00') then 'x' || hex(${column})`,
    sql`when typeof(${column}) = 'text' then 't' || ${column}`,
    sql`when typeof(${column}) = 'blob' then 'b' || hex(${column})`,
    sql`when abs(${column}) = 9e999 then 'r' || ${column}`,
  ]
  return { selected: sql`case ${sql.join(cases, sql` `)} else ${column} end`, bind: bindInSqlite }
}

export function exactValueOf(model: TableModel, key: string, column: Column): ExactValue {
  const exact = model.isPostgres ? inPostgres(column) : inSqlite(column)
  if (exact) return exact
  throw new TypeError(
    `A cursor cannot hold ${model.name}.${key}, of type ${column.getSQLType()}. Order by another column, or use keysetPages.`,
  )
}
