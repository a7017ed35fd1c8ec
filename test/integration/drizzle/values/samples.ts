// Random values of the kinds that drivers and decoders get wrong. They must work in workerd too.
import type { Dice } from '../../../execute/random/dice.js'

export const quoted = (text: string) => `'${text.replaceAll("'", "''")}'`

export const bytes = (dice: Dice, least = 0, most = 6) =>
  Uint8Array.from(dice.times(least, most, () => dice.below(256)))

export const hex = (all: Uint8Array) =>
  [...all].map((byte) => byte.toString(16).padStart(2, '0')).join('')

/** One of the edges, or else what `make` gives. */
export const edgeOr = <Value>(dice: Dice, edges: Value[], make: () => Value) =>
  dice.chance(0.4) ? dice.pick(edges) : make()

export function integer(dice: Dice, bits: number) {
  const most = 2n ** BigInt(bits - 1)
  return edgeOr(dice, [0n, -most, most - 1n], () =>
    BigInt.asIntN(1 + dice.below(bits), BigInt(`0x${hex(bytes(dice, 8, 8))}`)),
  )
}

const ODD_NUMBERS = [0, -0, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, Number.NaN]

export const double = (dice: Dice) =>
  edgeOr(dice, [...ODD_NUMBERS, 0.1 + 0.2, 5e-324, Number.MAX_VALUE, 1e21, 2 ** 53 + 2], () =>
    new DataView(bytes(dice, 8, 8).buffer).getFloat64(0),
  )

export const single = (dice: Dice) =>
  Math.fround(
    edgeOr(dice, [...ODD_NUMBERS, 0.1, 33554448, 2 ** (dice.below(277) - 149)], () =>
      new DataView(bytes(dice, 4, 4).buffer).getFloat32(0),
    ),
  )

export const numberText = (value: number) => (Object.is(value, -0) ? '-0' : String(value))

const PIECES = [...'"\'\\{},[] \n\t\ufeffaé💥', 'NULL', 'null', '90210', 'true', '\\x41', 'T', '$1']

export const text = (dice: Dice, more: string[] = []) =>
  dice.times(0, 3, () => dice.pick([...PIECES, ...more])).join('')

export function json(dice: Dice, depth = 2) {
  const leaves = ['90210', '"a"', '{}', 'null', text(dice), 0.1 + 0.2, 1e21, -7, true, false]
  if (!depth || dice.chance(0.6)) return dice.pick(leaves)
  const items = dice.times(0, 2, () => (dice.chance(0.2) ? null : json(dice, depth - 1)))
  return dice.chance(0.5) ? items : Object.fromEntries(items.map((item, at) => [`k${at}`, item]))
}

const two = (value: number) => String(value).padStart(2, '0')

export const clock = (dice: Dice) =>
  `${two(dice.below(24))}:${two(dice.below(60))}:${two(dice.below(60))}${dice.pick(['', '.5', '.000501', '.999999'])}`

/** The year is counted as astronomers and `Date` do, with 0 for 1 BC. */
export function day(dice: Dice) {
  const year = edgeOr(dice, [-4700, -43, 0, 1, 49, 99, 1800, 1969, 10000, 275000], () => 2024)
  const [month, date] = [dice.below(12), 1 + dice.below(28)]
  const start = new Date(0)
  start.setUTCFullYear(year, month, date)
  const digits = String(year > 0 ? year : 1 - year).padStart(4, '0')
  return { start, text: `${digits}-${two(month + 1)}-${two(date)}`, era: year > 0 ? '' : ' BC' }
}

export function instant(dice: Dice, zone = '') {
  const [{ start, text, era }, time] = [day(dice), clock(dice)]
  const date = new Date(start.getTime() + Date.parse(`1970-01-01T${time}Z`))
  return { date, text: `${text} ${time}${zone}${era}` }
}

export function interval(dice: Dice) {
  const amount = (bits: number) => (dice.chance(0.3) ? 0n : integer(dice, bits))
  const [months, days, time] = [amount(32), amount(32), amount(63)]
  return `${months} mons ${days} days ${time} microseconds`
}
