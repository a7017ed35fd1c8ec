// Inside JSON a real must travel as text, and the digits that SQLite prints may be those of its
// neighbour: D1's are for one in three beyond 1e±100. So its last bits travel beside them.

const SHIFT = 2 ** 27

/** What rounding drops of a value's last 27 bits. The two branches avoid underflow and overflow. */
function lastBitsOf(value: number): number {
  return Math.abs(value) < 1
    ? value * SHIFT - (value * SHIFT - value) - value
    : value - (value - value / SHIFT) - value / SHIFT
}

function selectLastBits(value: string): string {
  const [up, down] = [`${value} * ${SHIFT}`, `${value} / ${SHIFT}`]
  return `case when abs(${value}) < 1 then ${up} - (${up} - ${value}) - ${value} else ${value} - (${value} - ${down}) - ${down} end`
}

/** A number, or `r` and a text for `realOf`. D1 sends its results as JSON, which has no infinity. */
export function selectReal(value: string, inJson: boolean): string {
  return inJson
    ? `printf('r%!.17e %.11e', ${value}, ${selectLastBits(value)})`
    : `case when abs(${value}) < 9e999 then ${value} else 'r' || ${value} end`
}

/** Shorter, for a column that is not meant to hold reals. */
export function selectStrayReal(value: string): string {
  return `printf('r%!.17e', ${value})`
}

const DOUBLE = new Float64Array(1)
const DOUBLE_BITS = new BigInt64Array(DOUBLE.buffer)
const STEPS = [0n, 1n, -1n, 2n, -2n, 3n, -3n]

export function realOf(text: string): number {
  const [printed = 0, lastBits] = text.replace('Inf', 'Infinity').split(' ').map(Number)
  if (lastBits === undefined || text.includes('Inf')) return printed
  for (const step of STEPS) {
    DOUBLE[0] = printed
    DOUBLE_BITS[0] = (DOUBLE_BITS[0] as bigint) + step
    if (Math.abs(lastBitsOf(DOUBLE[0]) - lastBits) <= Math.abs(lastBits) * 1e-9) return DOUBLE[0]
  }
  return printed
}
