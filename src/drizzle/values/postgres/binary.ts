import { viewOf } from '../bytes.js'
import type { Texts } from './arrays.js'

// From the hexadecimal of what PostgreSQL's `…_send` functions give, which no setting changes, to
// the text that it writes under its default settings.

export function textOfNumber(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value)
}

const SINGLE = new Float32Array(1)
const SINGLE_BITS = new Int32Array(SINGLE.buffer)

function singleBeside(value: number, step: 1 | -1): number {
  SINGLE[0] = value
  SINGLE_BITS[0] = (SINGLE_BITS[0] as number) + step
  return SINGLE[0]
}

/** The shortest decimal that is nearer to this `real` than to any other: 0.1 for 0.10000000149. */
function shortestSingle(value: number): number {
  if (value < 0) return -shortestSingle(-value)
  if (!value || !Number.isFinite(value) || Math.fround(value) !== value) return value
  const low = (value + singleBeside(value, -1)) / 2
  const high = Math.min((value + singleBeside(value, 1)) / 2, value + 2 * (value - low))
  // Any six digits survive in a `real`, unless it is subnormal.
  for (let digits = value < 2 ** -126 ? 1 : 6; digits < 10; digits++) {
    // Just below the value, so that a tie can go to the even digit.
    const [nearest, down] = [value, value * (1 - 2 ** -52)].map((at) =>
      at.toExponential(digits - 1),
    )
    const decimal = Number(/[13579]e/.test(nearest as string) ? down : nearest)
    if (low < decimal && decimal < high) return decimal
    // At a power of two there is more room above than below.
    const above = Number(((value + high) / 2).toPrecision(digits))
    if (low < above && above < high) return above
  }
  return value
}

function floatOf(hex: string): number {
  return hex.length === 8 ? viewOf(hex).getFloat32(0) : viewOf(hex).getFloat64(0)
}

export function doubleText(hex: string): string {
  return hex.length === 8 ? realText(hex) : textOfNumber(floatOf(hex))
}

export function realText(hex: string): string {
  return textOfNumber(shortestSingle(floatOf(hex)))
}

/** The numbers of a point or a line, with commas between them. */
export function coordinatesText(hex: string): string {
  return (hex.match(/.{16}/g) ?? []).map(doubleText).join(',')
}

function clockText(microseconds: bigint): string {
  const seconds = microseconds / 1_000_000n
  const parts = [seconds / 3600n, (seconds / 60n) % 60n, seconds % 60n]
  const fraction = `.${String(microseconds % 1_000_000n).padStart(6, '0')}`.replace(/\.?0*$/, '')
  return parts.map((part) => String(part).padStart(2, '0')).join(':') + fraction
}

/** As in `1 year 2 mons -3 days +04:05:06.7`. */
export function intervalText(hex: string): string {
  if (hex === '7fffffffffffffff7fffffff7fffffff') return 'infinity'
  if (hex === '80000000000000008000000080000000') return '-infinity'
  const view = viewOf(hex)
  const [time, day, months] = [view.getBigInt64(0), view.getInt32(8), view.getInt32(12)]
  const amounts = { year: Math.trunc(months / 12), mon: months % 12, day }
  const parts: string[] = []
  const plus = (): string => (parts.at(-1)?.startsWith('-') ? '+' : '')
  for (const [unit, amount] of Object.entries(amounts)) {
    if (amount) parts.push(`${amount > 0 ? plus() : ''}${amount} ${unit}${amount === 1 ? '' : 's'}`)
  }
  if (time < 0) parts.push(`-${clockText(-time)}`)
  else if (time || !parts.length) parts.push(plus() + clockText(time))
  return parts.join(' ')
}

/** The hexadecimal of each item in what `array_send` gives. */
export function binaryItems(hex: string): Texts {
  let at = 0
  function take(bytes: number): string {
    at += 2 * bytes
    return hex.slice(at - 2 * bytes, at)
  }
  const integer = (): number => Number.parseInt(take(4), 16) | 0
  // After the number of dimensions come a flag and the items' type, then each size and lower bound.
  const [dimensions] = [integer(), take(8)]
  const sizes = Array.from({ length: dimensions }, () => [integer(), integer()][0] as number)
  function itemsAt(depth: number): Texts {
    if (depth < dimensions)
      return Array.from({ length: sizes[depth] ?? 0 }, () => itemsAt(depth + 1))
    const length = integer()
    return length < 0 ? null : take(length)
  }
  return dimensions ? itemsAt(0) : []
}
