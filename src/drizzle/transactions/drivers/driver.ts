import { sql } from 'drizzle-orm'
import type { Awaitable } from '../../../support/awaitable.js'
import { type Database, type Session, variantOf } from '../internals.js'

/** A connection that one transaction has to itself, until it is released. */
export interface Connection {
  /** Drizzle's transaction object, whose statements go to this connection. */
  readonly database: Database
  /** Another connection can take its place. */
  readonly isPooled?: boolean
  /** No answer of the database can be lost. */
  readonly isInProcess?: boolean
  /** Both are PostgreSQL's, and may be empty: as in `read only`, and `select set_config(…)`. */
  begin(modes: string, settings: string): Awaitable<unknown>
  commit(): Awaitable<unknown>
  rollback(): Awaitable<unknown>
  /** One that `isBroken` may still be inside the transaction, so nobody must get it again. */
  release(isBroken: boolean): void
  /** Asked after a statement failed: whether SQLite ended the whole transaction for it. */
  wasUndone?(): Awaitable<boolean>
  /** Holds the next statement back until those that follow it at once can go in the same packet. */
  gather?(): void
  /** Why the connection closed, if it has. */
  loss?(): unknown
}

/** What `transactionsIn` needs to know of a driver. */
export interface Driver<Client = object> {
  readonly dialect: 'postgres' | 'sqlite'
  /** Whether a statement outside an open transaction would see its writes, or fail because of it. */
  needsTurns(client: Client): boolean
  connect(session: Session<Client>): Promise<Connection>
}

const SILENT = { logQuery(): void {} }

/**
 * Drizzle's own `transaction` sends BEGIN and COMMIT in ways that we cannot trust, but only it makes
 * the object that resolvers expect. So it runs on `standIns`, which send nothing. The object's session
 * then gets its `real` members.
 */
export async function transactionObject(
  session: Session,
  standIns: object,
  real: object,
): Promise<Database> {
  let made: Database | undefined
  // Its class's, since the session may have a `transaction` of ours or of a tracing library.
  const { transaction } = Object.getPrototypeOf(session) as Session
  await transaction.call(variantOf(session, { ...standIns, logger: SILENT }), (database) => {
    made = database
  })
  Object.assign((made as Database).session, { ...real, logger: session.logger })
  return made as Database
}

/** Returns the function that sends a statement of ours to PostgreSQL: past our watch, but through Drizzle's logger. */
export function controlOf(database: Database): (statement: string) => Promise<unknown> {
  const { session } = database
  const { prepareQuery } = Object.getPrototypeOf(session) as Session
  const unwatched = variantOf(database, { session: variantOf(session, { prepareQuery }) })
  // Drizzle sends a statement when its `then` is called, and the order of ours matters.
  return (statement) =>
    new Promise((resolve, reject) => {
      unwatched.execute(sql.raw(statement)).then(resolve, reject)
    })
}

/** A connection that begins and ends its transaction with plain statements. */
export function byStatements(database: Database): Omit<Connection, 'release'> {
  const send = controlOf(database)
  return {
    database,
    begin: (modes, settings) => send(`begin${modes && ` ${modes}`}${settings && `; ${settings}`}`),
    commit: () => send('commit'),
    rollback: () => send('rollback'),
  }
}
