// Dates and timestamps as PostgreSQL writes them: `0044-03-15 12:00:00.5+05:53:28 BC`.

const MOMENT =
  /^(\d+)-(\d\d)-(\d\d)(?:[ T](\d\d):(\d\d):(\d\d)(\.\d+)?(?:Z|([+-])(\d+)(?::(\d\d))?(?::(\d\d))?)?)?( BC)?$/

/** The calendar repeats after 400 years, which lets a `Date` stand for a year beyond its own range. */
const CYCLE_YEARS = 400
const CYCLE_TIME = 146_097 * 86_400_000

interface Moment {
  /** In UTC and in whole seconds, moved by `cycles` to about the year 2000. */
  readonly time: number
  readonly cycles: number
  readonly fraction: string
  readonly hasZone: boolean
}

function momentOf(text: string): Moment | undefined {
  const parts = MOMENT.exec(text)
  if (!parts) return undefined
  const at = (index: number): number => Number(parts[index] ?? 0)
  const year = parts[12] ? 1 - at(1) : at(1)
  const cycles = Math.floor(year / CYCLE_YEARS) - 5
  const offset = (parts[8] === '-' ? -1000 : 1000) * (at(9) * 3600 + at(10) * 60 + at(11))
  const local = Date.UTC(year - cycles * CYCLE_YEARS, at(2) - 1, at(3), at(4), at(5), at(6))
  return { time: local - offset, cycles, fraction: parts[7] ?? '', hasZone: !!parts[8] }
}

/** A time with no zone is in UTC. What no `Date` can hold, such as `infinity`, is an invalid one. */
export function dateOf(text: string): Date {
  const moment = momentOf(text)
  if (!moment) return new Date(Number.NaN)
  const milliseconds = Number(moment.fraction.slice(1, 4).padEnd(3, '0'))
  return new Date(moment.time + milliseconds + moment.cycles * CYCLE_TIME)
}

/** `end` gives what follows the year, from what follows it in ISO 8601. */
function written(date: Date, cycles: number, end: (iso: string) => string): string {
  const year = date.getUTCFullYear() + cycles * CYCLE_YEARS
  const rest = end(date.toISOString().slice(-'-01-01T00:00:00.000Z'.length))
  return `${String(year > 0 ? year : 1 - year).padStart(4, '0')}${rest}${year > 0 ? '' : ' BC'}`
}

/** PostgreSQL cannot read the sign that `toISOString` gives a year before 1 or after 9999. */
export function textOfDate(date: Date): string {
  return written(date, 0, (iso) => iso)
}

/** The same instant in UTC, with every digit. A session's zone may be one that no parameter can have. */
export function inUtc(text: string): string {
  const moment = momentOf(text)
  if (!moment?.hasZone) return text
  const end = (iso: string): string => `${iso.slice(0, 15).replace('T', ' ')}${moment.fraction}+00`
  return written(new Date(moment.time), moment.cycles, end)
}

/** From the form that JSON has under any `DateStyle` to that of the default one. */
export function momentText(json: string): string {
  return json.replace('T', ' ').replace(/([+-]\d+):00( BC)?$/, '$1$2')
}
