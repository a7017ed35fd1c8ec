import { randomUUID } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { PGlite } from '@electric-sql/pglite'
import { createClient } from '@libsql/client'
import { drizzle as onLibsql } from 'drizzle-orm/libsql'
import { drizzle as onPostgres } from 'drizzle-orm/node-postgres'
import { drizzle as onPglite } from 'drizzle-orm/pglite'
import pg from 'pg'
import { logging, testDatabase } from './test-database.js'

async function pgliteDriver(options) {
  const client = await PGlite.create()
  return { db: onPglite({ client, ...options }), close: () => client.close() }
}

/** In a file, since a transaction opens a second connection. */
async function libsqlDriver(options) {
  const folder = mkdtempSync(join(tmpdir(), 'twofold-'))
  const client = createClient({ url: `file:${join(folder, 'test.db')}` })
  await client.execute('pragma journal_mode = wal')
  function close() {
    client.close()
    rmSync(folder, { recursive: true })
  }
  return { db: onLibsql({ client, ...options }), close }
}

/** In a schema of its own, and in a zone whose offset once had seconds. */
async function postgresDriver(options) {
  const schema = `test_${randomUUID().replaceAll('-', '')}`
  const pool = new pg.Pool({
    connectionString: process.env.DATABASE_URL,
    options: `-c search_path=${schema} -c timezone=Asia/Kolkata`,
  })
  await pool.query(`create schema ${schema}`)
  async function close() {
    await pool.query(`drop schema ${schema} cascade`)
    await pool.end()
  }
  return { db: onPostgres({ client: pool, ...options }), close }
}

const drivers = {
  PGlite: pgliteDriver,
  libsql: libsqlDriver,
  ...(process.env.DATABASE_URL && { PostgreSQL: postgresDriver }),
}

export const databaseNames = Object.keys(drivers)

export async function open(name: string) {
  const { statements, options } = logging()
  const { db, close } = await drivers[name](options)
  return { ...testDatabase(name, db, statements), close }
}
