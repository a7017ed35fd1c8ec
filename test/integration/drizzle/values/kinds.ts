// Each kind of column, with random values as SQL and as a row must hold them.
import * as pg from 'drizzle-orm/pg-core'
import * as sqlite from 'drizzle-orm/sqlite-core'
import type { Dice } from '../../../execute/random/dice.js'
import * as any from './samples.js'

export interface Sample {
  /** On PostgreSQL a text that the type reads, and on SQLite an expression. */
  given: string
  /** Without it, `fromText` gives it. */
  row?: unknown
}

export interface Kind {
  column: () => { array?(): unknown }
  sample: (dice: Dice) => Sample
  /** From the text that PostgreSQL itself writes, under its default settings. */
  fromText?: (text: string) => unknown
  /** It has no equality or order, or a row holds less than the column does. */
  isNoKey?: boolean
  hasNoOrder?: boolean
}

/** Only Drizzle 1.0 has it. A bundler warns of an import that is missing, and not of this. */
export const { bytea } = { ...pg } as { bytea?: () => unknown }
export const isDrizzle1 = !!bytea

const NO_ORDER = { isNoKey: true, hasNoOrder: true }

/** A row holds `make`'s value, which `write` turns into what the database is given. */
function of<Value>(column, make: (dice: Dice) => Value, write: (value: Value) => string = String) {
  function sample(dice: Dice) {
    const row = make(dice)
    return { given: write(row), row }
  }
  return { column, sample }
}

const asText = (column, make: (dice: Dice) => string, fromText: Kind['fromText'] = String) => ({
  column,
  sample: (dice: Dice) => ({ given: make(dice) }),
  fromText,
})

const oneOf =
  (...texts: string[]) =>
  (dice: Dice) =>
    dice.pick(texts)

const small = (bits: number) => (dice: Dice) => Number(any.integer(dice, bits))
const large = (dice: Dice) => any.integer(dice, 64)
const finite = (dice: Dice) => [any.double(dice)].find(Number.isFinite) ?? 0.1
const list = (numbers: number[]) => numbers.map(any.numberText).join()
const custom = (type: string, more = {}) => pg.customType({ dataType: () => type, ...more })
const hexText = (bytes: Uint8Array) => `\\x${any.hex(bytes)}`

function dated(column, zone?: string): Kind {
  function sample(dice: Dice) {
    const { text, date } = any.instant(dice, zone)
    return { given: text, row: date }
  }
  return { column, sample, isNoKey: true }
}

const moments = (zone?: string) => (dice: Dice) =>
  any.edgeOr(
    dice,
    ['infinity', '-infinity', '294276-12-31 23:59:59.999999+00', '4714-11-24 00:00:00+00 BC'],
    () => any.instant(dice, zone).text,
  )

export const POSTGRES_TYPES = [
  "create type mood as enum ('a b', 'NULL', '\"', '')",
  'create domain weight as double precision',
  'create domain seen as timestamptz',
  'create domain secret as bytea',
  'create domain flag as boolean',
  'create type reading as (at timestamp, took interval, value float8, raw bytea)',
]

