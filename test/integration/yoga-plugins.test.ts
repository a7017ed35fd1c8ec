// useTwofold beside other plugins.

import { useEngine } from '@envelop/core'
import { useDeferStream } from '@graphql-yoga/plugin-defer-stream'
import { useResponseCache } from '@graphql-yoga/plugin-response-cache'
import * as graphqlJs from 'graphql'
import { fold, id, int, list, mutation, obj, query, subscription } from 'graphql-twofold'
import { useTwofold } from 'graphql-twofold/envelop'
import { createYoga } from 'graphql-yoga'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { post, read } from '../http/support.js'
import { warningsOf } from '../support/warnings.js'

function serving(plugins, foldOptions = {}) {
  const counter = { id: '1', count: 0 }
  const log = []
  const slow = {}
  slow.promise = new Promise((resolve) => Object.assign(slow, { resolve }))
  const Counter = obj('Counter').fields(() => ({ id: query(id), count: query(int) }))
  const Root = obj('Root').fields(() => ({
    counter: query(Counter, { resolve: () => log.push('read') && counter }),
    add: mutation(Counter, { resolve: () => Object.assign(counter, { count: counter.count + 1 }) }),
    slow: query(int, { resolve: () => slow.promise }),
    numbers: query(list(int), { resolve: () => [1, 2, 3] }),
    sum: query(int, { args: { of: list(int) }, resolve: (_, { of }) => of.length }),
    user: query(int, { resolve: (_, __, { context }) => context.user }),
    once: subscription(int, {
      async *subscribe() {
        yield 1
      },
    }),
  }))
  const transaction = (run, context) => run(context).then(() => log.push('commit'))
  const schema = fold(Root, { transaction, ...foldOptions })
  const yoga = createYoga({ schema, plugins, logging: false })
  const send = (query, accept = 'application/json', variables = {}) =>
    yoga.fetch(post({ query, variables }, { accept }))
  return { send, log, release: slow.resolve }
}

const orders = {
  before: (other, ours) => [other, ours],
  after: (other, ours) => [ours, other],
}

