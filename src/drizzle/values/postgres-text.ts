import type { Column } from 'drizzle-orm'
import { isDay } from '../../codecs/exact/date.js'
import { uuid } from '../../codecs/uuid.js'
import { dimensionsOf, itemOf, sqlTypeOf } from './column-facts.js'

// PostgreSQL fails a statement, and its transaction, on a parameter that it cannot read as the
// column's type. Each test here takes what PostgreSQL writes, and nothing that it would refuse.

type Test = (text: string) => boolean

function matching(pattern: RegExp): Test {
  return (text) => pattern.test(text)
}

export function isText(text: string): boolean {
  return !/[\0\p{Cs}]/u.test(text)
}

/** For what `JSON.stringify` wrote, which has these escapes for U+0000 and lone surrogates alone. */
export function isJsonb(json: string): boolean {
  return !/\\u(0000|d[89a-f])/.test(json.replaceAll('\\\\', ''))
}

function integer(bits: number): Test {
  return (text) => /^-?\d{1,19}$/.test(text) && BigInt.asIntN(bits, BigInt(text)) === BigInt(text)
}

const NOT_FINITE = /^(NaN|-?Infinity)$/

/** A number too large for the type is an error, and so is one too small to differ from zero. */
function floating(round: (value: number) => number): Test {
  return (text) => {
    const [, digits] = /^-?(\d{1,40}(?:\.\d{1,40})?)(?:e[+-]?\d{1,3})?$/.exec(text) ?? []
    if (!digits) return NOT_FINITE.test(text)
    const value = round(Number(text))
    return Number.isFinite(value) && (value !== 0 || Number(digits) === 0)
  }
}

function isNumeric(text: string): boolean {
  return /^-?\d{1,130000}(\.\d{1,15000})?(e[+-]?\d{1,3})?$/.test(text) || NOT_FINITE.test(text)
}

const TIME =
  /^(([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,9})?)?|24:00:00)(Z|[+-](0\d|1[0-5])(:[0-5]\d){0,2})?$/

function moment(lastYear: number): Test {
  return (text) => {
    const [, digits, month, day, time, isBc] =
      /^(\d{4}|[1-9]\d{4,6})-(\d\d)-(\d\d)(?:[ T](\d\S{1,40}))?( BC)?$/.exec(text) ?? []
    if (!digits) return /^-?infinity$/.test(text)
    const year = Number(digits)
    // In the first and the last year, only a zone or 24:00 can take a time out of range.
    const isInUtc = !time || /^(?!24)[\d:]+(\.\d{1,6})?(Z|\+00)?$/.test(time)
    const edge = isBc ? 4714 : lastYear
    return (
      year >= 1 &&
      (year < edge || (year === edge && isInUtc && (!isBc || `${month}-${day}` >= '11-24'))) &&
      isDay(isBc ? 1 - year : year, Number(month), Number(day)) &&
      (!time || TIME.test(time))
    )
  }
}

function amounts(...units: string[]): string {
  return units.map((unit) => `(?:([+-]?\\d{1,10}) ${unit}s? )?`).join('')
}

const CLOCK = '[+-]?(\\d{1,10}):([0-5]\\d):([0-5]\\d)(?:\\.(\\d{1,6}))? '
const INTERVAL = new RegExp(
  `^${amounts('year', 'mon(?:th)?', 'week', 'day')}(?:${CLOCK}|${amounts('hour', 'minute', 'second')})$`,
)

/** Months and days each have 32 bits, and microseconds 64. */
function isInterval(text: string): boolean {
  const parts = INTERVAL.exec(`${text} `)
  if (!parts) return false
  const at = (index: number): number => Number(parts[index] ?? 0)
  const fits = (large: number, small: number): boolean =>
    [large, small, large + small].every((amount) => amount === (amount | 0))
  const secondsAt = (index: number): number =>
    Math.abs(at(index)) * 3600 + Math.abs(at(index + 1)) * 60 + Math.abs(at(index + 2))
  const microseconds = BigInt(`${secondsAt(5) + secondsAt(9)}${(parts[8] ?? '').padEnd(6, '0')}`)
  return fits(at(1) * 12, at(2)) && fits(at(3) * 7, at(4)) && microseconds < 2n ** 63n
}

