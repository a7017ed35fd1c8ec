// What a socket has that HTTP does not. The rest is in handler-suites.test.ts.
import { EventEmitter, on, once } from 'node:events'
import { GraphQLError } from 'graphql'
import * as twofold from 'graphql-twofold'
import { shutDown } from 'graphql-twofold/node'
import { webSocketOptions } from 'graphql-twofold/ws'
import { makeServer } from 'graphql-ws'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { sleep } from '../../support/results.js'
import { ask, closeAll, connect, socketServer } from './support.js'

const { fold, guardOf, int, list, mutation, nullable, obj, query, signalOf, string, subscription } =
  twofold

const events = new EventEmitter().setMaxListeners(0)
const started = () => events.emit('started')
const untilAborted = (_, __, ctx) => {
  started()
  return once(signalOf(ctx), 'abort').then(() => Number(events.emit('aborted')))
}
const nobody = guardOf(() => new GraphQLError('No entry.'))
const Root = obj('Root').fields(() => ({
  echo: query(string, { args: { text: string }, resolve: (_, { text }) => text }),
  user: query(nullable(string), { resolve: (_, __, { context }) => context.user }),
  hang: query(int, { resolve: untilAborted }),
  saveSlowly: mutation(int, { resolve: untilAborted }),
  save: mutation(int, {
    resolve: async () => {
      started()
      return (await once(events, 'release'))[0]
    },
  }),
  ticks: subscription(string, {
    subscribe: () => {
      setTimeout(started)
      return on(events, 'tick')
    },
    resolve: ([n], _, { context }) => `${n}${context?.user ?? ''}`,
  }),
  deaf: subscription(int, {
    async *subscribe() {
      yield 1
      await new Promise(() => {})
    },
  }),
  lists: subscription(nullable(list(string)), {
    async *subscribe() {
      yield* [['a'], new Error('secret'), new Array(40).fill('a'), []]
      throw new Error('secret')
    },
  }),
  shut: nobody.subscription(int, { subscribe: () => on(events, 'tick') }),
  broken: subscription(int, { subscribe: () => Promise.reject(new Error('secret')) }),
}))
const schema = fold(Root, {
  transaction: (run, context) =>
    run(context).then(
      () => events.emit('commit'),
      () => events.emit('rollback'),
    ),
})

const TYPENAME = '{ __typename }'
const ANSWERED = { data: { __typename: 'Root' } }
const briefly = ({ data, errors }) => errors?.[0].extensions?.code ?? errors?.[0].message ?? data
const quietly = { next() {}, error() {}, complete() {} }

async function ticksClosed() {
  while (events.listenerCount('tick')) await once(events, 'removeListener')
}

test.after.each(closeAll)

test('context gets the connection, and runs for each operation', async () => {
  let calls = 0
  const { connect } = await socketServer(schema, {
    context: ({ connectionParams, extra }) => ({
      user: `${connectionParams.user} ${extra.request.headers.realm} ${++calls}`,
    }),
  })
  const client = connect({ connectionParams: { user: 'ann' }, headers: { realm: 'a' } })
  assert.equal(await ask(client, '{ user }'), { data: { user: 'ann a 1' } })
  assert.equal(await ask(client, '{ user }'), { data: { user: 'ann a 2' } })
})

test('a Response from context or around refuses, and is never the context', async () => {
  const denial = () => new Response('No.', { status: 401 })
  const throwing = () => Promise.reject(denial())
  for (const options of [{ context: denial }, { context: throwing }, { around: throwing }]) {
    const { connect } = await socketServer(schema, options)
    const { errors, data } = await ask(connect(), TYPENAME)
    assert.equal([errors[0].extensions, data], [{ code: 'REFUSED', status: 401 }, undefined])
  }
})

test('a failure of context, of around or of writing JSON is masked, and frees its place', async () => {
  const secret = () => Promise.reject(new Error('secret'))
  const unwritable = () => ({ data: { toJSON: () => assert.unreachable('secret') } })
  for (const options of [{ context: secret }, { around: secret }, { around: unwritable }]) {
    const reported = []
    const onError = (error) => reported.push(error.message)
    const client = (await socketServer(schema, { ...options, onError, maxOperations: 1 })).connect()
    const masked = { message: 'Unexpected error.', extensions: { code: 'INTERNAL_SERVER_ERROR' } }
    for (const _ of [1, 2]) assert.equal(await ask(client, TYPENAME), { errors: [masked] })
    assert.equal(reported, ['secret', 'secret'])
  }
})

