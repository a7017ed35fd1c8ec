import { ignore } from '../../../support/awaitable.js'
import { byStatements, type Driver, transactionObject } from './driver.js'

interface Socket {
  cork?(): void
  uncork(): void
}

interface Client {
  readonly connection?: { readonly stream?: Socket }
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

/** A write to a socket costs more than making its statement does. */
function gatherWrites({ connection }: Client): void {
  const socket = connection?.stream
  const { process } = globalThis as { process?: { nextTick?(work: () => void): void } }
  if (!socket?.cork || !process?.nextTick) return
  socket.cork()
  // From a promise's callback, a tick comes only when no other such callback is left.
  queueMicrotask(() => process.nextTick?.(() => socket.uncork()))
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
      gather: () => gatherWrites(client),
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