function isAddress(text: string): boolean {
  const [, host = '', mask = '0'] = /^([\da-f:.]{2,45})(?:\/(0|[1-9]\d{0,2}))?$/i.exec(text) ?? []
  if (host.includes(':')) return Number(mask) <= 128 && URL.canParse(`http://[${host}]`)
  const parts = host.split('.')
  const isByte = (part: string): boolean => /^(0|[1-9]\d{0,2})$/.test(part) && Number(part) < 256
  return Number(mask) <= 32 && parts.length === 4 && parts.every(isByte)
}

/** An address as binary digits. `URL` writes one of IPv6 in hexadecimal groups alone. */
function bitsOf(host: string): string {
  const binary = (part: string, radix: number, width: number): string =>
    Number.parseInt(part, radix).toString(2).padStart(width, '0')
  if (!host.includes(':')) return host.replace(/(\d+)\.?/g, (_, byte) => binary(byte, 10, 8))
  const [start = '', end = ''] = new URL(`http://[${host}]`).hostname
    .slice(1, -1)
    .split('::')
    .map((side) => side.replace(/(\w+):?/g, (_, group) => binary(group, 16, 16)))
  return start + end.padStart(128 - start.length, '0')
}

/** A network has no bit set past its mask. */
function isNetwork(text: string): boolean {
  const [host = '', mask = 128] = text.split('/')
  return isAddress(text) && !bitsOf(host).includes('1', Number(mask))
}

/** By the type's name in SQL, so that a `customType` over one of these is known too. */
const TESTS: readonly (readonly [sqlType: RegExp, test: Test])[] = [
  [/^(text|citext|varchar|char|character( varying)?)$/, isText],
  [/^(smallint|smallserial|int2)$/, integer(16)],
  [/^(integer|serial|int4?)$/, integer(32)],
  [/^(bigint|bigserial|int8)$/, integer(64)],
  [/^(numeric|decimal)$/, isNumeric],
  [/^(real|float4)$/, floating(Math.fround)],
  [/^(double precision|float8)$/, floating(Number)],
  [/^bool(ean)?$/, matching(/^(true|false)$/)],
  [/^uuid$/, uuid.is],
  [/^date$/, moment(5_874_897)],
  [/^timestamp(tz| with(out)? time zone)?$/, moment(294_276)],
  [/^time(tz| with(out)? time zone)?$/, matching(TIME)],
  [/^interval( [a-z ]+)?$/, isInterval],
  [/^inet$/, isAddress],
  [/^cidr$/, isNetwork],
  [/^macaddr$/, matching(/^[\da-f]{2}(:[\da-f]{2}){5}$/i)],
  [/^macaddr8$/, matching(/^[\da-f]{2}(:[\da-f]{2}){7}$/i)],
  [/^bytea$/, (text) => /^\\x[\da-f]*$/.test(text) && text.length % 2 === 0],
]

export function sqlTypeTestOf(type: string): Test | undefined {
  return TESTS.find(([pattern]) => pattern.test(type))?.[1]
}

/** The test for a column's values, or for its items if it is an array. */
export function itemTestOf(column: Column): Test | undefined {
  const { columnType, enumValues } = itemOf(column)
  if (columnType.startsWith('PgEnum')) return (text) => !!enumValues?.includes(text)
  return sqlTypeTestOf(sqlTypeOf(column))
}

/** Tells which texts PostgreSQL can read as the column's type, if we know it and it is no array. */
export function textTestOf(column: Column): Test | undefined {
  return dimensionsOf(column) ? undefined : itemTestOf(column)
}
