import { type Column, isSQLWrapper, type SQL, type SQLWrapper, sql } from 'drizzle-orm'
import { commas } from '../sql/conditions.js'
import { isOnPostgres, sqlTypeOf } from '../values/column-facts.js'
import { arrayParameterOf, parameterOf, sqlOfValue } from '../values/parameters.js'

// The SQL of each comparison. None but `isNull` is true of a null.

/** A column, or an expression with a column of its type. */
export interface Subject {
  readonly operand: SQLWrapper
  readonly column: Column
}

/** What a client gives to an operator. An item is one of an array. */
export type Takes = 'value' | 'values' | 'item' | 'text' | 'boolean'

export interface Operator {
  readonly takes: Takes
  readonly description?: string
  readonly sqlOf: (subject: Subject, given: never) => SQL
}

export type Operators = Readonly<Record<string, Operator>>

/** Drizzle would cut a time to the whole second that such a column holds, and so move the bound. */
function isInSeconds(column: Column): boolean {
  return (
    column.columnType === 'SQLiteTimestamp' && (column as { mode?: string }).mode === 'timestamp'
  )
}

export function sqlOfOperand(column: Column, value: unknown): SQL {
  return isInSeconds(column) ? sql`${Number(value) / 1000}` : sqlOfValue(column, value)
}

function infix(symbol: string, description?: string): Operator {
  return {
    takes: 'value',
    ...(description && { description }),
    sqlOf: ({ operand, column }, value) =>
      sql`${operand} ${sql.raw(symbol)} ${sqlOfOperand(column, value)}`,
  }
}

function range(symbol: string): Operator {
  return {
    takes: 'value',
    sqlOf({ operand, column }, value): SQL {
      // Drizzle keeps such an integer as the bytes of its digits.
      const side = (each: SQLWrapper): SQLWrapper =>
        column.columnType === 'SQLiteBigInt' ? sql`cast(${each} as integer)` : each
      return sql`${side(operand)} ${sql.raw(symbol)} ${side(sqlOfOperand(column, value))}`
    },
  }
}

/** One parameter where it can be, so that the text is the same for any number of values. */
function among({ operand, column }: Subject, given: readonly unknown[]): SQL {
  // A row whose column is in seconds has no time between two of them.
  const values = isInSeconds(column) ? given.filter((value) => Number(value) % 1000 === 0) : given
  const parameters = values.map((value) => parameterOf(column, value))
  if (isOnPostgres(column) && !parameters.some(isSQLWrapper)) {
    return sql`${operand} = any(${arrayParameterOf(column, values)})`
  }
  if (parameters.every((each) => typeof each === 'string' || Number.isSafeInteger(each))) {
    return sql`${operand} in (select value from json_each(${JSON.stringify(parameters)}))`
  }
  return sql`${operand} in (${commas(values.map((value) => sqlOfValue(column, value)))})`
}

type Place = 'anywhere' | 'start' | 'end'

/** SQLite's `like` ignores case, and D1 takes only a short pattern. */
function search(place: Place, ignoresCase: boolean): Operator {
  function sqlOf({ operand, column }: Subject, text: string): SQL {
    if (isOnPostgres(column)) {
      const plain = text.replace(/[\\%_]/g, '\\$&')
      const pattern = `${place === 'start' ? '' : '%'}${plain}${place === 'end' ? '' : '%'}`
      // The cast would add a mask that the address does not show.
      const shown =
        sqlTypeOf(column) === 'inet' ? sql`abbrev(${operand})` : sql`cast(${operand} as text)`
      return sql`${shown} ${sql.raw(ignoresCase ? 'ilike' : 'like')} ${pattern}`
    }
    const [whole, part] = [operand, text].map((each) =>
      ignoresCase ? sql`lower(${each})` : sql`${each}`,
    )
    // No text holds this mark of the end. D1 takes few parameters, so each is bound once.
    if (place === 'end') return sql`instr(${whole} || x'ffff', ${part} || x'ffff') > 0`
    return sql`instr(${whole}, ${part}) ${sql.raw(place === 'start' ? '= 1' : '> 0')}`
  }
  return { takes: 'text', sqlOf }
}

export const NULLS: Operators = {
  isNull: {
    takes: 'boolean',
    description: 'No other comparison matches a null.',
    sqlOf: ({ operand }, isNull) => sql`${operand} ${sql.raw(isNull ? 'is null' : 'is not null')}`,
  },
}

export const EQUALITY: Operators = { eq: infix('='), ne: infix('<>') }

export const MEMBERSHIP: Operators = {
  in: { takes: 'values', sqlOf: among },
  notIn: {
    takes: 'values',
    sqlOf: (subject, values) =>
      sql`${subject.operand} is not null and not (${among(subject, values)})`,
  },
}

export const RANGES: Operators = {
  lt: range('<'),
  lte: range('<='),
  gt: range('>'),
  gte: range('>='),
}

export const SEARCHES: Operators = {
  contains: search('anywhere', false),
  startsWith: search('start', false),
  endsWith: search('end', false),
  containsInsensitive: search('anywhere', true),
  startsWithInsensitive: search('start', true),
  endsWithInsensitive: search('end', true),
}

export const ITEMS: Operators = {
  has: {
    takes: 'item',
    sqlOf: ({ operand, column }, item) => sql`${operand} @> ${sqlOfValue(column, [item])}`,
  },
  hasEvery: infix('@>', 'The list has all of these items.'),
  hasSome: infix('&&', 'The list has at least one of these items.'),
  isEmpty: {
    takes: 'boolean',
    sqlOf: ({ operand }, isEmpty) => sql`cardinality(${operand}) ${sql.raw(isEmpty ? '=' : '>')} 0`,
  },
}
