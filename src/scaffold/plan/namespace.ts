/** Hands out names that differ from each other, and from those that it starts with. */
export class Namespace {
  readonly #taken: Set<string>

  constructor(reserved: Iterable<string> = []) {
    this.#taken = new Set(reserved)
  }

  /** The first free candidate, or else the last with a number. */
  take(...candidates: string[]): string {
    return this.takeWith([], ...candidates)
  }

  /** The same, for a name from which others are made by adding each suffix. */
  takeWith(suffixes: readonly string[], ...candidates: string[]): string {
    const family = (name: string): string[] => [name, ...suffixes.map((suffix) => name + suffix)]
    const isFree = (name: string): boolean => !family(name).some((each) => this.#taken.has(each))
    let name = candidates.find(isFree)
    for (let number = 2; name === undefined; number++) {
      name = [`${candidates.at(-1)}${number}`].find(isFree)
    }
    for (const each of family(name)) this.#taken.add(each)
    return name
  }
}
