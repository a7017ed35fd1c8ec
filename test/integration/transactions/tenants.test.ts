// Real policies, on each driver of PostgreSQL and each transport. Run it with `.ci/postgres`.
import { randomUUID } from 'node:crypto'
import { EventEmitter, on, once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { eq, sql } from 'drizzle-orm'
import { integer, pgTable, text } from 'drizzle-orm/pg-core'
import { GraphQLError, graphql } from 'graphql'
import { createClient as createEventClient } from 'graphql-sse'
import {
  afterCommit,
  executor,
  fold,
  guardOf,
  int,
  list,
  nullable,
  obj,
  query,
  string,
} from 'graphql-twofold'
import { tablesIn, transactionsIn } from 'graphql-twofold/drizzle'
import { createListener, serverSentEvents } from 'graphql-twofold/node'
import { webSocketOptions } from 'graphql-twofold/ws'
import { createClient as createSocketClient } from 'graphql-ws'
import { useServer } from 'graphql-ws/use/ws'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { WebSocket, WebSocketServer } from 'ws'
import { asJson, sleep } from '../../support/results.js'
import { openDriver, serverDriverNames } from '../drizzle/support/drivers.js'
import { startPgBouncer } from './pgbouncer.js'

const payments = pgTable('payments', { id: integer().primaryKey(), owner: text().notNull() })
const Payments = tablesIn((context) => context.db)(payments)
const paid = new EventEmitter().setMaxListeners(0)

const signedIn = guardOf((context) => {
  if (!context.user) throw new GraphQLError('Sign in first.')
  return { ...context }
})
const rowsOf = (result) => result.rows ?? result
const WHO = sql`select current_user as role, current_setting('app.user', true) as name`

const PaymentType = Payments.obj('Payment').fields(() => Payments.fields('id', 'owner'))
const RootType = obj('Root').fields(() => ({
  payments: query(list(PaymentType), { batch: Payments.many({}) }),
  own: query(list(string), {
    resolve: async (_, __, { context }) => {
      await sleep(1)
      return (await context.db.select().from(payments)).map(({ owner }) => owner)
    },
  }),
  name: query(string, {
    resolve: async (_, __, { context }) => rowsOf(await context.db.execute(WHO))[0].name,
  }),
  broken: query(nullable(int), {
    resolve: (_, __, { context }) => context.db.execute(sql`select 1 / 0`),
  }),
  pay: signedIn.mutation(int, {
    args: { id: int, owner: string },
    resolve: async (_, payment, ctx) => {
      await ctx.context.db.insert(payments).values(payment)
      afterCommit(ctx, () => paid.emit('paid', payment.id))
      return payment.id
    },
  }),
  paid: signedIn.subscription(nullable(PaymentType), {
    subscribe: () => on(paid, 'paid'),
    resolve: ([id], _, { context }) => Payments.find(id, context),
  }),
  paidByMe: signedIn.subscription(PaymentType, {
    subscribe: () => on(paid, 'paid'),
    filter: async ([id], _, { context }) =>
      (await context.db.$count(payments, eq(payments.id, id))) > 0,
    resolve: ([id], _, { context }) => Payments.find(id, context),
  }),
}))

async function serve(name: string, behindPgBouncer: boolean) {
  const bouncer = behindPgBouncer ? await startPgBouncer() : undefined
  // PgBouncer 1.18 has no prepared statements.
  const client = bouncer && name === 'postgres.js' ? { prepare: false } : undefined
  const { db, run, close } = await openDriver(name, { url: bouncer?.url, client })
  const role = `app_${randomUUID().slice(0, 8)}`
  await run(`do $$ begin
    create role ${role};
    create table payments (id integer primary key, owner text not null);
    insert into payments values (1, 'ann'), (2, 'bob');
    alter table payments enable row level security;
    create policy own on payments using (owner = current_setting('app.user'));
    grant all on payments to ${role};
  end $$`)
  const settings = ({ user }) => ({ role, 'app.user': user ?? '' })
  const schema = fold(RootType, { strict: true, ...transactionsIn('db', { settings }) })
  const onError = () => {}
  const server = createServer(
    createListener(schema, {
      context: ({ headers }) => ({ db, user: headers.user }),
      subscriptions: serverSentEvents(),
      onError,
    }),
  )
  const sockets = useServer(
    webSocketOptions(schema, {
      context: ({ connectionParams }) => ({ db, user: connectionParams.user }),
      onError,
    }),
    new WebSocketServer({ server }),
  )
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const address = `127.0.0.1:${(server.address() as AddressInfo).port}`
  const clients = []
  function clientOf(transport: string, user = '') {
    clients.push(
      transport === 'sockets'
        ? createSocketClient({
            url: `ws://${address}`,
            webSocketImpl: WebSocket,
            connectionParams: { user },
          })
        : createEventClient({ url: `http://${address}`, headers: { user }, retryAttempts: 0 }),
    )
    return clients.at(-1)
  }
  async function send(transport: string, user: string, query: string) {
    if (transport !== 'HTTP')
      return (await clientOf(transport, user).iterate({ query }).next()).value
    const headers = { 'content-type': 'application/json', user }
    return (
      await fetch(`http://${address}`, { method: 'POST', headers, body: JSON.stringify({ query }) })
    ).json()
  }
  async function stop() {
    await Promise.all(clients.map((each) => each.dispose()))
    await sockets.dispose()
    server.close().closeAllConnections()
    await run(`do $$ begin drop owned by ${role}; drop role ${role}; end $$`)
    await close()
    await bouncer?.close()
  }
  return { db, schema, role, clientOf, send, stop }
}

const setups = [
  ...(serverDriverNames.length ? ['PGlite', ...serverDriverNames] : []).map(
    (name) => [name, false] as const,
  ),
  ...(process.env.PGBOUNCER ? serverDriverNames.map((name) => [name, true] as const) : []),
]
if (!setups.length) suite('row-level security, which needs DATABASE_URL').run()

for (const [name, behindPgBouncer] of setups) {
  const test = suite(`row-level security on ${name}${behindPgBouncer ? ', behind PgBouncer' : ''}`)
  let app: Awaited<ReturnType<typeof serve>>
  test.before(async () => {
    app = await serve(name, behindPgBouncer)
  })
  test.after(() => app.stop())

  for (const transport of ['HTTP', 'events', 'sockets'])
    test(`over ${transport}, clients at once each get their own rows, beside a field that fails`, async () => {
      const users = ['ann', 'bob', '', 'ann', 'bob', '', 'bob', 'ann']
      const results = await Promise.all(
        users.map((user) => app.send(transport, user, '{ broken payments { owner } own }')),
      )
      assert.equal(
        results.map(({ data, errors }) => [data, errors.map(({ path }) => path)]),
        users.map((user) => [
          { broken: null, payments: user ? [{ owner: user }] : [], own: user ? [user] : [] },
          [['broken']],
        ]),
      )
    })

  for (const [transport, id] of [
    ['events', 10],
    ['sockets', 20],
  ] as const)
    test(`over ${transport}, a guarded subscriber gets nobody else's payment`, async () => {
      const listeners = paid.listenerCount('paid')
      const streams = ['ann', 'bob'].flatMap((user) =>
        ['paid', 'paidByMe'].map((field) =>
          app
            .clientOf(transport, user)
            .iterate({ query: `subscription { it: ${field} { owner } }` }),
        ),
      )
      while (paid.listenerCount('paid') < listeners + 4) await sleep(2)
      await app.send('HTTP', 'ann', `mutation { pay(id: ${id}, owner: "ann") }`)
      await app.send('sockets', 'bob', `mutation { pay(id: ${id + 1}, owner: "bob") }`)
      const owners = []
      for (const index of [0, 0, 1, 2, 2, 3])
        owners.push((await streams[index].next()).value.data.it?.owner ?? null)
      assert.equal(owners, ['ann', null, 'ann', null, 'bob', 'bob'])
      for (const stream of streams) await stream.return()
      while (paid.listenerCount('paid') > listeners) await sleep(2)
    })

  test('a policy refuses a write for another tenant', async () => {
    const { data } = await app.send(
      'HTTP',
      'ann',
      'mutation { a: pay(id: 30, owner: "ann") b: pay(id: 31, owner: "bob") }',
    )
    assert.equal([data, await app.db.$count(payments, sql`id >= 30`)], [null, 0])
  })

  test('a value stays text, and no setting outlives its operation', async () => {
    const api = executor(app.schema)
    for (const user of [`ann' or '1'='1`, `'; reset role; --`, '$1 \\ "é" 😀']) {
      const result = await api.execute('{ name own }', { context: { db: app.db, user } })
      assert.equal(asJson(result), { data: { name: user, own: [] } })
    }
    for (const result of await Promise.all(
      Array.from({ length: name === 'pg on one client' ? 1 : 10 }, () => app.db.execute(WHO)),
    )) {
      const [{ role, name }] = rowsOf(result)
      assert.equal([role, name || null], ['postgres', null])
    }
  })

  test('nothing is read if a setting fails, or has no value', async () => {
    for (const [role, message] of [
      ['no_such_role', /set_config/],
      [undefined, /must be text/],
    ] as const) {
      const schema = fold(RootType, transactionsIn('db', { settings: () => ({ role }) }))
      const { data, errors } = await executor(schema).execute('{ payments { owner } own }', {
        context: { db: app.db },
      })
      assert.is(data, null)
      assert.match(errors[0].message, message)
    }
  })

  test('another executor reads nothing', async () => {
    const contextValue = { db: app.db, user: 'ann' }
    const { data, errors } = await graphql({ schema: app.schema, source: '{ own }', contextValue })
    assert.is(data, null)
    assert.match(errors[0].message, 'readTransaction')
  })

  test.run()
}
