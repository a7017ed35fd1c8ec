// A relay on loopback in front of the tests' PostgreSQL, which can delay, count and drop messages.
import { once } from 'node:events'
import { type AddressInfo, connect, createServer, type Socket } from 'node:net'

export interface Message {
  from: 'client' | 'server'
  /** The protocol's letter, such as Q for a query. The first message of a client has none. */
  type: string
  text: string
}

/** Calls `onMessage` with each whole message of a socket. */
function readMessages(socket: Socket, startsUntyped: boolean, onMessage) {
  let buffer = Buffer.alloc(0)
  let typeLength = startsUntyped ? 0 : 1
  socket.on('data', (chunk: Buffer) => {
    buffer = Buffer.concat([buffer, chunk])
    while (buffer.length >= typeLength + 4) {
      const length = typeLength + buffer.readInt32BE(typeLength)
      if (buffer.length < length) return
      onMessage(buffer.toString('latin1', 0, typeLength), buffer.subarray(0, length))
      buffer = buffer.subarray(length)
      typeLength = 1
    }
  })
}

/** `delay` is in milliseconds, for each reply. */
export async function startRelay({ delay = 0 } = {}) {
  const target = new URL(process.env.DATABASE_URL)
  const sockets = new Set<Socket>()
  const stale = new WeakSet<Socket>()

  const server = createServer({ noDelay: true }, (client) => {
    const database = connect({ host: target.hostname, port: Number(target.port), noDelay: true })
    let state: 'answered' | 'asking' | 'cut' = 'answered'
    function cut() {
      state = 'cut'
      client.destroy()
      // What was passed on before still arrives.
      database.end()
    }
    function passes(from: Message['from'], type: string, bytes: Buffer) {
      if (state === 'cut') return false
      if (stale.has(client) || relay.drops({ from, type, text: bytes.toString() })) cut()
      return (state as string) !== 'cut'
    }
    function reply(bytes: Buffer) {
      if (state === 'cut') return
      state = 'answered'
      client.write(bytes)
    }
    readMessages(client, true, (type, bytes) => {
      if (!passes('client', type, bytes)) return
      if (state === 'answered') relay.roundTrips++
      state = 'asking'
      database.write(bytes)
    })
    readMessages(database, false, (type, bytes) => {
      if (!passes('server', type, bytes)) return
      if (delay) setTimeout(reply, delay, bytes)
      else reply(bytes)
    })
    sockets.add(client)
    client.on('error', cut).on('close', () => {
      sockets.delete(client)
      cut()
    })
    database.on('error', cut).on('close', () => client.end())
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const port = `${(server.address() as AddressInfo).port}`

  const relay = {
    url: Object.assign(new URL(target), { hostname: '127.0.0.1', port }).href,
    /** How often a client has spoken after a reply. It is exact only with a `delay`. */
    roundTrips: 0,
    /** Replace it to drop a connection in the place of a message. */
    drops: (_message: Message): boolean => false,
    /** As after a failover: each open connection is dropped when it is next used. */
    forgetConnections() {
      for (const socket of sockets) stale.add(socket)
    },
    async close() {
      for (const socket of sockets) socket.destroy()
      await new Promise((resolve) => server.close(resolve))
    },
  }
  return relay
}