test('a client that does not read pauses the source', async () => {
  let made = 0
  async function* subscribe() {
    while (made < 1000) yield `${made++}`.padEnd(100_000)
  }
  const Flood = obj('Root').fields(() => ({ flood: subscription(string, { subscribe }) }))
  let socket: { pause(): void; terminate(): void }
  const client = (await socketServer(fold(Flood))).connect({
    on: { opened: (each) => (socket = each) },
  })
  await client.iterate({ query: 'subscription { flood }' }).next()
  socket.pause()
  for (let before = -1; before < made; await sleep(30)) before = made
  // Sockets hold a few megabytes of their own.
  assert.ok(made < 500, `${made} events`)
  socket.terminate()
})

test('each event is limited, masked and inside around, and so is the failure of the source', async () => {
  const reported = []
  let arounds = 0
  const { connect } = await socketServer(schema, {
    limits: { resultValues: 30 },
    around: (run) => ++arounds && run(),
    onError: (error, { operationName }) => reported.push(`${operationName} ${error.message}`),
  })
  const client = connect()
  const seen = []
  for await (const each of client.iterate({ query: 'subscription L { lists }' }))
    seen.push(briefly(each))
  const masked = 'INTERNAL_SERVER_ERROR'
  assert.equal(seen, [{ lists: ['a'] }, masked, 'LIMIT_EXCEEDED', { lists: [] }, masked])
  assert.equal([reported, arounds], [['L secret', 'L secret'], 4])
  assert.is(briefly(await ask(client, 'subscription { shut }')), 'No entry.')
  assert.is(briefly(await ask(client, 'subscription { broken }')), masked)
})

for (const how of ['unsubscribes', 'is cut off']) {
  test(`a client that ${how} stops a query, undoes a transaction and closes a source`, async () => {
    const { connect } = await socketServer(schema)
    for (const [query, ended] of [
      ['{ hang }', () => once(events, 'aborted')],
      ['mutation { saveSlowly }', () => once(events, 'rollback')],
      ['subscription { ticks }', ticksClosed],
    ]) {
      let socket: { terminate(): void }
      const client = connect({ on: { opened: (each) => (socket = each) } })
      const unsubscribe = client.subscribe({ query }, quietly)
      await once(events, 'started')
      if (how === 'unsubscribes') unsubscribe()
      else socket.terminate()
      await ended()
    }
  })
}

test('a client that leaves during context commits nothing, and leaves no source open', async () => {
  let commits = 0
  events.on('commit', () => commits++)
  const { connect, server, sockets } = await socketServer(schema, {
    context: () => started() && once(events, 'proceed'),
  })
  const client = connect()
  for (const query of ['mutation { save }', 'subscription { ticks }']) {
    const unsubscribe = client.subscribe({ query }, quietly)
    await once(events, 'started')
    unsubscribe()
  }
  // Its refusal shows that the server has read all that came before.
  await ask(client, '{')
  events.emit('proceed')
  assert.is(await shutDown(server, [sockets]), true)
  assert.equal([commits, events.listenerCount('release'), events.listenerCount('tick')], [0, 0, 0])
})

test('a connection has at most maxOperations open, and each that ends makes room', async () => {
  const { connect } = await socketServer(schema, { maxOperations: 2 })
  const client = connect()
  for (let round = 0; round < 3; round++) {
    const streams = [0, 1].map(() => client.iterate({ query: 'subscription { deaf }' }))
    for (const each of streams) assert.equal((await each.next()).value, { data: { deaf: 1 } })
    const { errors } = await ask(client, TYPENAME)
    assert.equal(errors[0].extensions, { code: 'LIMIT_EXCEEDED', limit: 'maxOperations' })
    assert.equal(await ask(connect(), TYPENAME), ANSWERED)
    for (const each of streams) await each.return()
    await ask(client, '{')
    assert.equal(await ask(client, TYPENAME), ANSWERED)
  }
})

