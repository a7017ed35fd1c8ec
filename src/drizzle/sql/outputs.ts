import type { Cell } from '../values/cell.js'
import type { Group } from './reads.js'

/** A result's row, or an array in its JSON. */
export type Values = ArrayLike<unknown>

/** Adds to a group what a result's row has for it. False means that a value was too large. */
export type Reader = (values: Values, group: Group) => boolean

/** The most arguments of a function: PostgreSQL's limit, and D1's. */
const MOST_ARGUMENTS = { postgres: 100, sqlite: 32 }

/** What one `select` gives for each row: the columns of the result, or the items of a JSON array. */
export class Outputs {
  readonly items: string[] = []
  /** The lateral joins whose columns are among the items. */
  joins = ''

  constructor(
    readonly isPostgres: boolean,
    readonly inJson: boolean,
  ) {}

  /** Gives the item's index. */
  add(text: string): number {
    return this.items.push(text) - 1
  }

  addCell(cell: Cell, value: string): number {
    return this.add(cell.select(value, this.inJson))
  }

  /** As a column it is text, which we parse ourselves, whatever the driver would make of JSON. */
  addJson(json: string): number {
    if (this.isPostgres) return this.add(this.inJson ? json : `${json}::text`)
    return this.add(this.inJson ? `json(${json})` : json)
  }

  /** The items as one array, whose last item holds the rest if they are too many. */
  array(items: readonly string[] = this.items): string {
    const most = this.isPostgres ? MOST_ARGUMENTS.postgres : MOST_ARGUMENTS.sqlite
    const fitting =
      items.length > most ? [...items.slice(0, most - 1), this.array(items.slice(most - 1))] : items
    return `${this.isPostgres ? 'json_build_array' : 'json_array'}(${fitting.join(', ')})`
  }

  /** Undoes that nesting. */
  flattened(array: unknown[]): Values {
    while (array.length < this.items.length) array.push(...(array.pop() as unknown[]))
    return array
  }
}
