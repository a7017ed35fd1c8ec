import type { Column } from 'drizzle-orm'
import type { Cell } from '../cell.js'
import { codecOf, dimensionsOf, isCustom, mapperOf, sqlTypeOf } from '../column-facts.js'
import { itemTestOf } from '../postgres-text.js'
import { safeInteger } from '../safe-integer.js'
import { mapTexts } from './arrays.js'
import { rowValueOf } from './row-values.js'
import {
  driverValueOf,
  mapTypedItems,
  selectCompound,
  selectUntyped,
  selectUntypedArray,
  type Typed,
  typedOf,
} from './untyped.js'
import { wireOf } from './wires.js'

type Decode = (value: unknown) => unknown

const itself = <Value>(value: Value): Value => value

const AS_IT_IS = /^Pg(Boolean|Text|Varchar|Char|UUID|Enum\w*|Inet|Cidr|Macaddr8?)$/
/** Common custom types whose text no setting changes, and `unknown`, which is a view's expression. */
const HAS_NO_STYLE = /^(unknown|jsonb?|tsvector|ltree|hstore|xml|geo(metry|graphy)|int[48]range)$/
const SMALL_INTEGER = /^Pg(Integer|Serial|SmallInt|SmallSerial)$/

/** A view may declare a count as an integer, which drivers give as a text or a `bigint`. */
const INTEGER: Cell = {
  select: itself,
  read: (given) => (typeof given === 'number' ? given : Number(given)),
}

const textSize = (value: string): string => `octet_length(${value}::text)`
const storedSize = (value: string): string => `pg_column_size(${value})`

function sizeOf(column: Column): Cell['sizeOf'] {
  const type = sqlTypeOf(column)
  const { length = Number.POSITIVE_INFINITY, precision } = column as {
    length?: number
    precision?: number
  }
  if (dimensionsOf(column) || /^(jsonb?|(half|sparse)?vec(tor)?)$/.test(type)) return storedSize
  if (type === 'numeric') return precision ? undefined : storedSize
  if (type === 'bytea') return (value) => `octet_length(${value})`
  const isLong = /^(text|varchar)$/.test(type) && length > 1000 && !column.enumValues?.length
  return isLong ? textSize : undefined
}

function typedCell(read: (typed: Typed, database?: object) => unknown): Cell {
  return {
    select: selectUntyped,
    read: (given, database) => read(typedOf(given as string), database),
    sizeOf: storedSize,
  }
}

/** For a value whose type only the database knows. `decode` gets what the driver would give. */
export function untypedCell(decode: Decode): Cell {
  return typedCell((typed, database) => unlessNull(driverValueOf(typed, database), decode))
}

/** JSON has a null of its own. */
function unlessNull(value: unknown, decode: Decode): unknown {
  return value === null ? null : decode(value)
}

function customCell(column: Column): Cell {
  const decode = mapperOf(column, 'mapFromDriverValue')
  const parse = codecOf(column) && rowValueOf(column).parse
  const readItem = (typed: Typed, database?: object): unknown =>
    unlessNull(parse ? parse(typed.text) : driverValueOf(typed, database), decode)
  if (dimensionsOf(column)) {
    const read: Cell['read'] = (given, database) =>
      mapTypedItems(given as string, (item) => readItem(item, database))
    return { select: selectUntypedArray, read, sizeOf: storedSize }
  }
  const isText = !parse && /^(text|citext|varchar|uuid)$/.test(sqlTypeOf(column))
  if (isText) return { select: itself, read: decode, sizeOf: textSize }
  const isSimple = !!itemTestOf(column) || HAS_NO_STYLE.test(sqlTypeOf(column))
  return isSimple ? typedCell(readItem) : { ...typedCell(readItem), select: selectCompound }
}

function ownCell(column: Column): Cell {
  const { select, text, selectArray, texts } = wireOf(sqlTypeOf(column))
  const { parse } = rowValueOf(column)
  if (dimensionsOf(column)) {
    return { select: selectArray, read: (given) => mapTexts(texts(given as string), parse) }
  }
  if (SMALL_INTEGER.test(column.columnType)) return INTEGER
  if (column.primary && /^PgBig\w+53$/.test(column.columnType)) {
    return { select, read: (given) => safeInteger(Number(given), column) }
  }
  if (AS_IT_IS.test(column.columnType)) return { select: itself, read: itself }
  return { select, read: (given) => parse(text(given as string)) }
}

export function postgresCell(column: Column): Cell {
  return isCustom(column) ? customCell(column) : { ...ownCell(column), sizeOf: sizeOf(column) }
}
