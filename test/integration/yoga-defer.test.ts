// What holds for a query that leaves our executor by way of @defer or @stream.

import { useDeferStream } from '@graphql-yoga/plugin-defer-stream'
import { fold, int, list, nullable, obj, query, signalOf, string } from 'graphql-twofold'
import { useTwofold } from 'graphql-twofold/envelop'
import { createYoga } from 'graphql-yoga'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { post } from '../http/support.js'
import { sleep } from '../support/results.js'
import { openDriver } from './drizzle/support/drivers.js'
import { bankOn, gate } from './transactions/bank.js'

function yogaFor(schema, options?, context?) {
  const plugins = [useDeferStream(), useTwofold(options)]
  const yoga = createYoga({ schema, plugins, context, logging: false })
  return (query, signal?) =>
    yoga.fetch(new Request(post({ query }, { accept: 'multipart/mixed' }), { signal }))
}

async function partsOf(response) {
  const text = await (await response).text()
  return text.match(/^\{.*\}$/gm).map((line) => JSON.parse(line))
}

const limitOf = (part) => part.errors?.[0].extensions.limit

function serving(options?) {
  const seen = { calls: 0, signals: [] }
  const children = () => ++seen.calls && [{}, {}, {}]
  const Tree = obj('Tree').fields(() => ({
    now: query(list(Tree), { resolve: children }),
    later: query(list(Tree), { resolve: async () => children() }),
    text: query(string, { resolve: () => 'x'.repeat(100) }),
  }))
  const Root = obj('Root').fields(() => ({
    tree: query(Tree, { resolve: () => ({}) }),
    numbers: query(list(int), { resolve: () => Array(50).fill(1) }),
    broken: query(nullable(int), { resolve: () => Promise.reject(new Error('Broken.')) }),
    never: query(int, {
      resolve: (_, __, ctx) => seen.signals.push(signalOf(ctx)) && new Promise(() => {}),
    }),
  }))
  return { seen, send: yogaFor(fold(Root), options) }
}

test('the time limit ends the first part and a later one, and tells the resolver', async () => {
  const { send, seen } = serving({ limits: { milliseconds: 40 } })
  const [only, ...none] = await partsOf(send('{ never ... @defer { numbers } }'))
  assert.equal([only.data, limitOf(only), none], [null, 'milliseconds', []])
  const last = (await partsOf(send('{ __typename ... @defer { never } }'))).at(-1)
  assert.equal([limitOf(last), last.hasNext], ['milliseconds', false])
  assert.equal(
    seen.signals.map(({ aborted }) => aborted),
    [true, true],
  )
})

test('values and characters are counted over all the parts', async () => {
  for (const [limits, query] of [
    [{ resultValues: 40 }, '{ numbers @stream }'],
    [{ resultValues: 40 }, '{ numbers @stream(if: false) }'],
    [{ resultValues: 80 }, '{ numbers ... @defer { again: numbers } }'],
    [{ resultLength: 150 }, '{ tree { text ... @defer { again: text } } }'],
  ]) {
    const parts = await partsOf(serving({ limits }).send(query))
    assert.equal([limitOf(parts.at(-1))], Object.keys(limits), query)
    assert.not(parts.at(-1).hasNext)
    assert.not((await partsOf(serving().send(query))).some(limitOf))
  }
})

test('work that multiplies is stopped wherever the limit falls, with no stray rejection', async () => {
  const nested = (depth) => (depth ? `text later { ${nested(depth - 1)} } now { text }` : 'text')
  for (let resultValues = 1; resultValues < 40; resultValues += 3) {
    for (const query of [
      `{ tree { ${nested(20)} } ... @defer { numbers } }`,
      `{ ... @defer { tree { ${nested(20)} } } }`,
    ]) {
      const { send, seen } = serving({ limits: { resultValues } })
      assert.is(limitOf((await partsOf(send(query))).at(-1)), 'resultValues')
      await sleep()
      assert.ok(seen.calls < 500, `${seen.calls} calls`)
    }
  }
})

test('a later part has few errors', async () => {
  const { send } = serving({ limits: { errors: 1 } })
  const [, { incremental }] = await partsOf(
    send('{ ... @defer { a: broken b: broken c: broken } }'),
  )
  assert.equal(incremental[0].errors.at(-1).extensions, { code: 'ERRORS_LEFT_OUT', count: 2 })
})

test('deferred work stops when its client leaves, or when around drops the result', async () => {
  const query = '{ ... @defer { never } }'
  const leaving = serving()
  const client = new AbortController()
  await leaving.send(query, client.signal)
  client.abort()

  const refusing = serving({ around: async (run) => (await run()) && { errors: [] } })
  await refusing.send(query)
  const hasty = serving({ around: (run) => run() && { data: null } })
  await hasty.send(query)
  await sleep(5)
  for (const { seen } of [leaving, refusing, hasty]) assert.is(seen.signals[0].aborted, true)
})

test('an around that makes its result anew does not hide that more follows', async () => {
  const { send } = serving({ around: async (run) => ({ data: (await run()).data }) })
  const parts = await partsOf(send('{ ... @defer { numbers } }'))
  assert.equal(
    parts.map(({ hasNext }) => hasNext),
    [true, false],
  )
})

test('on a single connection, a deferred query sees no write that may be undone', async () => {
  const database = await openDriver('sql.js')
  const { schema } = await bankOn(database)
  const pause = gate()
  const send = yogaFor(schema, undefined, { db: database.db, call: pause.pass })
  const writing = send('mutation { add(name: "new") { name } call fail }')
  await pause.reached
  const reading = partsOf(send('{ ... @defer { names } }'))
  await sleep(20)
  pause.open()
  await writing
  assert.equal(await reading, [{ data: { names: ['old'] } }])
  await database.close()
})

test.run()
