import { GraphQLError } from 'graphql'
import { executor, fold, int, mutation, obj, query, string, subscription } from 'graphql-twofold'
import { createHandler } from 'graphql-twofold/http'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { post, read } from '../http/support.js'
import { asJson } from '../support/results.js'
import { warningsOf } from '../support/warnings.js'

const log = []
const Root = obj('Root').fields(() => ({
  echo: query(int, { args: { n: int }, resolve: (_, { n }) => log.push('echo') && n }),
  add: mutation(int, { resolve: () => 1 }),
}))
const schema = fold(Root, {
  transaction: (run, context) => run(context).then(() => log.push('commit')),
})
const ECHO = 'query Echo($n: Int!) { echo(n: $n) }'

test.before.each(() => {
  log.length = 0
})

test('it is told of the operation, may add to the result, and keeps a sync one sync', () => {
  const around = (run, { document, ...rest }) => ({
    ...run(),
    extensions: { ...rest, type: document.kind },
  })
  assert.equal(
    executor(schema, { around }).executeSync(ECHO, { variables: { n: 2 }, context: 'mine' }),
    {
      data: { echo: 2 },
      extensions: {
        kind: 'query',
        name: 'Echo',
        variables: { n: 2 },
        context: 'mine',
        type: 'Document',
      },
    },
  )
})

test('it is outside the transaction', async () => {
  await executor(schema, { around: (run) => run().finally(() => log.push('end')) }).execute(
    'mutation { add }',
  )
  assert.equal(log, ['commit', 'end'])
})

test('run takes another context, for a query, a transaction and each event', async () => {
  const user = { resolve: (_, __, { context }) => context }
  const Users = obj('Root').fields(() => ({
    user: query(string, user),
    save: mutation(string, user),
    events: subscription(string, {
      async *subscribe() {
        yield* [1, 2]
      },
      ...user,
    }),
  }))
  let count = 0
  const transaction = (run, context) => run(`${context} in a transaction`)
  const api = executor(fold(Users, { transaction }), {
    around: (run, { context }) => run(`${context} ${++count}`),
  })
  const request = { context: 'ann' }
  const seen = [
    await api.execute('{ user }', request),
    await api.execute('mutation { save }', request),
  ]
  for await (const each of await api.subscribe('subscription { events }', request)) seen.push(each)
  assert.equal(
    seen.flatMap(({ data }) => Object.values(data)),
    ['ann 1', 'ann 2 in a transaction', 'ann 3', 'ann 4'],
  )
})

const whoAmI = fold(
  obj('Root').fields(() => ({
    user: query(string, { resolve: (_, __, { context }) => context?.user ?? 'nobody' }),
  })),
)

async function userAfter(around, context) {
  return (await executor(whoAmI, { around }).execute('{ user }', { context })).data.user
}

test("run may be another function's callback, whose argument is no context", async () => {
  class Span {
    name = 'query'
  }
  for (const argument of [new Span(), 1, true, 'token', () => {}, [1]]) {
    const around = (run) => Promise.resolve(argument).then(run)
    const warnings = await warningsOf(async () => {
      assert.is(await userAfter(around, { user: 'ann' }), 'ann')
      assert.is(await userAfter(around, Object.create({ user: 'ann' })), 'ann')
    })
    assert.is(warnings.length, 1)
  }
})

test('run takes a plain object, null, or an instance with a member of the context', async () => {
  class Session {
    get user() {
      return 'bob'
    }
  }
  for (const [given, user] of [
    [{}, 'nobody'],
    [null, 'nobody'],
    [new Session(), 'bob'],
  ]) {
    assert.is(await userAfter((run) => run(given), { user: 'ann' }), user)
  }
  assert.is(await userAfter((run) => run(new Session()), {}), 'bob')
})

test('it may refuse without running', async () => {
  const handler = createHandler(schema, {
    around: () => ({ errors: [new GraphQLError('Too costly.')] }),
  })
  assert.equal(await read(handler(post({ query: '{ echo(n: 1) }' }))), {
    status: 200,
    errors: [{ message: 'Too costly.' }],
  })
  assert.equal(log, [])
})

test('one that forgets the result, or is no function, is explained', async () => {
  const forgetful = executor(schema, { around: async (run) => void asJson(await run()) })
  assert.match(
    await forgetful.execute('{ echo(n: 1) }').catch(String),
    'around must return a result',
  )
  assert.throws(() => executor(schema, { around: true }), /around must be of type function/)
})

test.run()