test('an operation that was cancelled counts for as long as it works', async () => {
  const { connect } = await socketServer(schema, { maxOperations: 1 })
  const client = connect()
  const unsubscribe = client.subscribe({ query: 'mutation { save }' }, quietly)
  await once(events, 'started')
  unsubscribe()
  assert.is(briefly(await ask(client, TYPENAME)), 'LIMIT_EXCEEDED')
  events.emit('release', 1)
  await once(events, 'rollback')
  assert.equal(await ask(client, TYPENAME), ANSWERED)
})

test('bodyLimit bounds the bytes of every kind of message', async () => {
  const { connect } = await socketServer(schema, { bodyLimit: 300 })
  const echo = (text) => ({
    query: 'query ($t: String!) { echo(text: $t) }',
    variables: { t: text },
  })
  const client = connect()
  assert.is((await ask(client, echo('a'.repeat(100)))).data.echo.length, 100)
  for (const text of ['a'.repeat(300), '€'.repeat(100)]) {
    const { errors } = await ask(client, echo(text))
    assert.equal(errors[0].extensions, { code: 'LIMIT_EXCEEDED', limit: 'bodyLimit' })
  }
  const payload = { text: 'a'.repeat(300) }
  assert.equal(await ask(connect({ connectionParams: payload }), TYPENAME), { closed: 1009 })
  for (const type of ['ping', 'pong']) {
    const on = { connected: (socket) => socket.send(JSON.stringify({ type, payload })) }
    assert.equal(await ask(connect({ on }), TYPENAME), { closed: 1009 })
  }
})

test('with maxPayload, ws refuses a large message before it is read', async () => {
  const { connect } = await socketServer(schema, {}, { capped: true })
  const { error } = console
  console.error = () => {}
  const answer = await ask(connect(), TYPENAME.padEnd(2 ** 20))
  console.error = error
  assert.equal(answer, { closed: 1009 })
  assert.equal(
    [0, Infinity].map((bodyLimit) => webSocketOptions(schema, { bodyLimit }).maxPayload),
    [1, 2 ** 31 - 1],
  )
})

test('an adapter that hides the upgrade request is refused, unless any origin is allowed', async () => {
  /** The first thing that a client hears, from an adapter that has only `socket` in `extra`. */
  const welcome = (options, data?) =>
    new Promise((resolve) => {
      const socket = {
        data,
        protocol: 'graphql-transport-ws',
        send: (message) => resolve(JSON.parse(message).type),
        close: (code, reason) => resolve(`${code} ${reason}`),
        onMessage: (receive) => receive('{"type":"connection_init"}'),
      }
      const hooks = { ...webSocketOptions(schema, options), connectionInitWaitTimeout: 0 }
      makeServer(hooks).opened(socket, { socket })
    })
  const from = (origin) => ({ request: { headers: new Headers({ origin, host: 'a.test' }) } })
  assert.match(await welcome({}), '4403 The origin cannot be checked')
  assert.match(await welcome({ cors: { origin: 'https://b.test' } }), '4403 The origin cannot')
  assert.is(await welcome({ cors: { origin: '*' } }), 'connection_ack')
  assert.is(await welcome({}, from('https://a.test')), 'connection_ack')
  assert.match(await welcome({}, from('https://b.test')), '4403 This origin is not allowed')
})

test('a page on another origin is refused, unless cors lets it in', async () => {
  const origin = 'https://app.example.com'
  const refused = { closed: 4403 }
  for (const hooks of [{}, { onConnect: () => true }]) {
    for (const [cors, headers, expected] of [
      [undefined, { origin }, refused],
      [undefined, { origin: 'null' }, refused],
      [undefined, { origin, host: 'app.example.com', cookie: 'a=1' }, ANSWERED],
      [undefined, { origin, 'x-forwarded-host': 'app.example.com:443' }, ANSWERED],
      [undefined, { origin, host: 'app.example.com:8443' }, refused],
      [{ origin }, { origin }, ANSWERED],
      [{ origin }, { origin: 'https://other.example.com' }, refused],
      [{ origin: '*' }, { origin, cookie: 'a=1' }, refused],
      [{ origin, credentials: true }, { origin, cookie: 'a=1' }, ANSWERED],
    ]) {
      const { connect } = await socketServer(schema, { cors }, { hooks })
      assert.equal(await ask(connect({ headers }), TYPENAME), expected, JSON.stringify(headers))
    }
  }
})

