// Our servers, with Express, Yoga and real clients around them.
import { EventEmitter, on, once } from 'node:events'
import { request as send } from 'node:http'
import express from 'express'
import { auditServer } from 'graphql-http'
import { createClient } from 'graphql-sse'
import {
  fold,
  int,
  list,
  mutation,
  nullable,
  obj,
  query,
  signalOf,
  string,
  subscription,
} from 'graphql-twofold'
import { useTwofold } from 'graphql-twofold/envelop'
import { createListener, serverSentEvents } from 'graphql-twofold/node'
import { createYoga } from 'graphql-yoga'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { listening, MODERN, post, read } from '../http/support.js'

const events = new EventEmitter()
const untilAborted = (_, __, ctx) => {
  events.emit('started')
  return once(signalOf(ctx), 'abort').then(() => Number(events.emit('aborted')))
}
const Root = obj('Root').fields(() => ({
  echo: query(string, { args: { text: string }, resolve: (_, { text }) => text }),
  user: query(nullable(string), { resolve: (_, __, { context }) => context.user }),
  all: query(list(Root), { resolve: () => new Array(100).fill({}) }),
  hang: query(int, { resolve: untilAborted }),
  save: mutation(int, { resolve: () => 1 }),
  saveSlowly: mutation(int, { resolve: untilAborted }),
  ticks: subscription(int, {
    subscribe: () => {
      setTimeout(() => events.emit('tick', 1) && events.emit('tick', 2))
      return on(events, 'tick')
    },
    resolve: ([n]) => n,
  }),
  late: subscription(int, {
    subscribe: async (root, args, ctx) => {
      await untilAborted(root, args, ctx)
      return on(events, 'late')
    },
    resolve: ([n]) => n,
  }),
}))
const schema = fold(Root, {
  transaction: (run, context) => run(context).catch(() => events.emit('rollback')),
})

const any = { type: '*/*', limit: '2mb' }
const quietly = (error, _request, response, _next) => response.status(error.status).end()

for (const [name, parsers] of [
  ['no parser', []],
  ['express.json()', [express.json({ limit: '2mb' })]],
  ['express.text()', [express.text(any)]],
  ['express.raw()', [express.raw(any)]],
  ['a parser of forms', [express.urlencoded()]],
]) {
  test(`the listener passes the audits, and refuses forms and large bodies, in Express with ${name}`, () =>
    listening(
      express()
        .all('/graphql', ...parsers, createListener(schema, { bodyLimit: 1000 }))
        .use(quietly),
      async (url) => {
        const failed = (await auditServer({ url })).filter(({ status }) => status !== 'ok')
        assert.equal(
          failed.map((each) => each.name),
          [],
        )
        const form = { method: 'POST', body: new URLSearchParams({ query: 'mutation { save }' }) }
        assert.is((await fetch(url, form)).status, 415)
        assert.is(
          (await fetch(post({ query: '{ __typename }'.padEnd(1000) }, {}, url))).status,
          413,
        )
      },
    ))
}

test("context gets Node's request and response, and nothing runs if it answers", () => {
  let operations = 0
  const listener = createListener(schema, {
    cors: { origin: '*' },
    around: (run) => ++operations && run(),
    context(request, response) {
      if (!request.headers.user) response.writeHead(401).end('Who?')
      else response.setHeader('set-cookie', 'seen=1').setHeader('vary', 'user')
      return { user: request.headers.user }
    },
  })
  return listening(listener, async (url) => {
    const origin = 'https://app.example.com'
    const refused = await fetch(post({ query: 'mutation { save }' }, { origin }, url))
    assert.equal(
      ['access-control-allow-origin', 'vary'].map((name) => refused.headers.get(name)),
      ['*', 'origin'],
    )
    assert.equal([refused.status, await refused.text(), operations], [401, 'Who?', 0])
    const response = await fetch(post({ query: '{ user }' }, { user: 'Ada' }, url))
    assert.equal(await response.json(), { data: { user: 'Ada' } })
    assert.equal(
      ['set-cookie', 'vary'].map((name) => response.headers.get(name)),
      ['seen=1', 'user, origin'],
    )
  })
})

