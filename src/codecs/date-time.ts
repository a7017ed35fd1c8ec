import * as t from 'io-ts'
import { date } from './exact/date.js'
import { builtInScalar, type Scalar } from './scalars.js'

// RFC 3339, section 5.6, with the space and the lower-case letters that its notes allow.
const FORM = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(?:\.(\d+))?(Z|[+-]\d\d:\d\d)?$/i

/** RFC 3339 has four digits for the year, and an invalid `Date` has no year. */
function isWritable(value: unknown): value is Date {
  const year = value instanceof Date ? value.getUTCFullYear() : -1
  return year >= 0 && year <= 9999
}

/** The instant, or why there is none. */
function parse(value: unknown): Date | string {
  if (isWritable(value)) return new Date(value)
  const [, day, time = '', fraction = '', offset] =
    (typeof value === 'string' && FORM.exec(value)) || []
  if (!day) return 'This is not a date and time in RFC 3339 form'
  if (!offset) return 'The time has no offset from UTC'
  // `Date` would roll 30 February over into March.
  if (!date.is(day)) return `There is no day ${day}`
  if (time.endsWith(':60')) return 'A Date cannot hold a leap second'
  if (!/^([01]\d|2[0-3])(:[0-5]\d){2}$/.test(time)) return `There is no time ${time}`
  if (!/^(Z|.([01]\d|2[0-3]):[0-5]\d)$/i.test(offset)) return `There is no offset ${offset}`
  const milliseconds = fraction.padEnd(3, '0').slice(0, 3)
  const instant = new Date(`${day}T${time}.${milliseconds}${offset.toUpperCase()}`)
  return isWritable(instant) ? instant : 'In UTC this is outside the years 0000 to 9999'
}

/** The character code of one digit of a number. */
function digit(number: number, place: number): number {
  return 48 + (((number / place) | 0) % 10)
}

/** As `toISOString`, which takes V8 three times as long. */
function write(value: Date): string {
  const isPlain: boolean = value.toISOString === Date.prototype.toISOString && isWritable(value)
  if (!isPlain) return value.toISOString()
  const year = value.getUTCFullYear()
  const month = value.getUTCMonth() + 1
  const day = value.getUTCDate()
  const hour = value.getUTCHours()
  const minute = value.getUTCMinutes()
  const second = value.getUTCSeconds()
  const milli = value.getUTCMilliseconds()
  // biome-ignore format: a line for each part, with the separator that follows it
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), 0x2d,
    digit(month, 10), digit(month, 1), 0x2d,
    digit(day, 10), digit(day, 1), 0x54,
    digit(hour, 10), digit(hour, 1), 0x3a,
    digit(minute, 10), digit(minute, 1), 0x3a,
    digit(second, 10), digit(second, 1), 0x2e,
    digit(milli, 100), digit(milli, 10), digit(milli, 1), 0x5a,
  )
}

/** `DateTime!`: an RFC 3339 string on the wire, and a `Date` in user code. */
export const dateTime: Scalar<Date, string> = /* @__PURE__ */ builtInScalar<Date, string>({
  name: 'DateTime',
  description: 'An instant, as an RFC 3339 date and time with an offset.',
  specifiedByURL: 'https://www.rfc-editor.org/rfc/rfc3339',
  is: isWritable,
  encode: write,
  check(value, context) {
    const parsed = parse(value)
    if (parsed instanceof Date) return t.success(parsed)
    const expected = 'Expected the form 2024-03-01T10:00:00Z or 2024-03-01T10:00:00+02:00.'
    return t.failure(value, context, `${parsed}. ${expected}`)
  },
})
