import { GraphQLError } from 'graphql'
import { fold, obj, query, string } from 'graphql-twofold'
import { createHandler } from 'graphql-twofold/http'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { sleep } from '../support/results.js'
import { MODERN, post, read } from './support.js'

const schema = fold(
  obj('Root')
    .context<{ user: string }>()
    .fields(() => ({ me: query(string, { resolve: (_, __, { context }) => context.user }) })),
)
const me = (headers = {}) => post({ query: '{ me }' }, headers)

test("each request has its own context, from itself and the runtime's arguments", async () => {
  const handler = createHandler(schema, {
    async context(request, env: { realm: string }, delay: number) {
      await sleep(delay)
      return { user: `${request.headers.get('x-user')}@${env.realm}` }
    },
  })
  const answers = await Promise.all([
    read(handler(me({ 'x-user': 'ann' }), { realm: 'a' }, 5)),
    read(handler(me({ 'x-user': 'bob' }), { realm: 'b' }, 0)),
  ])
  assert.equal(
    answers.map(({ data }) => data.me),
    ['ann@a', 'bob@b'],
  )
})

test('an invalid document costs no context', async () => {
  let calls = 0
  const handler = createHandler(schema, { context: () => ({ user: `${++calls}` }) })
  await handler(post({ query: '{ nope }' }))
  assert.equal((await read(handler(me()))).data, { me: '1' })
})

test('an unexpected error in it is a masked 500', async () => {
  const error = new Error('secret')
  const reported: unknown[] = []
  const handler = createHandler(schema, {
    context: () => Promise.reject(error),
    onError: (each) => reported.push(each),
  })
  assert.equal(await read(handler(me())), {
    status: 500,
    errors: [{ message: 'Unexpected error.', extensions: { code: 'INTERNAL_SERVER_ERROR' } }],
  })
  assert.equal(reported, [error])
})

test('a GraphQLError from it refuses the request', async () => {
  const extensions = { code: 'UNAUTHENTICATED' }
  const handler = createHandler(schema, {
    context: () => Promise.reject(new GraphQLError('Sign in.', { extensions })),
  })
  const errors = [{ message: 'Sign in.', extensions }]
  assert.equal(await read(handler(me())), { status: 200, errors })
  assert.equal(await read(handler(me({ accept: MODERN }))), { status: 400, errors })
})

test('a Response from it, returned or thrown, is the answer', async () => {
  const denial = () =>
    new Response('No.', { status: 401, headers: { 'www-authenticate': 'Bearer' } })
  for (const context of [denial, () => Promise.reject(denial())]) {
    const response = await createHandler(schema, { context })(me())
    assert.equal(
      [response.status, response.headers.get('www-authenticate'), await response.text()],
      [401, 'Bearer', 'No.'],
    )
  }
})

test('so is a Response of the built-in class, after an adapter has replaced that', async () => {
  const BuiltIn = Response
  globalThis.Response = class extends BuiltIn {}
  try {
    const handler = createHandler(schema, { context: () => new BuiltIn('No.', { status: 401 }) })
    assert.is((await handler(me())).status, 401)
  } finally {
    globalThis.Response = BuiltIn
  }
})

test.run()
