import { causesOf } from '../../../support/causes.js'
import { type Dictionary, isObject } from '../../../support/data.js'

// What each driver says of a broken constraint, in one form.

/** The kinds of constraint, as clients see them. */
export const CONSTRAINT_CODES = [
  'UNIQUE_VIOLATION',
  'FOREIGN_KEY_VIOLATION',
  'CHECK_VIOLATION',
  'NOT_NULL_VIOLATION',
  'EXCLUSION_VIOLATION',
] as const

export type ConstraintCode = (typeof CONSTRAINT_CODES)[number]

export interface Report {
  readonly code: ConstraintCode
  /** The name of the constraint. */
  readonly name?: string | undefined
  /** SQL that names its columns. */
  readonly columns?: string | undefined
  /** The values of those columns, as PostgreSQL writes them. No client may see them. */
  readonly values?: string | undefined
  /** The domain that has it. */
  readonly domain?: string | undefined
}

/** The driver's errors inside Drizzle's, whose own message quotes the statement and its values. */
export function driverErrorsIn(error: unknown): Dictionary[] {
  return causesOf(error)
    .filter(isObject)
    .filter(({ message, cause }) => !(cause && /^Failed (to run the )?query/.test(`${message}`)))
}

const BY_SQLSTATE: Readonly<Record<string, ConstraintCode>> = {
  23001: 'FOREIGN_KEY_VIOLATION',
  23502: 'NOT_NULL_VIOLATION',
  23503: 'FOREIGN_KEY_VIOLATION',
  23505: 'UNIQUE_VIOLATION',
  23514: 'CHECK_VIOLATION',
  '23P01': 'EXCLUSION_VIOLATION',
}

/** pg and PGlite name the fields in one way, and postgres.js in another. */
function inPostgres(error: Dictionary): Report | undefined {
  const field = (name: string, other = `${name}_name`): string | undefined =>
    (error[name] ?? error[other]) as string | undefined
  const code = BY_SQLSTATE[`${error.code}`]
  if (!code) return undefined
  // Of a detail, only `(a, b)=(1, 2)` is the same in every language.
  const hasKey = code !== 'CHECK_VIOLATION' && code !== 'NOT_NULL_VIOLATION'
  const [, columns, values] = (hasKey && /\((.*?)\)=(\(.*)/s.exec(field('detail') ?? '')) || []
  return {
    code,
    name: field('constraint'),
    columns: field('column') ?? columns,
    values,
    domain: field('dataType', 'data_type_name') ?? field('data type name'),
  }
}

function inSqlite({ message }: Dictionary): Report | undefined {
  const [, kind, subject = ''] =
    /(UNIQUE|FOREIGN KEY|CHECK|NOT NULL) constraint failed(?:: (.*?))?(?:: SQLITE_\w+.*)?$/s.exec(
      `${message}`,
    ) ?? []
  if (!kind) return undefined
  const code = `${kind.replace(' ', '_')}_VIOLATION` as ConstraintCode
  const index = /^index '(.*)'$/s.exec(subject)?.[1]
  if (index) return { code, name: index }
  // A check shows its name, or else its expression.
  if (kind === 'CHECK') return { code, name: subject, columns: subject }
  return { code, columns: subject.replace(/[^,]*\./g, ' ') }
}

export function reportOf(error: unknown, isPostgres: boolean): Report | undefined {
  return driverErrorsIn(error)
    .map(isPostgres ? inPostgres : inSqlite)
    .find(Boolean)
}
