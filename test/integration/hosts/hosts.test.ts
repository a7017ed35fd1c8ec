// The listener in other people's servers. ALL_HOSTS=1 also runs the handler's suites on each.
import { once } from 'node:events'
import { createServer } from 'node:http'
import Fastify from 'fastify'
import { auditServer } from 'graphql-http'
import { createClient } from 'graphql-sse'
import { createListener, serverSentEvents, shutDown } from 'graphql-twofold/node'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { post, read } from '../../http/support.js'
import { started, waitingSchema } from '../../node/fixture.js'
import { runSuitesOn } from '../../node/suites.js'
import { host as onLambda } from './serverless.js'

for (const [name, ...host] of [
  ['node:http2', './hosts/http2.js'],
  ['Fastify', '../integration/hosts/fastify.js'],
  // Lambda answers once the response has ended, so it has no open streams.
  ['serverless-http', '../integration/hosts/serverless.js', '!events'],
]) {
  if (!process.env.ALL_HOSTS) break
  test(`the listener passes the handler's suites and audits on ${name}`, () => {
    assert.match(runSuitesOn(...host), /\b1\d\d passed, 0 failed/)
  })
}

test('serverless-http gets an answer', async () => {
  const send = onLambda(createListener(waitingSchema().schema))
  const request = post({ query: '{ text(length: 2) }' })
  const { status, body } = await send(request, '/', Object.fromEntries(request.headers))
  assert.equal([status, body], [200, '{"data":{"text":"éé"}}'])
})

async function inFastify(route, use) {
  const app = Fastify()
  app.addHook('onRequest', async (request, reply) => {
    request.user = request.headers['x-user']
    reply.header('x-hook', 'ran')
  })
  app.all('/graphql', route)
  const url = `${await app.listen({ host: '127.0.0.1', port: 0 })}/graphql`
  await use(url, app).finally(() => app.close())
}

test("behind Fastify's parser it passes the audits", () =>
  inFastify(createListener(waitingSchema().schema), async (url) => {
    const failed = (await auditServer({ url })).filter(({ status }) => status !== 'ok')
    assert.equal(
      failed.map(({ name }) => name),
      [],
    )
  }))

test("context gets Fastify's request and reply, whose headers are sent, and it may answer", () => {
  const { schema, log } = waitingSchema()
  const context = ({ user }, reply) =>
    user ? reply.header('x-user', user) && {} : reply.code(401).send({ error: 'Who?' })
  return inFastify(createListener(schema, { context }), async (url) => {
    const send = (headers) => fetch(post({ query: 'mutation { saveAtOnce }' }, headers, url))
    assert.equal([await read(send({})), log], [{ status: 401, error: 'Who?' }, []])
    const response = await send({ 'x-user': 'ann' })
    assert.equal(
      [response.headers.get('x-hook'), response.headers.get('x-user'), await response.json()],
      ['ran', 'ann', { data: { saveAtOnce: 1 } }],
    )
  })
})

test("Fastify's close ends a stream, once its preClose hook drains the listener", async () => {
  const listener = createListener(waitingSchema().schema, { subscriptions: serverSentEvents() })
  const app = Fastify().all('/graphql', listener)
  app.addHook('preClose', () => listener.drain())
  const url = `${await app.listen({ host: '127.0.0.1', port: 0 })}/graphql`
  const accept = 'text/event-stream'
  const stream = await fetch(post({ query: 'subscription { ticks }' }, { accept }, url))
  await app.close()
  assert.is(await stream.text(), ':\n\n')
})

test('a body that was read and not passed on is explained to onError', () => {
  const reported = []
  const listener = createListener(waitingSchema().schema, {
    onError: (error) => reported.push(error.message),
  })
  const route = (request, reply) => void listener(request.raw, reply.hijack().raw)
  return inFastify(route, async (url) => {
    assert.is((await fetch(post({ query: '{ __typename }' }, {}, url))).status, 500)
    assert.match(reported[0], 'Under Fastify, pass its own request and reply')
  })
})

test("after a shutdown, graphql-sse's client goes on with the next server", async () => {
  const { schema, events } = waitingSchema()
  const listeners = [0, 1].map(() => createListener(schema, { subscriptions: serverSentEvents() }))
  const servers = listeners.map((listener) => createServer(listener))
  const urls = await Promise.all(servers.map(started))
  const client = createClient({ url: () => urls.shift(), retry: async () => {} })
  const ticks = client.iterate({ query: 'subscription { ticks }' })
  const tick = ticks.next()
  await once(events, 'started')
  const reopened = once(events, 'started')
  assert.is(await shutDown(servers[0], [listeners[0]]), true)
  await reopened
  events.emit('tick', 1)
  assert.equal((await tick).value, { data: { ticks: 1 } })
  await ticks.return()
  await shutDown(servers[1], [listeners[1]])
})

test.run()
