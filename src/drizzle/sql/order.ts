import { isSQLWrapper, type SQL, type SQLWrapper, sql } from 'drizzle-orm'
import { isObject, isPlainObject } from '../../support/data.js'
import { columnOf, type TableModel } from '../model/table.js'
import { type ExactValue, exactValueOf } from '../values/exact-values.js'

/** One column or expression of an order. */
export interface Term {
  /** Names it in the signature of a cursor. A column's is its key. */
  readonly key: string
  readonly operand: SQLWrapper
  readonly notNull: boolean
  readonly descending: boolean
  readonly nullsLast: boolean
  /** Its form in a cursor. It throws if there is none. */
  readonly exact: () => ExactValue
}

export interface Order {
  /** A user's own SQL, each with its direction inside it. These come first. */
  readonly expressions: readonly SQLWrapper[]
  readonly terms: readonly Term[]
}

const TERMS = Symbol.for('twofold.drizzle.terms')

/** An `orderBy` of ready terms. */
export function orderOfTerms(terms: readonly Term[]): object {
  return { [TERMS]: terms }
}

export function termOf(model: TableModel, key: string, direction: unknown): Term {
  const [, way, nulls] = /^(asc|desc)(?: nulls (first|last))?$/.exec(String(direction)) ?? []
  if (!way) {
    const expected = `'asc' or 'desc', with or without ' nulls first' or ' nulls last'`
    throw new TypeError(`The order of ${model.name}.${key} must be ${expected}.`)
  }
  const descending = way === 'desc'
  // Unless told, nulls stay where the dialect's indexes have them.
  const nullsLast = nulls ? nulls === 'last' : model.isPostgres !== descending
  const column = columnOf(model, key)
  const exact = (): ExactValue => exactValueOf(model, key, column)
  return { key, operand: column, notNull: column.notNull, descending, nullsLast, exact }
}

function givenTerms(model: TableModel, orderBy: unknown): readonly Term[] {
  if (isObject(orderBy) && TERMS in orderBy) return orderBy[TERMS] as Term[]
  if (!isPlainObject(orderBy)) {
    throw new TypeError(`This orderBy of ${model.name} must be an object such as { id: 'desc' }.`)
  }
  return Object.entries(orderBy)
    .filter(([, direction]) => direction !== undefined)
    .map(([key, direction]) => termOf(model, key, direction))
}

/** The user's order, and then the primary key in its last direction, which breaks ties. */
export function termsOf(model: TableModel, orderBy: unknown = {}): Term[] {
  const given = givenTerms(model, orderBy)
  const way = given.at(-1)?.descending ? 'desc' : 'asc'
  const rest = model.primaryKey.filter(([key]) => !given.some((term) => term.key === key))
  return [...given, ...rest.map(([key]) => termOf(model, key, way))]
}

/** As `termsOf`, where an array of SQL is taken too. */
export function orderOf(model: TableModel, orderBy: unknown): Order {
  const isSql = Array.isArray(orderBy) && orderBy.every(isSQLWrapper)
  return { expressions: isSql ? orderBy : [], terms: termsOf(model, isSql ? {} : orderBy) }
}

/** Whether the database can order by a column, and a cursor can hold it. */
export function isSortable(model: TableModel, key: string): boolean {
  try {
    return !!exactValueOf(model, key, columnOf(model, key))
  } catch {
    return false
  }
}

export function reversed(term: Term): Term {
  return { ...term, descending: !term.descending, nullsLast: !term.nullsLast }
}

/** `desc nulls last` */
export function directionOf({ notNull, descending, nullsLast }: Term): string {
  const way = descending ? 'desc' : 'asc'
  return notNull ? way : `${way} nulls ${nullsLast ? 'last' : 'first'}`
}

/** The condition that a row comes after the one that has `values`. */
export function following(terms: readonly Term[], values: readonly (SQL | null)[]): SQL {
  // `onTie` is what decides for a row that is equal in this term and all before it.
  return terms.reduceRight((onTie, { operand, notNull, descending, nullsLast }, index) => {
    const value = values[index]
    const own = sql`(${operand})`
    if (!value) {
      return nullsLast ? sql`(${own} is null and ${onTie})` : sql`(${own} is not null or ${onTie})`
    }
    const past = sql.raw(descending ? '<' : '>')
    // The first comparison alone gives an index its range.
    const later = sql`(${own} ${past}= ${value} and (${own} ${past} ${value} or ${onTie}))`
    return nullsLast && !notNull ? sql`(${later} or ${own} is null)` : later
  }, sql`1 = 0`)
}
