import { Column, is, type SQL, sql } from 'drizzle-orm'
import type { TableModel } from '../model/table.js'
import { bytesOf } from './bytes.js'
import type { Cell } from './cell.js'
import { decoderOf } from './cells.js'
import { isCustom, sqlTypeOf } from './column-facts.js'
import { inUtc } from './postgres/moments.js'
import { selectCompound, typedOf, typeNameOf } from './postgres/untyped.js'
import { MOMENT, wireOf } from './postgres/wires.js'
import { isText, sqlTypeTestOf, textTestOf } from './postgres-text.js'
import * as inSqlite from './sqlite/cursors.js'

// A row's own values may have lost microseconds or digits on their way into JavaScript. So a cursor
// holds what the database itself writes for each column.

export interface ExactValue {
  /** Its `read` gives JSON that loses nothing. */
  readonly cell: Cell
  /** A parameter for what was read, and nothing for a value that cannot have been. */
  readonly bind: (json: unknown) => SQL | undefined
}

function inPostgres(type: string, test: (text: string) => boolean): ExactValue {
  const wire = wireOf(type)
  function read(given: unknown): string {
    const text = wire.text(given as string)
    return wire === MOMENT ? inUtc(text) : text
  }
  function bind(json: unknown): SQL | undefined {
    if (typeof json !== 'string') return undefined
    if (type.startsWith('interval') && /^-?infinity$/.test(json)) {
      // An older server has no such interval, and must not be asked to read one.
      return sql`(case when current_setting('server_version_num')::int >= 170000 then ${json} end)::interval`
    }
    if (!test(json)) return undefined
    // Some drivers take these two in JavaScript's form alone.
    if (type === 'bytea') return sql`${sql.param(bytesOf(json.slice(2)))}`
    return sql`${/^bool(ean)?$/.test(type) ? json === 'true' : json}`
  }
  return { cell: { select: wire.select, read }, bind }
}

/** Only the database knows what a domain is made of, so its cursor says: `23 1999`. */
const UNTYPED: ExactValue = {
  cell: {
    select: selectCompound,
    read(given) {
      const { oid, text } = typedOf(given as string)
      const type = typeNameOf(oid)
      if (type === 'boolean') return `${oid} ${text === 't'}`
      return `${oid} ${type === 'timestamptz' ? inUtc(text) : text}`
    },
  },
  bind(json) {
    const [, oid, text] = (typeof json === 'string' && /^(\d{1,10}) (.*)$/s.exec(json)) || []
    const type = typeNameOf(Number(oid)) ?? 'text'
    return inPostgres(type, sqlTypeTestOf(type) ?? isText).bind(text)
  },
}

export function exactValueOf(model: TableModel, key: string, column: Column): ExactValue {
  if (!model.isPostgres) return inSqlite
  const test = textTestOf(column)
  if (test) return inPostgres(sqlTypeOf(column), test)
  if (isCustom(column) && model.choices[key]?.type) return UNTYPED
  throw new TypeError(
    `A cursor cannot hold ${model.name}.${key}, of type ${column.getSQLType()}. Order by another column, or use keysetPages.${isCustom(column) ? ' A custom type needs only a codec, in the option types.' : ''}`,
  )
}

/**
 * For an order by an expression. PostgreSQL needs its type, to refuse a cursor that it could not
 * read: `sqlType`, such as `bigint` for a count, or else that of the column that decodes it.
 */
export function exactValueOfExpression(
  model: TableModel,
  name: string,
  expression: SQL,
  sqlType?: string,
): ExactValue {
  if (!model.isPostgres) return inSqlite
  const decoder = decoderOf(expression)
  if (!sqlType && is(decoder, Column)) return exactValueOf(model, name, decoder)
  const test = sqlType && sqlTypeTestOf(sqlType)
  if (test) return inPostgres(sqlType, test)
  throw new TypeError(
    `A cursor cannot hold ${model.name}.${name} without knowing its SQL type. End the expression with .mapWith(column), for a column of that type.`,
  )
}
