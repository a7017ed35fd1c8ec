import { ApolloServerPluginInlineTrace } from '@apollo/server/plugin/inlineTrace'
import { Trace } from '@apollo/usage-reporting-protobuf'
import { GraphQLError } from 'graphql'
import { int, list, mutation, nullable, obj, query, string } from 'graphql-twofold'
import { federatedTracing, foldSubgraph } from 'graphql-twofold/federation'
import { createHandler } from 'graphql-twofold/http'
import { createListener } from 'graphql-twofold/node'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { sleep } from '../support/results.js'
import { gateways, listen, onApolloServer, post, serveSubgraphs, stopAll } from './support.js'

const ASKING = { 'apollo-federation-include-trace': 'ftv1' }

const written: number[] = []
let statements = 0

const Item = obj('Item').fields(() => ({
  name: query(string),
  size: query(int, { batch: (items) => items.map(() => items.length) }),
  refused: query(nullable(int), {
    resolve: () => new GraphQLError('Nö.', { extensions: { code: 'NO', who: 'Ada' } }),
  }),
  write: mutation(int, {
    args: { wait: int },
    resolve: (_, { wait }) => sleep(wait).then(() => written.push(wait)),
  }),
}))

const Root = obj('Root').fields(() => ({
  items: query(list(Item), { resolve: () => [{ name: 'a' }, { name: 'b' }] }),
  item: query(Item, { resolve: () => sleep(30).then(() => ({ name: 'slow' })) }),
  many: query(list(Item), { resolve: () => new Array(100_100).fill({ name: 'n' }) }),
  crash: query(nullable(int), { resolve: () => Promise.reject(new Error('secret')) }),
  // biome-ignore lint/suspicious/noThenProperty: it stands for a query builder
  builder: query(int, { resolve: () => ({ then: (done) => done(++statements) }) }),
}))

const schema = foldSubgraph(Root, { name: 'items', transaction: (run, context) => run(context) })

const ours = (options?) =>
  listen(createListener(schema, { tracing: federatedTracing(options), onError() {} }))

const decode = ({ extensions }) => Trace.decode(Buffer.from(extensions.ftv1, 'base64'))

/** A node with no times, and with its children in one order. */
function outline({ startTime: _, endTime: __, child = [], error = [], ...rest }) {
  return {
    ...rest,
    error: error.map(({ message, location }) => ({ message, location: JSON.stringify(location) })),
    child: child.map(outline).sort((a, b) => `${a.responseName}`.localeCompare(b.responseName)),
  }
}

test.after(stopAll)

test("a trace is that of Apollo's own plugin, but for its times", async () => {
  const plugins = [ApolloServerPluginInlineTrace({ includeErrors: { unmodified: true } })]
  const urls = [await ours({ errorMessages: true }), await onApolloServer({ schema, plugins })]
  const source = '{ all: items { __typename name size refused } item { title: name } }'
  const [own, theirs] = await Promise.all(urls.map((url) => post(url, source, ASKING)))
  assert.equal(own.data, theirs.data)
  assert.equal(own.data.all[0].size, 2)
  assert.equal(outline(decode(own).root), outline(decode(theirs).root))
})

test('times are in nanoseconds from the start, and a field ends when its promise settles', async () => {
  const before = Date.now()
  const trace = decode(await post(await ours(), '{ item { name } }', ASKING))
  const [item] = trace.root.child
  const [name] = item.child
  assert.ok(item.endTime - item.startTime > 25e6)
  const times = [item.startTime, item.endTime, name.startTime, name.endTime, trace.durationNs]
  assert.equal(
    times,
    times.toSorted((a, b) => a - b),
  )
  const [start, end] = [trace.startTime, trace.endTime].map(
    (at) => at.seconds * 1e3 + at.nanos / 1e6,
  )
  assert.ok(before <= start && start + 25 < end && end <= Date.now() + 1)
})

test('a trace has no message unless asked, and never one that the response masks', async () => {
  const textOf = async (options) =>
    atob((await post(await ours(options), '{ crash item { refused } }', ASKING)).extensions.ftv1)
  assert.not.match(await textOf({}), /secret|Ada|Unexpected/)
  assert.match(await textOf({}), '"code":"NO"')
  assert.not.match(await textOf({ errorMessages: true }), 'secret')
  assert.match(await textOf({ errorMessages: true }), 'Unexpected error.')
})

test('tracing changes no result: mutations keep their order, and a thenable runs once', async () => {
  const url = await ours()
  const result = await post(
    url,
    'mutation { item { a: write(wait: 20) b: write(wait: 1) } }',
    ASKING,
  )
  assert.equal([result.data, written], [{ item: { a: 1, b: 2 } }, [20, 1]])
  assert.is(decode(result).root.child[0].child.length, 2)
  assert.equal((await post(url, '{ builder }', ASKING)).data, { builder: 1 })
  assert.is(statements, 1)
})

test('requests of one document at one time each get their own trace, or none', async () => {
  const url = await ours()
  const results = await Promise.all(
    [ASKING, {}, ASKING].map((headers) => post(url, '{ item { name } }', headers)),
  )
  assert.is(results[1].extensions, undefined)
  for (const result of [results[0], results[2]]) {
    assert.is(decode(result).root.child[0].child[0].responseName, 'name')
  }
  const untraced = await listen(createListener(schema))
  assert.is((await post(untraced, '{ item { name } }', ASKING)).extensions, undefined)
})

test('createHandler traces too, and a huge result stays whole while its trace is cut', async () => {
  const response = await createHandler(schema, { tracing: federatedTracing() })(
    new Request('http://localhost/?query={many{name}}', { headers: ASKING }),
  )
  const result = await response.json()
  assert.is(result.data.many.length, 100_100)
  assert.is(decode(result).root.child[0].child.length, 99_999)
})

test("Apollo's gateway reads the trace into its own", async () => {
  let metrics: { queryPlanTrace?: Trace.QueryPlanNode } = {}
  const capture = {
    async requestDidStart(request) {
      metrics = Object.assign(request.metrics, { captureTraces: true })
    },
  }
  const url = await gateways.Apollo(await serveSubgraphs({ items: schema }), [capture])
  await post(url, '{ items { name } }')
  const { trace, traceParsingFailed } = metrics.queryPlanTrace.fetch
  assert.not(traceParsingFailed)
  assert.is(trace.root.child[0].type, '[Item]!')
})

test.run()