test('onConnect may refuse a connection, and what it throws is masked', async () => {
  const reported = []
  const { connect } = await socketServer(schema, {
    onConnect: ({ connectionParams: { token } }) => token.startsWith('good'),
    onError: (error) => reported.push(error.name),
  })
  const answerTo = (token) => ask(connect({ connectionParams: { token } }), TYPENAME)
  assert.equal(await Promise.all(['good', 'bad', 1].map(answerTo)), [
    ANSWERED,
    { closed: 4403 },
    { closed: 4403 },
  ])
  assert.equal(reported, ['TypeError'])
})

test('every error has the id of its operation, and none has extensions.http', async () => {
  let count = 0
  const reported = []
  const extensions = { http: { status: 429 } }
  const { connect } = await socketServer(schema, {
    requestId: () => `r${++count}`,
    context: () => ({ user: 'ann' }),
    around: () => Promise.reject(new GraphQLError('Later.', { extensions })),
    onError: (_, { requestId, context, connection }) =>
      reported.push([requestId, context, !!connection.extra.socket]),
  })
  const client = connect()
  const seen = []
  for (const query of ['{', TYPENAME, 'subscription { broken }'])
    seen.push((await ask(client, query)).errors[0].extensions)
  assert.equal(seen, [
    { requestId: 'r1' },
    { requestId: 'r2' },
    { code: 'INTERNAL_SERVER_ERROR', requestId: 'r3' },
  ])
  assert.equal(reported, [['r3', { user: 'ann' }, true]])
})

test('draining finishes a mutation once, and the client goes on with the next server', async () => {
  const [old, next] = await Promise.all(
    ['old', 'next'].map((user) => socketServer(schema, { context: () => ({ user }) })),
  )
  const hosts = [old.host, next.host]
  const client = connect(() => `ws://${hosts.shift()}`, { retryAttempts: 1, retryWait: sleep })
  const ticks = client.iterate({ query: 'subscription { ticks }' })
  await once(events, 'started')
  const saved = ask(client, 'mutation { save }')
  await once(events, 'started')

  const drained = shutDown(old.server, [old.sockets])
  const late = ask(client, '{ user }')
  await sleep(10)
  events.emit('release', 7)
  assert.equal(await saved, { data: { save: 7 } })
  assert.equal([await drained, await late], [true, { data: { user: 'next' } }])
  events.emit('tick', 1)
  assert.equal((await ticks.next()).value, { data: { ticks: '1next' } })
  assert.is(events.listenerCount('release'), 0)
  await ticks.return()
  await ticksClosed()
})

test('draining does not wait for a subscription that was being admitted as it began', async () => {
  let stopped: Promise<boolean>
  function shutDownMeanwhile() {
    stopped = shutDown(server, [sockets], { timeout: 2000 })
    return {}
  }
  const { connect, server, sockets } = await socketServer(schema, {
    validationRules: [shutDownMeanwhile],
  })
  assert.equal(await ask(connect(), 'subscription { ticks }'), { closed: 1001 })
  assert.is(await stopped, true)
  await ticksClosed()
})

test('a socket that opens after draining is told to go elsewhere', async () => {
  const { connect, sockets } = await socketServer(schema)
  await sockets.drain()
  assert.equal(await ask(connect(), TYPENAME), { closed: 1001 })
})

test('at the timeout, draining undoes what still runs', async () => {
  const { connect, server, sockets } = await socketServer(schema)
  const answer = ask(connect(), 'mutation { saveSlowly }')
  await once(events, 'started')
  const undone = once(events, 'rollback')
  assert.is(await shutDown(server, [sockets], { timeout: 5 }), false)
  await undone
  assert.ok((await answer).closed)
})

test('wrong options throw at once', () => {
  for (const [options, message] of [
    [{ graphiql: true }, /graphiql is none of/],
    [{ maxOperations: 0 }, /maxOperations must be/],
    [{ bodyLimit: -1 }, /bodyLimit must be/],
    [{ cors: { origin: '*', credentials: true } }, /cors\.origin/],
    [{ limits: { deep: 1 } }, /limits\.deep/],
  ]) {
    assert.throws(() => webSocketOptions(schema, options), message)
  }
})

test.run()
