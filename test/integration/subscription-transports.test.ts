import { EventEmitter, on, once } from 'node:events'
import { createServer, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import * as graphqlJs from 'graphql'
import { createClient as createSseClient } from 'graphql-sse'
import { createHandler } from 'graphql-sse/lib/use/http'
import {
  execute,
  fold,
  int,
  type Middleware,
  obj,
  query,
  subscribe,
  subscription,
} from 'graphql-twofold'
import { createClient as createWsClient } from 'graphql-ws'
import { useServer } from 'graphql-ws/use/ws'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { WebSocket, WebSocketServer } from 'ws'

interface Context {
  user: unknown
}

const signedIn: Middleware<Context> = (next, { context }) => {
  if (!context.user) throw new graphqlJs.GraphQLError('Sign in first.')
  return next()
}

const RootType = obj<EventEmitter>('Root')
  .context<Context>()
  .fields(() => ({
    listeners: query(int, { resolve: (ticks) => ticks.listenerCount('tick') }),
    ticks: subscription(int, {
      args: { times: int },
      middleware: [signedIn],
      subscribe: (ticks) => on(ticks, 'tick'),
      resolve: ([tick], { times }) => tick * times,
    }),
  }))

type Setup = { schema: graphqlJs.GraphQLSchema } & Pick<typeof graphqlJs, 'execute' | 'subscribe'>

interface Client {
  iterate(request: { query: string }): AsyncIterableIterator<unknown>
  dispose(): unknown
}

/** Each serves a schema, and gives a client of it. */
const transports: Record<
  string,
  (server: Server, host: string, setup: Setup, user: string) => Client
> = {
  'graphql-ws'(server, host, setup, user) {
    const context = ({ connectionParams }: { connectionParams?: { user?: unknown } }) => ({
      user: connectionParams?.user,
    })
    useServer({ ...setup, context }, new WebSocketServer({ server }))
    return createWsClient({
      url: `ws://${host}`,
      webSocketImpl: WebSocket,
      connectionParams: { user },
      retryAttempts: 0,
      lazy: false,
    })
  },
  'graphql-sse'(server, host, setup, user) {
    server.on(
      'request',
      createHandler({ ...setup, context: ({ headers }) => ({ user: headers.get('x-user') }) }),
    )
    return createSseClient({ url: `http://${host}`, headers: { 'x-user': user }, retryAttempts: 0 })
  },
}

const executors = {
  'our executor': { execute, subscribe },
  'graphql-js': { execute: graphqlJs.execute, subscribe: graphqlJs.subscribe },
}

/** Settles once a listener for ticks has come, or gone. */
async function change(ticks: EventEmitter, event: 'newListener' | 'removeListener') {
  for await (const [name] of on(ticks, event)) if (name === 'tick') return
}

const request = { query: 'subscription { ticks(times: 10) }' }

for (const [transport, connect] of Object.entries(transports)) {
  for (const [name, functions] of Object.entries(executors)) {
    const test = suite(`${transport} on ${name}`)
    let close: () => Promise<void>

    async function setUp(user: string) {
      const ticks = new EventEmitter()
      const server = createServer().listen(0, '127.0.0.1')
      await once(server, 'listening')
      const host = `127.0.0.1:${(server.address() as AddressInfo).port}`
      const client = connect(
        server,
        host,
        { schema: fold(RootType, { rootValue: ticks }), ...functions },
        user,
      )
      close = async () => {
        await client.dispose()
        server.close().closeAllConnections()
      }
      return { ticks, client }
    }

    test.after.each(() => close())

    for (const leaving of ['unsubscribes', 'disconnects']) {
      test(`events arrive, and the quiet source is closed when the client ${leaving}`, async () => {
        const { ticks, client } = await setUp('Tom')
        const opened = change(ticks, 'newListener')
        const results = client.iterate(request)
        await opened
        for (const tick of [1, 2]) ticks.emit('tick', tick)
        assert.equal((await results.next()).value, { data: { ticks: 10 } })
        assert.equal((await results.next()).value, { data: { ticks: 20 } })

        const closed = change(ticks, 'removeListener')
        await (leaving === 'unsubscribes' ? results.return?.() : client.dispose())
        await closed
        assert.is(ticks.listenerCount('tick'), 0)
      })
    }

    test('middleware refuses the opening', async () => {
      const { client } = await setUp('')
      const { value } = await client.iterate(request).next()
      assert.is(value.errors[0].message, 'Sign in first.')
      assert.equal((await client.iterate({ query: '{ listeners }' }).next()).value, {
        data: { listeners: 0 },
      })
    })

    test.run()
  }
}
