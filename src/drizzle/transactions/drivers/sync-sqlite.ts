import { type Driver, transactionObject } from './driver.js'
import { allowNesting } from './nesting.js'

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
    const database = await transactionObject(session, STAND_INS, { client, run })
    // Drizzle's would release its savepoint before an async function has ended.
    allowNesting(database, (statement) => database.run(statement))
    // Through Drizzle, sql.js would leave a COMMIT that failed unfinished, and that locks the tables.
    function send(statement: string): void {
      session.logger.logQuery(statement, [])
      client.exec(statement)
    }
    return {
      database,
      isInProcess: true,
      // A lock that is taken late fails at once if another process has written meanwhile.
      begin: () => send('begin immediate'),
      commit: () => send('commit'),
      rollback: () => send('rollback'),
      wasUndone: () => canBegin(client),
      release() {},
    }
  },
}
