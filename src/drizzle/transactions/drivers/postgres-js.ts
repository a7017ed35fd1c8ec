import { byStatements, type Driver, transactionObject } from './driver.js'
import { allowNesting } from './nesting.js'
import { type Client3, connectionOf3, isVersion3 } from './postgres-js-3.js'

interface Client {
  reserve(): Promise<{ release(): void }>
}

const STAND_INS = { client: { begin: (work: (client: object) => unknown): unknown => work({}) } }

/** postgres.js. Its own `begin` would wait a round trip for BEGIN, so we reserve a connection. */
export const postgresJs: Driver<Client | Client3> = {
  dialect: 'postgres',
  needsTurns: () => false,
  async connect(session) {
    const { client } = session
    const database = await transactionObject(session, STAND_INS, {})
    // Drizzle leaves that to the driver's `savepoint`, which a reserved connection lacks.
    allowNesting(database, (statement) => Promise.resolve(database.execute(statement)))
    if (isVersion3(client)) return connectionOf3(client, database)
    const reserved = await client.reserve()
    database.session.client = reserved
    return { ...byStatements(database), isPooled: true, release: () => reserved.release() }
  },
}
