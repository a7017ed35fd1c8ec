export interface Dice {
  below(limit: number): number
  chance(probability: number): boolean
  pick<T>(items: readonly T[]): T
  times<T>(least: number, most: number, make: (index: number) => T): T[]
}

/** The same seed and label give the same throws, whatever was thrown elsewhere. */
export function diceOf(seed: number, label = ''): Dice {
  let state = seed
  for (const character of label) state = Math.imul(state ^ character.charCodeAt(0), 0x01000193)
  function fraction() {
    state = (state + 0x9e3779b9) | 0
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad)
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97)
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32
  }
  const below = (limit: number) => Math.floor(fraction() * limit)
  return {
    below,
    chance: (probability) => fraction() < probability,
    pick: (items) => items[below(items.length)],
    times: (least, most, make) =>
      Array.from({ length: least + below(most - least + 1) }, (_, index) => make(index)),
  }
}