test('the listener outlives a body that breaks off', () =>
  listening(createListener(schema), async (url) => {
    const request = send(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', 'content-length': 99 },
    })
    request.write('{', () => request.destroy())
    await once(request, 'error')
    assert.is((await fetch(`${url}?query={__typename}`)).status, 200)
  }))

const yoga = (options?) => createYoga({ schema, plugins: [useTwofold(options)], logging: false })

for (const [name, listener] of [
  ['the listener', createListener(schema, { subscriptions: serverSentEvents() })],
  ['Yoga', yoga()],
]) {
  test(`${name}: a client that hangs up stops a query, and undoes a transaction`, () =>
    listening(listener, async (url) => {
      for (const [source, event] of [
        ['{ hang }', 'aborted'],
        ['mutation { saveSlowly }', 'rollback'],
      ]) {
        const client = new AbortController()
        fetch(post({ query: source }, {}, url), { signal: client.signal }).catch(() => {})
        await once(events, 'started')
        client.abort()
        await once(events, event)
      }
    }))

  test(`${name}: graphql-sse's client gets events, and closes the source when it leaves`, () =>
    listening(listener, async (url) => {
      const seen = []
      for await (const { data } of createClient({ url, retryAttempts: 0 }).iterate({
        query: 'subscription { ticks }',
      })) {
        if (seen.push(data.ticks) === 2) break
      }
      while (events.listenerCount('tick')) await once(events, 'removeListener')
      assert.equal(seen, [1, 2])
    }))

  test(`${name}: a source that opens after its client has left is closed`, () =>
    listening(listener, async (url) => {
      const client = new AbortController()
      const request = post({ query: 'subscription { late }' }, { accept: 'text/event-stream' }, url)
      fetch(request, { signal: client.signal }).catch(() => {})
      await once(events, 'started')
      client.abort()
      await once(events, 'aborted')
      await new Promise(setImmediate)
      assert.is(events.listenerCount('late'), 0)
    }))
}

const onYoga = (server, body, accept = MODERN) => read(server.fetch(post(body, { accept })))

test('useTwofold runs transactions, and gives a refused variable the status that Yoga does', async () => {
  assert.equal(await onYoga(yoga(), { query: 'mutation { save }' }), {
    status: 200,
    data: { save: 1 },
  })
  const body = { query: 'query ($text: String!) { echo(text: $text) }', variables: { text: 1 } }
  for (const accept of [MODERN, 'application/json']) {
    const ours = await onYoga(yoga(), body, accept)
    const theirs = await onYoga(createYoga({ schema, logging: false }), body, accept)
    assert.equal([ours.status, theirs.status], [400, 400])
    assert.equal(Object.keys(ours.errors[0]), ['message', 'locations'])
    assert.match(ours.errors[0].message, 'Variable "$text"')
  }
})

test('useTwofold has the limits on text, selections, variables, results and time', async () => {
  const server = yoga({
    limits: { milliseconds: 20, valueDepth: 2, resultValues: 1000, fields: 5 },
  })
  for (const [limit, status, query, variables] of [
    ['depth', 400, `${'{ all '.repeat(10_000)}${'}'.repeat(10_000)}`],
    ['fields', 400, '{ a: user b: user c: user d: user e: user f: user }'],
    ['valueDepth', 400, '{ user }', { v: [[[1]]] }],
    ['resultValues', 200, '{ all { all { user } } }'],
    ['milliseconds', 200, '{ hang }'],
  ]) {
    const answer = await onYoga(server, { query, variables })
    assert.equal(
      [answer.status, answer.errors[0].extensions],
      [status, { code: 'LIMIT_EXCEEDED', limit }],
    )
  }
  assert.throws(() => useTwofold({ limit: {} }), /useTwofold\.limit/)
})

test.run()