export const POSTGRES: Record<string, Kind> = {
  smallint: of(pg.smallint, small(16)),
  integer: of(pg.integer, small(32)),
  bigint: of(() => pg.bigint({ mode: 'bigint' }), large),
  safe_bigint: of(() => pg.bigint({ mode: 'number' }), small(53)),
  numeric: asText(pg.numeric, oneOf('NaN', '0.10', '-12345678901234567890.000000000000000000001')),
  numeric_number: of(() => pg.numeric({ mode: 'number' }), oneOf(0.1 + 0.2, -1e21, 1e-7)),
  numeric_bigint: of(
    () => pg.numeric({ mode: 'bigint' }),
    (dice) => large(dice) ** 2n,
  ),
  real: asText(pg.real, (dice) => any.numberText(any.single(dice)), Number),
  double: of(pg.doublePrecision, any.double, any.numberText),
  boolean: of(pg.boolean, (dice) => dice.chance(0.5)),
  text: of(pg.text, any.text),
  varchar: of(() => pg.varchar({ length: 20 }), any.text),
  char: of(() => pg.char({ length: 3 }), oneOf('a  ', '   ', 'a"b')),
  uuid: asText(pg.uuid, (dice) => any.hex(any.bytes(dice, 16, 16))),
  enum: of(pg.pgEnum('mood', ['a b', 'NULL', '"', '']), oneOf('a b', 'NULL', '"', '')),
  json: { ...of(pg.json, any.json, JSON.stringify), ...NO_ORDER },
  jsonb: { ...of(pg.jsonb, any.json, JSON.stringify), hasNoOrder: true },
  date: {
    column: () => pg.date({ mode: 'date' }),
    sample(dice) {
      const { text, era, start } = any.day(dice)
      return { given: text + era, row: start }
    },
  },
  date_string: asText(pg.date, (dice) =>
    any.edgeOr(dice, ['5874897-12-31'], () => moments()(dice)),
  ),
  timestamp: dated(pg.timestamp),
  timestamptz: dated(() => pg.timestamp({ withTimezone: true }), '+00'),
  timestamp_string: asText(() => pg.timestamp({ mode: 'string' }), moments()),
  timestamptz_string: asText(
    () => pg.timestamp({ mode: 'string', withTimezone: true }),
    moments('-03:30'),
  ),
  time: asText(pg.time, (dice) => any.edgeOr(dice, ['24:00'], () => any.clock(dice))),
  timetz: asText(
    () => pg.time({ withTimezone: true }),
    (dice) => any.clock(dice) + dice.pick(['+00', '-15:59', '+05:53:28']),
  ),
  interval: asText(pg.interval, any.interval),
  inet: asText(pg.inet, oneOf('10.0.0.1', '10.0.0.1/8', '::ffff:1.2.3.4')),
  cidr: asText(pg.cidr, oneOf('10.0.0.0/8', '2001:db8::/32')),
  macaddr: asText(pg.macaddr, (dice) => any.hex(any.bytes(dice, 6, 6))),
  macaddr8: asText(pg.macaddr8, (dice) => any.hex(any.bytes(dice, 8, 8))),
  bit: { ...of(() => pg.bit({ dimensions: 3 }), oneOf('001', '110')), hasNoOrder: true },
  point: {
    ...of(
      pg.point,
      (dice) => [any.double(dice), any.double(dice)],
      (row) => `(${list(row)})`,
    ),
    ...NO_ORDER,
  },
  point_xy: {
    ...of(
      () => pg.point({ mode: 'xy' }),
      (dice) => ({ x: finite(dice), y: finite(dice) }),
      ({ x, y }) => `(${list([x, y])})`,
    ),
    ...NO_ORDER,
  },
  line: {
    ...of(
      pg.line,
      (dice) => [1, finite(dice), finite(dice)],
      (row) => `{${list(row)}}`,
    ),
    ...NO_ORDER,
  },
  line_abc: {
    ...of(
      () => pg.line({ mode: 'abc' }),
      (dice) => ({ a: finite(dice), b: 1, c: finite(dice) }),
      ({ a, b, c }) => `{${list([a, b, c])}}`,
    ),
    ...NO_ORDER,
  },
  bytea: of(bytea ?? custom('bytea'), any.bytes, hexText),
  wrapped: {
    ...of(
      custom('text', { fromDriver: (text) => ({ text }), toDriver: ({ text }) => text }),
      (dice) => ({ text: any.text(dice) }),
      ({ text }) => text,
    ),
  },
}

// Only in Drizzle 1.0 can a custom type name a codec.
if (isDrizzle1) {
  POSTGRES.coded_bigint = of(custom('bigint', { codec: 'bigint' }), large)
  POSTGRES.coded_time = dated(custom('timestamptz', { codec: 'timestamptz' }), '+00')
  POSTGRES.coded_json = { ...POSTGRES.jsonb, column: custom('jsonb', { codec: 'jsonb' }) }
}

