import { extend, fold, int, mutation, nullable, obj, query } from 'graphql-twofold'
import { existing, foldOnto } from 'graphql-twofold/existing'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { dataOf, runOurs, runStock } from '../support/results.js'
import { oldSchema, problemsOnto, rootOf } from './support.js'

function fail() {
  throw new Error('No.')
}

/** Both sides write to `context.db`, and a transaction works on a copy. */
function shop(options = {}) {
  const context = { db: [] }
  const opened = []
  const post = { views: (_, { context }) => context.tenant ?? -1 }
  const old = oldSchema(
    'type Post { id: Int } type Query { post: Post } type Mutation { old: Int, oldFail: Int, touch: Post }',
    {
      'Mutation.old': (_, __, { db }) => db.push('old'),
      'Mutation.oldFail': fail,
      'Mutation.touch': () => post,
      'Query.post': () => post,
    },
  )
  async function transaction(run, given) {
    opened.push('write')
    const db = [...given.db]
    await run({ db, tenant: 1 })
    given.db = db
  }
  const Root = rootOf({
    add: mutation(int, { resolve: (_, __, { context }) => context.db.push('new') }),
    fail: mutation(nullable(int), { resolve: fail }),
  })
  const types = [extend(existing(old, 'Post')).fields(() => ({ views: query(nullable(int)) }))]
  const schema = foldOnto(old, Root, { transaction, types, ...options })
  const send = (source, variables?) => runOurs(schema, source, { context, variables })
  return { schema, send, context, opened, transaction }
}

test('an operation of old mutations runs as it did, with no transaction', async () => {
  for (const sharesDatabase of [false, true]) {
    const { send, context, opened } = shop({ sharesDatabase })
    const { data, errors } = await send('mutation { __typename old oldFail again: old }')
    assert.equal(data, { __typename: 'Mutation', old: 1, oldFail: null, again: 2 })
    assert.equal([errors.length, context.db, opened], [1, ['old', 'old'], []])
  }
  const { schema, context } = shop()
  assert.equal(dataOf(await runStock(schema, 'mutation { old }', { context })), { old: 1 })
})

test('an operation of new mutations runs in the transaction', async () => {
  const { send, context } = shop()
  assert.is((await send('mutation { add fail }')).data, null)
  assert.equal([dataOf(await send('mutation { __typename add }')).add, context.db], [1, ['new']])
})

test('one that mixes them is refused before anything runs, through aliases and fragments too', async () => {
  const { send, context, opened } = shop()
  const source =
    'mutation ($both: Boolean!) { add: old ... on Mutation @include(if: $both) { old: add } }'
  const { data, errors } = await send(source, { both: true })
  assert.equal(
    [data, errors[0].extensions.code, context.db, opened],
    [null, 'MIXED_MUTATIONS', [], []],
  )
  assert.match(errors[0].message, 'old and add cannot be in one operation')
  assert.equal(dataOf(await send(source, { both: false })), { add: 1 })
})

test('with sharesDatabase, they are kept or undone together', async () => {
  const { send, context } = shop({ sharesDatabase: true })
  for (const source of ['mutation { old fail }', 'mutation { add oldFail }']) {
    assert.equal([(await send(source)).data, context.db], [null, []])
  }
  assert.equal(
    [dataOf(await send('mutation { old add }')), context.db],
    [{ old: 1, add: 2 }, ['old', 'new']],
  )
})

test('with no transaction, they mix freely', async () => {
  const { send } = shop({ transaction: undefined })
  assert.equal(dataOf(await send('mutation { old add }')), { old: 1, add: 2 })
})

test('a new field below an old one never runs outside the read transaction', async () => {
  const readTransaction = (run, context) => run({ ...context, tenant: 1 })
  const { schema, send, context } = shop({ readTransaction })
  assert.equal(dataOf(await send('{ post { views } }')), { post: { views: 1 } })
  const onStock = await runStock(schema, '{ post { id views } }', { context })
  assert.equal([onStock.data, onStock.errors.length], [{ post: { id: null, views: null } }, 1])
  const belowOld = await send('mutation { touch { views } }')
  assert.equal([belowOld.data, belowOld.errors.length], [{ touch: { views: null } }, 1])
  assert.match(belowOld.errors[0].message, 'readTransaction')
})

test('a schema that has a transaction keeps it, and what it says of old mutations', async () => {
  const { schema, context, transaction } = shop()
  const More = rootOf({
    more: mutation(int, { resolve: (_, __, { context }) => context.db.push('more') }),
  })
  const again = foldOnto(schema, More)
  assert.is((await runOurs(again, 'mutation { more add fail }', { context })).data, null)
  assert.is(
    (await runOurs(again, 'mutation { more old }', { context })).errors[0].extensions.code,
    'MIXED_MUTATIONS',
  )
  assert.equal(context.db, [])

  const folded = fold(
    obj('Shop').fields(() => ({ reset: mutation(int) })),
    { transaction },
  )
  assert.equal(problemsOnto(folded, More, { transaction }), [])
  assert.match(
    problemsOnto(folded, More, { transaction: async () => {} })[0],
    'has another transaction',
  )
})

test.run()
