import { type Column, type SQL, sql } from 'drizzle-orm'
import { isPlainObject } from '../../support/data.js'
import { columnOf, type TableModel } from '../model/table.js'

/** One column of an order. */
export interface Term {
  readonly key: string
  readonly column: Column
  readonly descending: boolean
  readonly nullsLast: boolean
}

function termOf(model: TableModel, key: string, direction: unknown): Term {
  const [, way, nulls] = /^(asc|desc)(?: nulls (first|last))?$/.exec(String(direction)) ?? []
  if (!way) {
    const expected = `'asc' or 'desc', with or without ' nulls first' or ' nulls last'`
    throw new TypeError(`The order of ${model.name}.${key} must be ${expected}.`)
  }
  const descending = way === 'desc'
  // Unless told, nulls stay where the dialect's indexes have them.
  const nullsLast = nulls ? nulls === 'last' : model.isPostgres !== descending
  return { key, column: columnOf(model, key), descending, nullsLast }
}

/** The user's order, and then the primary key in its last direction, which breaks ties. */
export function termsOf(model: TableModel, orderBy: unknown = {}): Term[] {
  if (!isPlainObject(orderBy)) {
    throw new TypeError(`This orderBy of ${model.name} must be an object such as { id: 'desc' }.`)
  }
  const given = Object.entries(orderBy)
    .filter(([, direction]) => direction !== undefined)
    .map(([key, direction]) => termOf(model, key, direction))
  const way = given.at(-1)?.descending ? 'desc' : 'asc'
  const rest = model.primaryKey.filter(([key]) => !given.some((term) => term.key === key))
  return [...given, ...rest.map(([key]) => termOf(model, key, way))]
}

export function reversed(term: Term): Term {
  return { ...term, descending: !term.descending, nullsLast: !term.nullsLast }
}

export function sortingBy({ column, descending, nullsLast }: Term): SQL {
  const nulls = column.notNull ? '' : ` nulls ${nullsLast ? 'last' : 'first'}`
  return sql`${column} ${sql.raw(`${descending ? 'desc' : 'asc'}${nulls}`)}`
}

/** The condition that a row comes after the one that has `values`. */
export function following(terms: readonly Term[], values: readonly (SQL | null)[]): SQL {
  // `onTie` is what decides for a row that is equal in this column and all before it.
  return terms.reduceRight((onTie, { column, descending, nullsLast }, index) => {
    const value = values[index]
    if (!value) {
      return nullsLast
        ? sql`(${column} is null and ${onTie})`
        : sql`(${column} is not null or ${onTie})`
    }
    const past = sql.raw(descending ? '<' : '>')
    // The first comparison alone gives an index its range.
    const later = sql`(${column} ${past}= ${value} and (${column} ${past} ${value} or ${onTie}))`
    return nullsLast && !column.notNull ? sql`(${later} or ${column} is null)` : later
  }, sql`1 = 0`)
}
