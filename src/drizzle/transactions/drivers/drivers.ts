import { type Database, kindOf, primaryOf } from '../internals.js'
import type { Driver } from './driver.js'
import { libsql } from './libsql.js'
import { pg } from './pg.js'
import { pglite } from './pglite.js'
import { postgresJs } from './postgres-js.js'
import { syncSqlite } from './sync-sqlite.js'

const BY_SESSION: Readonly<Record<string, Driver>> = {
  NodePgSession: pg,
  PostgresJsSession: postgresJs,
  PgliteSession: pglite,
  LibSQLSession: libsql,
  BetterSQLiteSession: syncSqlite,
  SQLJsSession: syncSqlite,
}

export function driverOf({ session }: Database): Driver | undefined {
  return BY_SESSION[kindOf(session)]
}

/** Whether a database can keep a transaction open between two statements, which D1 cannot. */
export function hasTransactions(database: unknown): boolean {
  return !/D1|NeonHttp|SQLiteDO/.test(kindOf(primaryOf(database).session))
}

export function noDriverError(database: Database): Error {
  const kind = kindOf(database.session)
  return new Error(
    !hasTransactions(database)
      ? `Nothing ran, because ${kind} cannot keep a transaction open between statements. Fold without transactionsIn.`
      : `Nothing ran, because transactionsIn does not know ${kind}. It knows pg, postgres.js, PGlite, libsql, better-sqlite3 and sql.js. Give the fold a transaction of your own.`,
  )
}
