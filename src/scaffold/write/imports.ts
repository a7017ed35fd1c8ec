import { quoted, shown } from '../text.js'
import { type Code, group } from './code.js'

/** Packages come first, then the files that are farthest away. */
function rankOf(path: string): number {
  return path.startsWith('.') ? 1 + 1 / path.split('../').length : 0
}

function statementOf(path: string, names: readonly string[]): Code {
  const bare = (name: string): string => name.replace(/^type (?=\w+$)/, '')
  const sorted = [...names].sort((one, other) => bare(one).localeCompare(bare(other), 'en'))
  const end = `} from ${quoted(path)}`
  return names.every((name) => bare(name) !== name)
    ? group('import type {', sorted.map(bare), end)
    : group('import {', sorted, end)
}

/** Collects what a file uses while it is written, so that it imports no more than that. */
export class Imports {
  readonly #byPath = new Map<string, Set<string>>()

  /** Gives the name that the file knows an export by. */
  use(path: string, name: string, local = name): string {
    const names = this.#byPath.get(path) ?? new Set()
    this.#byPath.set(path, names.add(name === local ? name : `${shown(name)} as ${local}`))
    return local
  }

  useType(path: string, name: string): string {
    this.use(path, `type ${name}`)
    return name
  }

  statements(): Code[] {
    return [...this.#byPath]
      .sort(([one], [other]) => rankOf(one) - rankOf(other) || (one < other ? -1 : 1))
      .map(([path, names]) => statementOf(path, [...names]))
  }
}
