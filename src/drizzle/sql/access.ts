import { isSQLWrapper, type SQL, sql } from 'drizzle-orm'
import { remembered } from '../../support/memory.js'
import { allOf, conditionOf } from './conditions.js'
import { checkedDatabase, type Database } from './database.js'
import { StatementNames } from './prepared.js'

/** The options of `tablesIn`, which all its tables share. */
export interface Source {
  readonly database: (context: unknown) => unknown
  readonly maxParameters?: number | undefined
  readonly prepare?: boolean | undefined
}

/** How a context reaches the rows of a table. */
export interface Access {
  readonly databaseOf: (context: unknown) => Database
  /** The condition of `allow`, which a written row must still meet. Nothing stands for all rows. */
  readonly allowedOf: (context: unknown) => SQL | undefined
  /** `allow` and `where` together, which every row that is read or changed must meet. */
  readonly scopeOf: (context: unknown) => SQL | undefined
  readonly maxParameters: number | undefined
  /** With `prepare`. */
  readonly names: StatementNames | undefined
}

const NAMES = new WeakMap<Source, StatementNames>()

export const NO_ROW = sql`1 = 0`

function allowedBy(verdict: unknown, tableName: string): SQL | undefined {
  if (verdict === true) return undefined
  // As `user?.id && …` gives for an id of 0 or ''.
  if (!verdict) return NO_ROW
  if (isSQLWrapper(verdict)) return sql`${verdict}`
  throw new TypeError(
    `The allow of ${tableName} must give a Drizzle condition, true, false, null or undefined, at once.`,
  )
}

export function accessOf(
  source: Source,
  rules: { readonly allow?: unknown; readonly where?: unknown },
  tableName: string,
): Access {
  const { database, maxParameters, prepare } = source
  const ask = (rule: unknown, context: unknown): unknown =>
    typeof rule === 'function' ? rule(context) : rule
  // An `allow` that is there and undefined fails closed, as one that gives undefined does.
  const allow = 'allow' in rules ? rules.allow : true
  const { where } = rules
  const allowedOf = (context: unknown): SQL | undefined => allowedBy(ask(allow, context), tableName)
  return {
    databaseOf: (context) => checkedDatabase(database(context)),
    allowedOf,
    scopeOf: (context) => allOf([allowedOf(context), conditionOf(ask(where, context), tableName)]),
    maxParameters,
    names: prepare ? remembered(NAMES, source, () => new StatementNames()) : undefined,
  }
}
