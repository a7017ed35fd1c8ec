import { Column, is, type SQLWrapper } from 'drizzle-orm'
import { directionOf, type Order } from './order.js'
import type { Range, Search } from './reads.js'
import type { Writer } from './writer.js'

// Each level of a statement has a subquery of its own, which gives raw columns under our names:
//
//   (select "tracks"."name" as c0, "tracks"."id" as c1 from "tracks"
//    where "tracks"."album_id" = _0.c2 and (…) order by "tracks"."id" asc limit 4) _1
//
// A user's SQL finds its table there under the table's own name, and no other level's table.

/** The `from` and `where` of the rows that have the key whose parts `key` gives as SQL. */
export function sourceOf(writer: Writer, search: Search, key: readonly string[]): string {
  return `${writer.table(search.model)}${whereOf(writer, search, key)}`
}

function whereOf(writer: Writer, search: Search, key: readonly string[]): string {
  const { link, matched, where, linkWhere } = search
  let conditions = matched.map((column, index) => `${writer.column(column)} = ${key[index]}`)
  if (link) {
    if (linkWhere) conditions.push(writer.write(linkWhere))
    const [near, far] = [0, 1].map((side) =>
      link.pairs.map((pair) => writer.column(pair[side] as Column)).join(', '),
    )
    // Not a join, which would repeat a row that is linked twice.
    conditions = [
      `(${near}) in (select ${far} from ${writer.table(link.model)}${clause(conditions)})`,
    ]
  }
  if (where) conditions.push(writer.write(where))
  return clause(conditions)
}

function clause(conditions: readonly string[]): string {
  return conditions.length ? ` where ${conditions.join(' and ')}` : ''
}

/** The columns of one subquery, which grow as the level around it asks for them. */
export class Subquery {
  readonly alias: string
  readonly #writer: Writer
  readonly #selected: string[] = []
  #isNumbered = false
  readonly #operands = new Map<SQLWrapper, string>()

  constructor(writer: Writer) {
    this.#writer = writer
    this.alias = writer.alias()
  }

  #textOf(operand: SQLWrapper): string {
    let text = this.#operands.get(operand)
    if (text === undefined) {
      const writer = this.#writer
      text = is(operand, Column) ? writer.column(operand) : `(${writer.write(operand)})`
      this.#operands.set(operand, text)
    }
    return text
  }

  /** Selects some SQL, and gives its name outside. */
  add(text: string): string {
    const known = this.#selected.indexOf(text)
    return `${this.alias}.c${known < 0 ? this.#selected.push(text) - 1 : known}`
  }

  column(column: Column): string {
    return this.add(this.#writer.column(column))
  }

  operand(operand: SQLWrapper): string {
    return this.add(this.#textOf(operand))
  }

  /** The place of a row among those within the limit, from 1. */
  place(): string {
    this.#isNumbered = true
    return `${this.alias}.place`
  }

  /** ` order by …`, as it is written inside. */
  innerOrder({ expressions, terms }: Order): string {
    return orderBy([
      ...expressions.map((expression) => this.#writer.write(expression)),
      ...terms.map((term) => `${this.#textOf(term.operand)} ${directionOf(term)}`),
    ])
  }

  /** The same for the level around it, since a join need not keep the order of its rows. */
  outerOrder(order: Order): string {
    if (!order.expressions.length) {
      return orderBy(
        order.terms.map((term) => `${this.operand(term.operand)} ${directionOf(term)}`),
      )
    }
    return orderBy([this.add(`row_number() over (${this.innerOrder(order).trim()})`)])
  }

  /** ` order by … limit …`, for a range that has an end. */
  narrowing({ order, limit, offset }: Range): string {
    if (limit === undefined) return ''
    const writer = this.#writer
    // PostgreSQL would plan a prepared statement anew each time for a limit that it cannot see.
    const most = writer.isPostgres ? limit : writer.bind(limit)
    return `${this.innerOrder(order)} limit ${most}${offset ? ` offset ${writer.bind(offset)}` : ''}`
  }

  /** Call it last. `from` is all that follows that word. */
  text(from: string): string {
    const columns = this.#selected.map((text, index) => `${text} as c${index}`)
    const rows = `(select ${columns.join(', ') || 1} from ${from}) ${this.alias}`
    // Outside the limit, since a window inside it would make the database sort all rows.
    return this.#isNumbered
      ? `(select *, row_number() over () as place from ${rows}) ${this.alias}`
      : rows
  }
}

function orderBy(parts: readonly string[]): string {
  return parts.length ? ` order by ${parts.join(', ')}` : ''
}
