import { byStatements, type Driver, transactionObject } from './driver.js'

interface Client {
  exec(statement: string): unknown
}

const STAND_INS = {
  // better-sqlite3's way, and sql.js's.
  client: { transaction: (work: unknown): object => ({ deferred: work }) },
  run(): void {},
}

/** SQLite ends a transaction itself for `or rollback` or a full disk. Only then can another begin. */
function canBegin(client: Client): boolean {
  try {
    client.exec('begin')
    return true
  } catch {
    return false
  }
}

/** better-sqlite3 and sql.js, whose own transactions cannot wait for a promise. */
export const syncSqlite: Driver<Client> = {
  dialect: 'sqlite',
  needsTurns: () => true,
  async connect(session) {
    const { client, run } = session as typeof session & { run: unknown }
    const statements = byStatements(await transactionObject(session, STAND_INS, { client, run }))
    return {
      ...statements,
      // A lock that is taken late fails at once if another process has written meanwhile.
      begin: () => statements.begin('immediate'),
      wasUndone: () => canBegin(client),
      release() {},
    }
  },
}
