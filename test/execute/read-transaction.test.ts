import { graphql, parse, subscribe } from 'graphql'
import {
  executor,
  fold,
  guardOf,
  int,
  mutation,
  nullable,
  obj,
  query,
  string,
  subscription,
} from 'graphql-twofold'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { asJson, executors, sleep } from '../support/results.js'

const signedIn = guardOf((context) => ({ ...context }))
const signedInLater = guardOf(async (context) => ({ ...context }))
const db = (_, __, { context }) => context.db

async function* ticks(_, __, { context }) {
  try {
    yield* [1, 2, 3, 4]
  } finally {
    context.log?.push('closed')
  }
}

const RootType = obj('Root').fields(() => ({
  db: signedIn.query(string, { resolve: db }),
  user: signedIn.query(string, { resolve: (_, __, { context }) => context.user }),
  laterUser: signedInLater.query(string, { resolve: (_, __, { context }) => context.user }),
  bad: query(nullable(int), { resolve: () => Promise.reject(new Error('Bad.')) }),
  worse: query(int, { resolve: () => null }),
  slow: query(int, {
    resolve: (_, __, { context }) => sleep(5).then(() => context.log.push('slow')),
  }),
  save: signedIn.mutation(string, {
    resolve: (_, __, { context }) => `${context.user} ${context.db}`,
  }),
  touch: mutation(int, { resolve: (_, __, { context }) => context.log.push('touched') }),
  dbs: signedIn.subscription(string, { subscribe: ticks, resolve: db }),
  some: subscription(int, {
    subscribe: ticks,
    filter: (tick, _, { context }) => context.keeps(tick, context),
  }),
  opened: subscription(int, {
    subscribe: (_, __, { context }) => ({
      [Symbol.asyncIterator]: () => ({
        next: () => sleep(1000),
        return: () => context.log.push(`closed ${context.db}`),
      }),
    }),
  }),
}))

function counting() {
  let count = 0
  return async (run, context) => {
    await run({ ...context, db: `tx ${++count}` })
    context.log?.push('end')
  }
}

async function eventsOf(stream) {
  const events = []
  for await (const { data, errors } of await stream)
    events.push(errors?.[0].message ?? Object.values(data)[0])
  return events
}

test("a query runs inside it, and a field's error stays that field's", async () => {
  const api = executor(fold(RootType, { readTransaction: counting() }))
  const { data, errors } = asJson(await api.execute('{ db bad }', { context: {} }))
  assert.equal([data, errors[0].path], [{ db: 'tx 1', bad: null }, ['bad']])
})

test('it outlasts a resolver whose result was dropped, and wraps no mutation', async () => {
  const api = executor(fold(RootType, { readTransaction: counting() }))
  const context = { log: [] }
  await api.execute('{ slow worse }', { context })
  await api.execute('mutation { touch }', { context })
  assert.equal(context.log, ['slow', 'end', 'touched'])
})

test('if it fails, or is misused, the client gets no data', async () => {
  for (const [readTransaction, message] of [
    [() => Promise.reject(new Error('No connection.')), 'No connection.'],
    [() => {}, 'The option readTransaction never called run.'],
  ] as const) {
    const api = executor(fold(RootType, { readTransaction }))
    for (const result of [
      await api.execute('{ db }'),
      await api.subscribe('subscription { dbs }'),
    ]) {
      assert.equal([result.data ?? null, result.errors[0].message], [null, message])
    }
  }
})

test("the opening and each event have their own, and the guard is asked about each one's context", async () => {
  const api = executor(fold(RootType, { readTransaction: counting() }))
  assert.equal(await eventsOf(api.subscribe('subscription { dbs }', { context: {} })), [
    'tx 2',
    'tx 3',
    'tx 4',
    'tx 5',
  ])
})

test('a guard is asked again when around gives another context, or changes the same one', async () => {
  let count = 0
  for (const around of [
    (run) => run({ db: `${++count}` }),
    (run, { context }) => Object.assign(context, { db: `${++count}` }) && run(),
  ]) {
    count = 0
    const stream = executor(fold(RootType), { around }).subscribe('subscription { dbs }', {
      context: { db: 'old' },
    })
    assert.equal(await eventsOf(stream), ['1', '2', '3', '4'])
  }
})

test('a source is closed if its opening is tried again, or its transaction fails', async () => {
  async function readTransaction(run, context) {
    await run({ ...context, db: 1 })
    await run({ ...context, db: 2 })
    throw new Error('Failed.')
  }
  const context = { log: [] }
  const { errors } = await executor(fold(RootType, { readTransaction })).subscribe(
    'subscription { opened }',
    { context },
  )
  await sleep()
  assert.equal([errors[0].message, context.log], ['Failed.', ['closed 1', 'closed 2']])
})

