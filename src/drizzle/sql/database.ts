import { entityKind, type SQL, type SQLWrapper, type Table } from 'drizzle-orm'
import type { Awaitable } from '../../support/awaitable.js'
import type { Dictionary } from '../../support/data.js'

// The parts of Drizzle that we use, which PostgreSQL and SQLite have in common unless it is said.

interface Update {
  where(condition: SQL | undefined): { returning(): PromiseLike<Dictionary[]> }
}

export interface Dialect {
  sqlToQuery(sql: SQL): { sql: string; params: unknown[]; typings?: string[] }
}

type ArrayRows = ArrayLike<unknown>[]

export interface Session {
  readonly constructor: { readonly [entityKind]?: string }
  /** PostgreSQL's. The parameters after the query differ between drizzle-orm 0.45 and 1.0. */
  prepareQuery(query: object, ...rest: unknown[]): { execute(): Promise<ArrayRows> }
  /** SQLite's, which later release candidates of 1.0 call `arrays`. */
  readonly values?: Session['arrays']
  readonly arrays: (statement: SQL) => Awaitable<ArrayRows>
}

export interface Database {
  select(fields: object): { readonly session: Session; from(source: Table): SQLWrapper }
  update(table: Table): { set(values: object): Update }
  readonly session: Session
  readonly dialect: Dialect
  /** Set by `withReplicas`. */
  readonly $primary?: Database
  readonly $replica?: Database
}

export function checkedDatabase(database: unknown): Database {
  if (typeof (database as Partial<Database> | undefined)?.select === 'function') {
    return database as Database
  }
  throw new TypeError('The function of tablesIn must give a Drizzle database or transaction.')
}

/** D1 and Durable Objects take 100, and a proxy may lead to either. */
const CLOUDFLARE_SESSION = /^SQLite(D1|DO|Remote)(Async)?Session$/

/** The most parameters in a statement. SQLite's limit also suits PGlite and PostgreSQL. */
export function parameterLimitOf({ session }: Database): number {
  return CLOUDFLARE_SESSION.test(session?.constructor[entityKind] ?? '') ? 100 : 32_766
}
