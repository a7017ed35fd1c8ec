// Opens an empty Drizzle database on each driver that the library supports.
import { randomUUID } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { sql } from 'drizzle-orm'

export interface DriverOptions {
  /** Drizzle's own options, such as `logger`. */
  drizzle?: object
  /** Options of the driver's pool or client. */
  client?: object
  /** Where PostgreSQL is, if not at DATABASE_URL: a relay, for one. */
  url?: string
}

/** A database of its own on the server, so that no setting is needed to find its tables. */
export async function newPostgresDatabase(url = process.env.DATABASE_URL) {
  const { default: pg } = await import('pg')
  async function administer(statement: string) {
    const admin = new pg.Client(process.env.DATABASE_URL)
    await admin.connect()
    await admin.query(statement).finally(() => admin.end())
  }
  const name = `test_${randomUUID().replaceAll('-', '')}`
  await administer(`create database ${name}`)
  const at = (server: string) => Object.assign(new URL(server), { pathname: `/${name}` }).href
  return {
    url: at(url),
    directUrl: at(process.env.DATABASE_URL),
    drop: () => administer(`drop database ${name} with (force)`),
  }
}

const pgClient = (kind: 'Pool' | 'Client', defaults?: object) => async (url, options) => {
  const { default: pg } = await import('pg')
  const client = new pg[kind]({ connectionString: url, ...defaults, ...options })
  // pg reports the loss of an idle connection here.
  client.on('error', () => {})
  if (kind === 'Client') await client.connect()
  return { client, module: 'node-postgres', end: () => client.end() }
}

async function postgresJs(url, options) {
  const { default: postgres } = await import('postgres')
  const client = postgres(url, { onnotice() {}, ...options })
  return { client, module: 'postgres-js', end: () => client.end({ timeout: 1 }) }
}

async function pglite(_, options) {
  const client = await (await import('@electric-sql/pglite')).PGlite.create(options)
  return { client, module: 'pglite', end: () => client.close() }
}

const libsql = (inFile: boolean) => async (_, options) => {
  const folder = mkdtempSync(join(tmpdir(), 'twofold-'))
  const url = inFile ? `file:${join(folder, 'test.db')}` : ':memory:'
  const client = (await import('@libsql/client')).createClient({ url, ...options })
  function end() {
    client.close()
    rmSync(folder, { recursive: true })
  }
  return { client, module: 'libsql', end }
}

async function betterSqlite3(_, options) {
  const client = new (await import('better-sqlite3')).default(':memory:', options)
  return { client, module: 'better-sqlite3', end: () => client.close() }
}

async function sqlJs() {
  const client = new (await (await import('sql.js')).default()).Database()
  return { client, module: 'sql-js', end: () => client.close() }
}

const ON_SERVER = {
  pg: pgClient('Pool'),
  'pg with pipeline': pgClient('Pool', { pipeline: true }),
  'pg on one client': pgClient('Client'),
  'postgres.js': postgresJs,
}

const IN_PROCESS = {
  PGlite: pglite,
  libsql: libsql(true),
  'libsql in memory': libsql(false),
  'sql.js': sqlJs,
  ...(process.env.BETTER_SQLITE3 && { 'better-sqlite3': betterSqlite3 }),
}

/** The drivers of a PostgreSQL server, if there is one. */
export const serverDriverNames = process.env.DATABASE_URL ? Object.keys(ON_SERVER) : []

/** The drivers that can run here. `DRIVERS=pg,sql.js` picks some. */
export const driverNames = [...serverDriverNames, ...Object.keys(IN_PROCESS)].filter(
  (name) => process.env.DRIVERS?.split(',').includes(name) ?? true,
)

export const isPostgresDriver = (name: string) => name in ON_SERVER || name === 'PGlite'

/** Connects to a database that exists. */
export async function connect(name: string, options: DriverOptions = {}) {
  const opener = ON_SERVER[name] ?? IN_PROCESS[name]
  const { client, module, end } = await opener(options.url, options.client)
  const { drizzle } = await import(`drizzle-orm/${module}`)
  const db =
    module === 'sql-js' ? drizzle(client, options.drizzle) : drizzle({ client, ...options.drizzle })
  const isPostgres = isPostgresDriver(name)
  const run = async (text: string) => await db[isPostgres ? 'execute' : 'run'](sql.raw(text))
  return { name, db, client, isPostgres, run, close: async () => void (await end()) }
}

/** Makes an empty database, which `close` removes. `directUrl` reaches it past any relay. */
export async function openDriver(name: string, options: DriverOptions = {}) {
  const database = name in ON_SERVER ? await newPostgresDatabase(options.url) : undefined
  const opened = await connect(name, { ...options, url: database?.url })
  const close = () => opened.close().finally(database?.drop)
  return { ...opened, directUrl: database?.directUrl, close }
}