for (const [name, run] of executors.slice(1)) {
  test(`on ${name}, each root field refuses`, async () => {
    const schema = fold(RootType, { readTransaction: counting() })
    for (const source of ['{ bad }', 'mutation { touch }']) {
      assert.match(
        (await run(schema, source, { context: {} })).errors[0].message,
        'readTransaction',
      )
    }
  })
}

test("so does a field that another tool's root leads to", async () => {
  const Inner = obj('Inner').fields(() => ({ db: query(string, { resolve: db }) }))
  const Root = obj('Root').fields(() => ({ inner: query(Inner, { resolve: () => ({}) }) }))
  const schema = fold(Root, { readTransaction: counting() })
  schema.getQueryType().getFields().inner.resolve = () => ({})
  const { errors } = await graphql({
    schema,
    source: '{ inner { db } }',
    contextValue: { db: 'pool' },
  })
  assert.match(errors[0].message, 'readTransaction')
})

test("graphql-js's subscribe opens no stream", async () => {
  const schema = fold(RootType, { readTransaction: counting() })
  const { errors } = await subscribe({
    schema,
    document: parse('subscription { dbs }'),
    contextValue: {},
  })
  assert.match(errors[0].message, 'readTransaction')
})

test('a spread in a guard or a transaction keeps what the context inherits', async () => {
  const api = executor(fold(RootType, { transaction: counting() }))
  const context = Object.assign(Object.create({ user: 'ada' }), { params: {} })
  assert.equal(asJson(await api.execute('{ user laterUser }', { context })).data, {
    user: 'ada',
    laterUser: 'ada',
  })
  assert.equal(asJson(await api.execute('mutation { save }', { context })).data, {
    save: 'ada tx 1',
  })
})

const SOME = 'subscription { some }'
for (const [name, open] of Object.entries({
  'our executor': (context) => executor(fold(RootType)).subscribe(SOME, { context }),
  'graphql-js': (contextValue) =>
    subscribe({ schema: fold(RootType), document: parse(SOME), contextValue }),
})) {
  test(`on ${name}, filter drops events, and its failure belongs to one`, async () => {
    assert.equal(await eventsOf(open({ keeps: (tick) => tick % 2 === 0 })), [2, 4])
    const keeps = async (tick) => (tick === 2 ? assert.unreachable('Failed.') : tick === 3)
    assert.equal(await eventsOf(open({ keeps })), ['Failed.', 3])
  })

  test(`on ${name}, overlapping reads of a filtered stream keep their order`, async () => {
    const context = { keeps: (tick) => tick > 1, log: [] }
    const stream = await open(context)
    const steps = await Promise.all([stream.next(), stream.next()])
    await stream.return()
    assert.equal([steps.map(({ value }) => value.data.some), context.log], [[2, 3], ['closed']])
  })
}

test("filter gets the event's own transaction", async () => {
  const api = executor(fold(RootType, { readTransaction: counting() }))
  assert.equal(
    await eventsOf(api.subscribe(SOME, { context: { keeps: (_, { db }) => db === 'tx 3' } })),
    [2],
  )
})

test('a transaction that throws at once, as a sync driver does, starts nothing', async () => {
  function refusing(run, context) {
    run(context)
    throw new TypeError('Transaction function cannot return a promise')
  }
  for (const transaction of [refusing, async (run, context) => refusing(run, context)]) {
    const context = { log: [] }
    const { errors } = await executor(fold(RootType, { transaction })).execute(
      'mutation { touch }',
      { context },
    )
    await sleep()
    assert.equal(
      [errors[0].message, context.log],
      ['Transaction function cannot return a promise', []],
    )
  }
})

test('run rejects with the failure that aborted a transaction, though a victim came first', async () => {
  const failing = (code, delay) => () =>
    sleep(delay).then(() => Promise.reject(new Error(code, { cause: { code } })))
  const Result = obj('Result').fields(() => ({
    a: query(nullable(int), { resolve: failing('40001', 5) }),
    b: query(nullable(int), { resolve: failing('25P02', 0) }),
  }))
  const Root = obj('Root').fields(() => ({ save: mutation(Result, { resolve: () => ({}) }) }))
  const seen = []
  const transaction = (run) => run({}).catch(({ message }) => seen.push(message))
  await executor(fold(Root, { transaction })).execute('mutation { save { a b } }')
  assert.equal(seen, ['40001'])
})

test.run()