export const DOMAINS: Record<string, Kind> = {
  weight: of(custom('weight'), any.double, any.numberText),
  seen: asText(custom('seen'), moments('+00')),
  secret: of(custom('secret'), any.bytes, hexText),
  flag: of(custom('flag'), (dice) => dice.chance(0.5)),
  range: asText(custom('tsrange'), (dice) => `[${any.instant(dice).text},)`),
  composite: {
    ...asText(
      custom('reading'),
      (dice) => `(${any.instant(dice).text},1 day 02:00,${any.numberText(any.double(dice))},a)`,
    ),
    // PostgreSQL reads no parameter as an anonymous record.
    ...NO_ORDER,
  },
}

const utf8 = (text: string) => `x'${any.hex(new TextEncoder().encode(text))}'`
const sqliteText = (text: string) => `cast(${utf8(text)} as text)`

/** SQLite may read a decimal one bit off, so a real is built from powers of two, which it cannot. */
function sqliteReal(value: number) {
  if (!Number.isFinite(value)) return value < 0 ? '-9e999' : '9e999'
  let [mantissa, steps] = [value, '']
  for (; !Number.isInteger(mantissa); mantissa *= 2 ** 8) steps += ' / 256'
  for (; Math.abs(mantissa) >= 2 ** 62; mantissa /= 2 ** 8) steps += ' * 256'
  // D1 allows an expression 100 levels.
  const folded = steps.replace(/ (.) 256( . 256){3}/g, ' $1 4294967296')
  return `cast(${BigInt(mantissa)} as real)${folded}`
}

/** SQLite has no NaN, and drops the sign of zero. */
const storable = (dice: Dice) => any.double(dice) || 0.5

export const SQLITE: Record<string, Kind> = {
  integer: of(sqlite.integer, small(53)),
  real: of(sqlite.real, storable, sqliteReal),
  text: of(sqlite.text, (dice) => any.text(dice, ['\0', '\0']), sqliteText),
  boolean: of(
    () => sqlite.integer({ mode: 'boolean' }),
    (dice) => dice.chance(0.5),
  ),
  timestamp: of(
    () => sqlite.integer({ mode: 'timestamp' }),
    (dice) => new Date(small(40)(dice) * 1000),
    (date) => `${date.getTime() / 1000}`,
  ),
  timestamp_ms: of(
    () => sqlite.integer({ mode: 'timestamp_ms' }),
    (dice) => any.instant(dice).date,
    (date) => `${date.getTime()}`,
  ),
  numeric: of(sqlite.numeric, (dice) => any.edgeOr(dice, ['0.5', '-1.25'], () => `${large(dice)}`)),
  numeric_number: of(() => sqlite.numeric({ mode: 'number' }), finiteOrHalf, sqliteReal),
  numeric_bigint: of(() => sqlite.numeric({ mode: 'bigint' }), large),
  text_json: of(
    () => sqlite.text({ mode: 'json' }),
    any.json,
    (row) => `json(${sqliteText(JSON.stringify(row))})`,
  ),
  blob: of(
    () => sqlite.blob({ mode: 'buffer' }),
    any.bytes,
    (row) => `x'${any.hex(row)}'`,
  ),
  blob_json: of(
    () => sqlite.blob({ mode: 'json' }),
    any.json,
    (row) => utf8(JSON.stringify(row)),
  ),
  blob_bigint: of(
    () => sqlite.blob({ mode: 'bigint' }),
    (dice) => large(dice) ** 3n,
    (row) => utf8(`${row}`),
  ),
  custom_bigint: of(sqlite.customType({ dataType: () => 'integer', fromDriver: BigInt }), large),
}

function finiteOrHalf(dice: Dice) {
  return finite(dice) || 0.5
}
