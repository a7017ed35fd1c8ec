import { type Column, isSQLWrapper, type SQL, type SQLWrapper, sql } from 'drizzle-orm'
import { remembered } from '../../support/memory.js'
import type { TableModel } from '../model/table.js'
import type { Database, Dialect } from './database.js'

/** No SQL can hold this character. On SQLite it stands on both sides of a parameter's number. */
const MARK = '\0'

/** How each dialect writes tables and columns, which depends on its option `casing`. */
const NAMES = new WeakMap<Dialect, WeakMap<object, string>>()

/** Writes the pieces of one statement as text, and collects its parameters. */
export class Writer {
  readonly parameters: unknown[] = []
  /** Drizzle's hints for the drivers that cannot ask the database for a parameter's type. */
  readonly typings: string[] = []
  /** What decoding the result has cost: one for each row at any level, and one for its cursor. */
  effort = 0
  readonly #names: WeakMap<object, string>
  #numbering: Dialect | undefined
  #aliases = 0

  constructor(
    readonly database: Database,
    readonly isPostgres: boolean,
  ) {
    this.#names = remembered(NAMES, database.dialect, () => new WeakMap())
  }

  #placeholder(index: number): string {
    return this.isPostgres ? `$${index + 1}` : `${MARK}${index}${MARK}`
  }

  /** The text may be used any number of times, but at least once. */
  bind(value: unknown): string {
    // The encoder of a custom type may give SQL.
    if (isSQLWrapper(value)) return this.write(value)
    this.typings.push('none')
    return this.#placeholder(this.parameters.push(value) - 1)
  }

  /** As `bind`, for a piece of Drizzle's SQL. */
  write(piece: SQLWrapper): string {
    this.#numbering ??= Object.create(this.database.dialect, {
      escapeParam: { value: (index: number) => this.#placeholder(this.parameters.length + index) },
    }) as Dialect
    const { sql: text, params, typings } = this.#numbering.sqlToQuery(sql`${piece}`)
    params.forEach((value, index) => {
      this.parameters.push(value)
      this.typings.push(typings?.[index] ?? 'none')
    })
    // A comment at its end must not swallow what follows.
    return text.includes('--') ? `${text}\n` : text
  }

  /** `"albums"."title"` */
  column(column: Column): string {
    return this.#names.get(column) ?? remembered(this.#names, column, () => this.write(column))
  }

  /** What follows `from`, with its schema and alias. */
  table({ table }: TableModel): string {
    return remembered(this.#names, table, () => {
      const select = this.database.select({ one: sql`1` }).from(table)
      return this.write(select.getSQL()).replace(/^select 1 from /, '')
    })
  }

  /** A name for a subquery. */
  alias(): string {
    return `_${this.#aliases++}`
  }

  /** A text for SQLite, whose parameters have no numbers, as Drizzle's SQL. */
  toSql(text: string): SQL {
    const pieces = text
      .split(MARK)
      .map((piece, index) => (index % 2 ? sql.param(this.parameters[+piece]) : sql.raw(piece)))
    return sql.join(pieces)
  }

  /** How many parameters the driver gets for a text. */
  parametersIn(text: string): number {
    return this.isPostgres ? this.parameters.length : text.split(MARK).length >> 1
  }
}
