import { PGlite } from '@electric-sql/pglite'
import type { Logger } from 'drizzle-orm'
import { drizzle as drizzleOnPostgres } from 'drizzle-orm/node-postgres'
import type { PgDatabase, PgQueryResultHKT } from 'drizzle-orm/pg-core'
import { drizzle as drizzleOnPglite } from 'drizzle-orm/pglite'
import pg from 'pg'

/** The database, or a transaction in it. */
export type Db = PgDatabase<PgQueryResultHKT>

export interface Listener {
  notified(payload: string): void
  /** The connection is gone, and no more notifications will come. */
  lost(): void
}

export interface Database {
  readonly db: Db
  /** Resolves once every later notification on the channel will reach the listener. */
  listen(channel: string, listener: Listener): Promise<void>
  close(): Promise<void>
}

function openPglite(logger: Logger | false): Database {
  const client = new PGlite()
  return {
    db: drizzleOnPglite(client, { logger }),
    async listen(channel, { notified }) {
      await client.listen(channel, notified)
    },
    close: () => client.close(),
  }
}

function openPostgres(connectionString: string, logger: Logger | false): Database {
  const pool = new pg.Pool({
    connectionString,
    // A transaction's statements need not wait for each other's replies.
    pipeline: true,
    // A connection that only listens would never notice a broken network without these probes.
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  })
  // A broken connection fails its queries and leaves the pool. Unheard, it would end the process.
  pool.on('error', () => {})
  pool.on('connect', (client) => client.on('error', () => {}))
  const listening = new Set<pg.PoolClient>()

  function drop(client: pg.PoolClient): void {
    if (listening.delete(client)) client.release(true)
  }

  return {
    db: drizzleOnPostgres(pool, { logger }),
    async listen(channel, { notified, lost }) {
      const client = await pool.connect()
      listening.add(client)
      client.on('notification', ({ payload = '' }) => notified(payload))
      client.on('error', () => drop(client)).on('end', lost)
      await client.query(`LISTEN ${client.escapeIdentifier(channel)}`).catch((error) => {
        drop(client)
        throw error
      })
    },
    close() {
      listening.forEach(drop)
      return pool.end()
    },
  }
}

/** The PostgreSQL database at `url`, or with no `url`, a new one of PGlite's in memory. */
export function openDatabase(url?: string, onStatement?: (sql: string) => void): Database {
  const logger = onStatement ? { logQuery: (sql: string): void => onStatement(sql) } : false
  return url ? openPostgres(url, logger) : openPglite(logger)
}
