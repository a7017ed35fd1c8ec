import { tablesIn } from 'graphql-twofold/drizzle'
import { createListener, type Listener, serverSentEvents } from 'graphql-twofold/node'
import { type Context, CUSTOMER_HEADER } from './access.js'
import type { Database, Db } from './database.js'
import { Payments } from './payments.js'
import { schema } from './schema.js'
import { customers } from './tables.js'

/** Every customer, since nobody is signed in yet. */
const Accounts = tablesIn((db: Db) => db)(customers)

export function createApp(
  database: Database,
  onError?: (error: unknown) => void,
  sendReceipt: Context['sendReceipt'] = () => {},
): Listener {
  const { db } = database
  const payments = new Payments(database)
  return createListener(schema, {
    async context(request): Promise<Context> {
      const number = request.headers[CUSTOMER_HEADER]?.toString()
      return { db, payments, sendReceipt, viewer: number ? await Accounts.find(number, db) : null }
    },
    // A transaction holds locks, so no operation may be large or slow.
    limits: { resultValues: 100_000, milliseconds: 60_000 },
    subscriptions: serverSentEvents(),
    graphiql: true,
    onError,
  })
}
