import { sql } from 'drizzle-orm'
import type { Database } from '../internals.js'
import { byStatements, type Driver, transactionObject } from './driver.js'

interface Client {
  reserve(): Promise<{ release(): void }>
}

const STAND_INS = { client: { begin: (work: (client: object) => unknown): unknown => work({}) } }

/** Drizzle leaves nested transactions to the driver's `savepoint`, which a reserved connection lacks. */
function allowNesting(database: Database): void {
  let count = 0
  database.transaction = async (work) => {
    const name = sql.raw(`sp${++count}`)
    await database.execute(sql`savepoint ${name}`)
    try {
      const result = await work(database)
      await database.execute(sql`release savepoint ${name}`)
      return result
    } catch (error) {
      await database.execute(sql`rollback to savepoint ${name}`)
      throw error
    }
  }
}

/** postgres.js. Its own `begin` would wait a round trip for BEGIN, so we reserve a connection. */
export const postgresJs: Driver<Client> = {
  dialect: 'postgres',
  needsTurns: () => false,
  async connect(session) {
    const database = await transactionObject(session, STAND_INS, {})
    allowNesting(database)
    const reserved = await session.client.reserve()
    database.session.client = reserved
    return { ...byStatements(database), isPooled: true, release: () => reserved.release() }
  },
}
