import { GraphQLError } from 'graphql'
import { afterCommit, executor, fold, guardOf, int, mutation, obj, query } from 'graphql-twofold'
import { createHandler } from 'graphql-twofold/http'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { post, read } from '../http/support.js'
import { asJson, executors, sleep } from '../support/results.js'

const signedIn = guardOf((context) => ({ ...context, user: 'ada' }))

const RootType = obj('Root').fields(() => ({
  ok: query(int, { resolve: () => 1 }),
  save: mutation(int, {
    args: { n: int },
    resolve: async (_, { n }, ctx) => {
      afterCommit(ctx, async () =>
        ctx.context.log.push(`after ${await sleep(3 - n).then(() => n)}`),
      )
      await sleep()
      ctx.context.log.push(`saved ${n}`)
      if (n < 0 || ctx.context.conflicts) throw new Error('Failed.')
      return n
    },
  }),
  call: signedIn.mutation(int, { resolve: (_, __, ctx) => ctx.context.call(ctx) ?? 1 }),
}))

const TWO = 'mutation { a: save(n: 1) b: save(n: 2) }'

async function transaction(run, context) {
  await run({ ...context, db: 'transaction' })
  await sleep()
  context.log?.push('commit')
}

async function logOf(options, source = TWO) {
  const context = { log: [] }
  await executor(fold(RootType, options)).execute(source, { context })
  return context.log
}

test('the work runs in order after the commit, and the response waits for it', async () => {
  assert.equal(await logOf({ transaction }), ['saved 1', 'saved 2', 'commit', 'after 1', 'after 2'])
})

test('it does not run after a failure, a failed commit or an unknown one', async () => {
  assert.equal(await logOf({ transaction }, 'mutation { a: save(n: 1) b: save(n: -1) }'), [
    'saved 1',
    'saved -1',
  ])
  const unknown = new GraphQLError('Lost.', { extensions: { code: 'OUTCOME_UNKNOWN' } })
  for (const error of [new Error('Refused.'), unknown]) {
    const failing = (run, context) => run(context).then(() => Promise.reject(error))
    assert.equal(await logOf({ transaction: failing }), ['saved 1', 'saved 2'])
  }
})

test('an unknown outcome stays one when the transaction wraps its error', async () => {
  const cause = new GraphQLError('Lost.', { extensions: { code: 'OUTCOME_UNKNOWN' } })
  const wrapping = (run, context) =>
    run(context).then(() => Promise.reject(new Error('Wrapped.', { cause })))
  const api = executor(fold(RootType, { transaction: wrapping }))
  const { errors } = await api.execute(TWO, { context: { log: [] } })
  assert.is(errors[0].extensions.code, 'OUTCOME_UNKNOWN')
})

test('only the work of the last try runs', async () => {
  async function retrying(run, context) {
    await run({ ...context, conflicts: true }).catch(() => {})
    await run(context)
    await run(context)
  }
  assert.equal(await logOf({ transaction: retrying }, 'mutation { save(n: 1) }'), [
    'saved 1',
    'saved 1',
    'saved 1',
    'after 1',
  ])
})

test('with no transaction it runs when the operation ends, even if that failed', async () => {
  assert.equal(await logOf({}, 'mutation { a: save(n: 1) b: save(n: -1) }'), [
    'saved 1',
    'saved -1',
    'after 1',
    'after -1',
  ])
})

for (const [name, run] of executors.slice(1)) {
  test(`on ${name}, it runs when its mutation ends`, async () => {
    const context = { log: [] }
    await run(fold(RootType), TWO, { context })
    assert.equal(context.log, ['saved 1', 'after 1', 'saved 2', 'after 2'])
  })
}

for (const [name, options] of Object.entries({ 'a transaction': { transaction }, none: {} })) {
  test(`with ${name}, a failure goes to onError alone, and later work still runs`, async () => {
    const [reported, done] = [[], []]
    function call(ctx) {
      afterCommit(ctx, () => assert.unreachable('Thrown.'))
      afterCommit(ctx, () => Promise.reject(new GraphQLError('Rejected.')))
      afterCommit(ctx, () => done.push('last'))
    }
    const handler = createHandler(fold(RootType, options), {
      context: () => ({ call }),
      onError: (error) => reported.push(error.message),
    })
    assert.equal(await read(handler(post({ query: 'mutation { call }' }))), {
      status: 200,
      data: { call: 1 },
    })
    assert.equal([reported, done], [['Thrown.', 'Rejected.'], ['last']])
  })

  test(`with ${name}, work gets the guard's context and the database, however late it comes`, async () => {
    const seen = []
    let late = () => {}
    function call(ctx) {
      late = () => afterCommit(ctx, ({ db, user }) => seen.push([db, user]))
    }
    await executor(fold(RootType, options)).execute('mutation { call }', {
      context: { call, db: 'pool' },
    })
    late()
    assert.equal(seen, [['pool', 'ada']])
  })
}

test('a sync operation with sync work stays sync, and a wrong call says what to write', () => {
  const done = []
  const send = (call) =>
    asJson(executor(fold(RootType)).executeSync('mutation { call }', { context: { call } }))
  assert.equal(
    [send((ctx) => afterCommit(ctx, () => done.push(1))), done],
    [{ data: { call: 1 } }, [1]],
  )
  assert.match(
    send((ctx) => afterCommit(ctx.context, () => {})).errors[0].message,
    'afterCommit(ctx, work)',
  )
})

test.run()
