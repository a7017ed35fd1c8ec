import { once } from 'node:events'
import { createServer, get } from 'node:http'
import * as http2 from 'node:http2'
import { connect } from 'node:net'
import { text } from 'node:stream/consumers'
import { createListener, serverSentEvents, shutDown } from 'graphql-twofold/node'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { post, read } from '../http/support.js'
import { sleep } from '../support/results.js'
import { started, waitingSchema } from './fixture.js'

const SSE = { accept: 'text/event-stream' }

async function serving(create = createServer, options = {}) {
  const fixture = waitingSchema()
  const listener = createListener(fixture.schema, { subscriptions: serverSentEvents(), ...options })
  const server = create(listener)
  const url = await started(server)
  const send = (query, headers = {}) => fetch(post({ query }, headers, url))
  return { ...fixture, listener, server, url, send }
}

test('a running mutation is kept and answered, and a stream ends with no complete', async () => {
  const { server, listener, send, events, log } = await serving()
  const stream = await send('subscription { ticks }', SSE)
  const saving = send('mutation { save }')
  while (!events.listenerCount('release')) await sleep()
  const stopped = shutDown(server, [listener])
  assert.is(await stream.text(), ':\n\n')
  assert.is(await send('{ __typename }').then(({ status }) => status !== 200, Boolean), true)
  events.emit('release')
  assert.is((await saving).headers.get('connection'), 'close')
  assert.equal(await read(saving), { status: 200, data: { save: 1 } })
  assert.equal([await stopped, log, events.listenerCount('tick')], [true, ['commit'], 0])
})

test('at the timeout, what still runs is cut off and undone', async () => {
  const { server, listener, send, events } = await serving()
  const saving = send('mutation { save }').catch(() => 'cut')
  await once(events, 'started')
  const undone = once(events, 'rollback')
  assert.equal([await shutDown(server, [listener], { timeout: 5 }), await saving], [false, 'cut'])
  await undone
})

test('a large answer that a slow client has yet to read arrives whole', async () => {
  const { server, listener, url } = await serving()
  const [response] = await once(get(`${url}/?query={text(length:8000000)}`), 'response')
  const stopped = shutDown(server, [listener])
  await sleep(30)
  assert.is(JSON.parse(await text(response)).data.text.length, 8_000_000)
  assert.is(await stopped, true)
})

test('another route may finish too', async () => {
  const server = createServer((_, response) => server.once('finish', () => response.end('done')))
  const answer = fetch(await started(server))
  await once(server, 'request')
  const stopped = shutDown(server, [])
  server.emit('finish')
  assert.equal([await (await answer).text(), await stopped], ['done', true])
})

test('a drained listener runs nothing, and says so in a way that a page can read', async () => {
  const options = { cors: { origin: '*' }, requestId: () => 'r1' }
  const { server, listener, send, log } = await serving(createServer, options)
  await listener.drain()
  const response = await send('mutation { saveAtOnce }', { origin: 'https://a.test' })
  assert.is(response.headers.get('access-control-allow-origin'), '*')
  assert.equal(await read(response), {
    status: 503,
    errors: [{ message: 'The server is shutting down.', extensions: { requestId: 'r1' } }],
  })
  assert.equal([await shutDown(server, [listener]), log], [true, []])
})

test('on HTTP/2, the work finishes and the session closes', async () => {
  const { server, listener, url, events, untilSources } = await serving(http2.createServer)
  const session = http2.connect(url)
  const send = (query, headers) =>
    text(
      session
        .request({ ':method': 'POST', 'content-type': 'application/json', ...headers })
        .end(JSON.stringify({ query })),
    )
  const saving = send('mutation { save }')
  await once(events, 'started')
  const stream = send('subscription { ticks }', SSE)
  await untilSources(1)
  await sleep()
  const stopped = shutDown(server, [listener])
  assert.is(await stream, ':\n\n')
  events.emit('release')
  assert.equal([await saving, await stopped], ['{"data":{"save":1}}', true])
})

test('a connection that has sent nothing does not hold the server up', async () => {
  const { server, listener } = await serving()
  const closed = once(connect(server.address().port, '127.0.0.1'), 'close')
  await once(server, 'connection')
  assert.is(await shutDown(server, [listener]), true)
  await closed
})

test('an HTTP/2 session that never sent a request ends by the timeout', async () => {
  const { server, listener, url } = await serving(http2.createServer)
  const session = http2.connect(url).on('error', () => {})
  await Promise.all([once(server, 'session'), once(session, 'localSettings')])
  const closed = [session, server].map((each) => new Promise((end) => each.once('close', end)))
  await shutDown(server, [listener], { timeout: 5 })
  await Promise.all(closed)
})

test('wrong arguments are refused before the server stops', async () => {
  const { server, listener, send } = await serving()
  for (const [args, message] of [
    [[listener], 'takes a list'],
    [[[() => {}]], 'takes a list'],
    [[[listener], { timeout: -1 }], 'timeout must be a number from 0'],
    [[[listener], { deadline: 1 }], 'deadline is none of timeout'],
  ]) {
    assert.match(await shutDown(server, ...args).catch(String), message)
  }
  assert.is((await send('{ __typename }')).status, 200)
  await shutDown(server, [listener])
})

test.run()
