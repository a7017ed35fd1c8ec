import { once } from 'node:events'
import { createServer } from 'node:http'
import { webSocketOptions } from 'graphql-twofold/ws'
import { createClient } from 'graphql-ws'
import { useServer } from 'graphql-ws/use/ws'
import { WebSocket, WebSocketServer } from 'ws'

const cleanups = []

export async function closeAll() {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup()
}

/** Serves a schema on a loopback port until `closeAll`. */
export async function socketServer(schema, options = {}, { hooks = {}, capped = false } = {}) {
  const sockets = webSocketOptions(schema, options)
  const server = createServer().listen(0, '127.0.0.1')
  const upgrades = new WebSocketServer({
    server,
    ...(capped && { maxPayload: sockets.maxPayload }),
  })
  useServer({ ...sockets, ...hooks }, upgrades)
  await once(server, 'listening')
  const host = `127.0.0.1:${server.address().port}`
  cleanups.push(() => {
    for (const each of upgrades.clients) each.terminate()
    server.close()
  })
  return { sockets, server, host, connect: (more?) => connect(`ws://${host}`, more) }
}

/** graphql-ws's client. `headers` go with its upgrade request. */
export function connect(url, { headers, ...options } = {}) {
  class WithHeaders extends WebSocket {
    constructor(address, protocol) {
      super(address, protocol, { headers })
    }
  }
  const client = createClient({
    url,
    webSocketImpl: WithHeaders,
    retryAttempts: 0,
    lazyCloseTimeout: 60_000,
    ...options,
  })
  cleanups.push(() => client.dispose().catch(() => {}))
  return client
}

/** An operation's first result, its refusal as `{ errors }`, or the code that closed its socket. */
export function ask(client, payload) {
  return new Promise((resolve) => {
    let result: unknown
    client.subscribe(typeof payload === 'string' ? { query: payload } : payload, {
      next: (value) => {
        result ??= value
      },
      complete: () => resolve(result),
      error: (error) => resolve(Array.isArray(error) ? { errors: error } : { closed: error.code }),
    })
  })
}
