import { isInstalled } from '../load/packages.js'

/** How the server opens and closes a database, given its `url`. */
export interface Driver {
  /** The first is the driver itself. */
  readonly packages: readonly [string, ...string[]]
  readonly entry: string
  readonly example: string
  readonly open: string
  readonly close: string
}

const POSTGRES_URL = 'postgres://user:password@localhost/database'

const PG: Driver = {
  packages: ['pg', '@types/pg'],
  entry: 'node-postgres',
  example: POSTGRES_URL,
  open: `const db = drizzle({ connection: { connectionString: url, pipeline: true } })
// The pool replaces a connection that breaks while it is idle.
db.$client.on('error', (error) => console.error(error.message))`,
  close: 'await db.$client.end()',
}

const POSTGRES_JS: Driver = {
  packages: ['postgres'],
  entry: 'postgres-js',
  example: POSTGRES_URL,
  open: 'const db = drizzle(url)',
  close: 'await db.$client.end()',
}

const LIBSQL: Driver = {
  packages: ['@libsql/client'],
  entry: 'libsql',
  example: 'file:data.db',
  open: 'const db = drizzle(url)',
  close: 'db.$client.close()',
}

const BETTER_SQLITE3: Driver = {
  packages: ['better-sqlite3', '@types/better-sqlite3'],
  entry: 'better-sqlite3',
  example: 'data.db',
  open: 'const db = drizzle({ connection: { source: url, fileMustExist: true } })',
  close: 'db.$client.close()',
}

/** The driver that the project has, or else the usual one. */
export function driverFor(isPostgres: boolean, file: string): Driver {
  const [usual, other] = isPostgres ? [PG, POSTGRES_JS] : [LIBSQL, BETTER_SQLITE3]
  return [usual, other].find(({ packages }) => isInstalled(packages[0], file)) ?? usual
}
