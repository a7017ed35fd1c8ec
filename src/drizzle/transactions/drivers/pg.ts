import { ignore } from '../../../support/awaitable.js'
import { byStatements, type Driver, transactionObject } from './driver.js'

interface Client {
  on(event: 'error', listener: (error: unknown) => void): void
  off(event: 'error', listener: (error: unknown) => void): void
  /** On a pool's client. `true` closes it. */
  release(destroy: boolean): void
  end(): unknown
}

interface Pool {
  readonly totalCount: number
  connect(): Promise<Client>
}

export function isPool(client: object): client is Pool {
  return 'totalCount' in client || /Pool/.test(client.constructor?.name)
}

const STAND_INS = { client: { query: async (): Promise<object> => ({ rows: [] }) } }

/** node-postgres, with a pool or with one client. */
export const pg: Driver<Client | Pool> = {
  dialect: 'postgres',
  needsTurns: (client) => !isPool(client),
  async connect(session) {
    const given = session.client
    const database = await transactionObject(session, STAND_INS, {})
    const client = isPool(given) ? await given.connect() : given
    database.session.client = client
    let loss: unknown
    // With no listener, a connection that closes between two statements ends the process.
    function noteLoss(error: unknown): void {
      loss ??= error
    }
    client.on('error', noteLoss)
    return {
      ...byStatements(database),
      isPooled: client !== given,
      loss: () => loss,
      release(isBroken) {
        const mustClose = isBroken || !!loss
        if (!mustClose) client.off('error', noteLoss)
        if (client !== given) client.release(mustClose)
        else if (mustClose) ignore(client.end())
      },
    }
  },
}
