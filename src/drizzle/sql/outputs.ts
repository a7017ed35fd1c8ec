import type { Cell } from '../values/cell.js'

/** A result's row, or an array in its JSON. */
export type Values = ArrayLike<unknown>

/** The most arguments of a function: PostgreSQL's limit, and D1's. */
const MOST_ARGUMENTS = { postgres: 100, sqlite: 32 }

/** What one `select` gives for each row: the columns of the result, or the items of a JSON array. */
export class Outputs {
  readonly items: string[] = []
  /** The lateral joins whose columns are among the items. */
  joins = ''
  readonly #most: number
  readonly #function: string

  constructor(
    isPostgres: boolean,
    readonly inJson: boolean,
  ) {
    this.#most = isPostgres ? MOST_ARGUMENTS.postgres : MOST_ARGUMENTS.sqlite
    this.#function = isPostgres ? 'json_build_array' : 'json_array'
  }

  /** Gives the item's index. */
  add(text: string): number {
    return this.items.push(text) - 1
  }

  addCell(cell: Cell, value: string): number {
    return this.add(cell.select(value, this.inJson))
  }

  /** The items as one array, whose last item holds the rest if they are too many. */
  array(items: readonly string[] = this.items): string {
    const most = this.#most
    const fitting =
      items.length > most ? [...items.slice(0, most - 1), this.array(items.slice(most - 1))] : items
    return `${this.#function}(${fitting.join(', ')})`
  }

  /** Undoes that nesting. */
  flattened(array: unknown[]): Values {
    while (array.length < this.items.length) array.push(...(array.pop() as unknown[]))
    return array
  }
}