for (const [place, ordered] of Object.entries(orders)) {
  test(`a response cache ${place} it keeps results, and a mutation drops them`, async () => {
    const { send, log } = serving(ordered(useResponseCache({ session: () => null }), useTwofold()))
    const count = async () => (await read(send('{ counter { count } }'))).data.counter.count
    assert.equal([await count(), await count(), log], [0, 0, ['read']])
    await send('mutation { add { count } }')
    assert.equal([await count(), log], [1, ['read', 'commit', 'read']])
  })

  test(`wrappers of execute and subscribe ${place} it run once, around ours`, async () => {
    const calls = []
    const wrapper = {
      onExecute: ({ executeFn, setExecuteFn }) =>
        setExecuteFn((args) => calls.push('execute') && executeFn(args)),
      onSubscribe: ({ subscribeFn, setSubscribeFn }) =>
        setSubscribeFn((args) => calls.push('subscribe') && subscribeFn(args)),
    }
    const around = (run) => calls.push('around') && run()
    const { send } = serving(ordered(wrapper, useTwofold({ around })))
    await send('{ numbers }')
    await (await send('subscription { once }', 'text/event-stream')).text()
    const forQuery = place === 'before' ? ['around', 'execute'] : ['execute', 'around']
    assert.equal(calls, [...forQuery, 'subscribe', 'around'])
  })

  test(`with useDeferStream ${place} it, a query streams, inside around`, async () => {
    const around = async (run) => ({ ...(await run({ user: 7 })), extensions: { seen: true } })
    const { send, release } = serving(ordered(useDeferStream(), useTwofold({ around })))
    const response = await send('{ user numbers @stream ... @defer { slow } }', 'multipart/mixed')
    const reader = response.body.getReader()
    let text = ''
    async function readUntil(part) {
      while (!text.includes(part)) text += Buffer.from((await reader.read()).value)
    }
    await readUntil('"seen":true')
    assert.match(text, '{"data":{"user":7,"numbers":[]}')
    release(5)
    await readUntil('"hasNext":false')
    assert.match(text, /"items":\[1/)
    assert.match(text, '"slow":5')
  })
}

test('a mutation, and a query in a transaction, give one whole result', async () => {
  const readTransaction = (run, context) => run(context)
  const { send, log } = serving([useDeferStream(), useTwofold()], { readTransaction })
  assert.equal((await read(send('mutation { add { ... @defer { count } } }'))).data, {
    add: { count: 1 },
  })
  assert.equal((await read(send('{ numbers @stream }'))).data, { numbers: [1, 2, 3] })
  assert.equal(log, ['commit'])
})

test('a deferred query has the limits on documents, and around may refuse it with a status', async () => {
  const extensions = { http: { status: 429, headers: { 'retry-after': '30' } } }
  const around = () => ({ errors: [new graphqlJs.GraphQLError('Later.', { extensions })] })
  const { send, log } = serving([useDeferStream(), useTwofold({ limits: { depth: 1 }, around })])
  const { errors } = await read(send('{ ... @defer { counter { id } } }'))
  assert.is(errors[0].extensions.limit, 'depth')
  const { status, headers } = await send('{ ... @defer { numbers } }')
  assert.equal([status, headers.get('retry-after'), log], [429, '30', []])
})

test('it takes the place of an earlier engine', async () => {
  const { send, log } = serving([useEngine({ execute: graphqlJs.execute }), useTwofold()])
  await send('mutation { add { count } }')
  assert.equal(log, ['commit'])
})

const refusal = { errors: [new graphqlJs.GraphQLError('No.')] }

test('around runs for a result that an earlier cache has, and a hit is no cause to warn', async () => {
  let calls = 0
  const around = (run) => (++calls > 3 ? refusal : run())
  let kept: unknown
  const cache = {
    onExecute: ({ executeFn, setExecuteFn }) => setExecuteFn((args) => (kept ??= executeFn(args))),
  }
  const { send, log } = serving([cache, useTwofold({ around })])
  const ask = () => read(send('{ counter { count } }'))
  const warnings = await warningsOf(async () => {
    for (let left = 3; left; left--) assert.equal((await ask()).data, { counter: { count: 0 } })
  })
  assert.equal([log, warnings], [['read'], []])
  assert.equal((await ask()).errors, [{ message: 'No.' }])
})

test('it takes the place of an earlier plugin that can only replace execute and subscribe', async () => {
  const jit = {
    onExecute: async ({ setExecuteFn }) => setExecuteFn(graphqlJs.execute),
    onSubscribe: ({ setSubscribeFn }) => setSubscribeFn(graphqlJs.subscribe),
  }
  const around = (run) => run({ user: 7 })
  const { send, log } = serving([jit, useTwofold({ around, limits: { resultValues: 3 } })])
  const warnings = await warningsOf(async () => {
    await send('mutation { add { count } }')
    assert.is((await read(send('{ numbers }'))).errors[0].extensions.limit, 'resultValues')
    const events = await send('subscription { once }', 'text/event-stream')
    assert.match(await events.text(), '"once":1')
  })
  assert.equal([log, warnings.length], [['commit'], 2])
})

/** It keeps its payload, as a cache does, so it cannot be told from one. */
const replacer = {
  onExecute: (payload) => payload.setExecuteFn(graphqlJs.execute),
  onSubscribe: (payload) => payload.setSubscribeFn(graphqlJs.subscribe),
}

test('behind a plugin that replaces execute, around and the limits on requests hold', async () => {
  const around = (run, { name }) => (name === 'Barred' ? refusal : run({ user: 7 }))
  const { send, log } = serving([replacer, useTwofold({ around, limits: { values: 2 } })])
  const warnings = await warningsOf(async () => {
    for (let left = 3; left; left--) assert.equal((await read(send('{ user }'))).data, { user: 7 })
  })
  assert.is(warnings.length, 1)
  assert.equal((await read(send('query Barred { counter { id } }'))).errors, [{ message: 'No.' }])
  const { errors } = await read(
    send('query ($of: [Int!]!) { sum(of: $of) }', undefined, { of: [1, 2, 3] }),
  )
  assert.is(errors[0].extensions.limit, 'values')
  assert.ok((await read(send('mutation { add { count } }'))).errors)
  assert.equal(log, [])
})

test('behind a plugin that replaces subscribe, around decides on each event', async () => {
  async function eventsWith(around) {
    const { send } = serving([replacer, useTwofold({ around })])
    return (await send('subscription { once }', 'text/event-stream')).text()
  }
  assert.match(await eventsWith((run) => run()), '"once":1')
  for (const around of [() => refusal, (run) => run({ user: 7 })]) {
    const text = await eventsWith(around)
    assert.match(text, '"errors"')
    assert.not.match(text, '"once":1')
  }
})

test.run()
