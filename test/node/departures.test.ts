// A client that leaves, where Node's response does not say so.
import { once } from 'node:events'
import { createServer } from 'node:http'
import * as http2 from 'node:http2'
import { connect } from 'node:net'
import { createListener, serverSentEvents, shutDown } from 'graphql-twofold/node'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { listening, post, read } from '../http/support.js'
import { started, waitingSchema } from './fixture.js'

const subscriptions = serverSentEvents()
const HEADERS = { 'content-type': 'application/json', accept: 'text/event-stream' }

test('on HTTP/2, one that leaves during context commits nothing and leaves no source open', async () => {
  const { schema, events, log } = waitingSchema()
  const listener = createListener(schema, {
    subscriptions,
    context: (_, response) => events.emit('waiting') && once(response, 'close'),
  })
  const server = http2.createServer(listener)
  const session = http2.connect(await started(server))
  for (const query of ['mutation { saveAtOnce }', 'subscription { ticks }']) {
    const stream = session.request({ ':method': 'POST', ...HEADERS }).end(JSON.stringify({ query }))
    await once(events, 'waiting')
    stream.close(http2.constants.NGHTTP2_CANCEL)
  }
  assert.is(await shutDown(server, [listener]), true)
  assert.equal([log, events.listenerCount('tick')], [[], 0])
})

test('one that has pipelined its requests closes every source, and undoes its transaction', async () => {
  const { schema, events, log, untilSources } = waitingSchema()
  const listener = createListener(schema, { subscriptions })
  const server = createServer(listener)
  await started(server)
  const socket = connect(server.address().port, '127.0.0.1')
  for (const query of [
    'mutation { save }',
    ...new Array(3).fill('subscription { ticks }'),
  ].reverse()) {
    const body = JSON.stringify({ query })
    const headers = Object.entries({ ...HEADERS, host: 'localhost', 'content-length': body.length })
    socket.write(
      `POST / HTTP/1.1\r\n${headers.map((each) => `${each.join(': ')}\r\n`).join('')}\r\n${body}`,
    )
  }
  await untilSources(3)
  socket.destroy()
  await Promise.all([untilSources(0), once(events, 'rollback')])
  assert.equal([await shutDown(server, [listener]), log], [true, ['rollback']])
})

test('a failure in writing the answer reaches onError, and the client gets a 500', () => {
  const reported = []
  const listener = createListener(waitingSchema().schema, {
    onError: (error) => reported.push(error.message),
    context(_, response) {
      response.writeHead = () => {
        delete response.writeHead
        throw new Error('No head.')
      }
    },
  })
  return listening(listener, async (url) => {
    const { status, errors } = await read(fetch(post({ query: '{ __typename }' }, {}, url)))
    assert.equal([status, errors[0].message, reported], [500, 'Unexpected error.', ['No head.']])
  })
})

test.run()
