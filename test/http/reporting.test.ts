import { GraphQLError } from 'graphql'
import { fold, int, nullable, obj, query, subscription } from 'graphql-twofold'
import { createHandler, serverSentEvents } from 'graphql-twofold/http'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { ENDPOINT, get, MODERN, post, read } from './support.js'

const shared = new GraphQLError('Not yours.', { extensions: { code: 'FORBIDDEN' } })
const schema = fold(
  obj('Root').fields(() => ({
    one: query(int, { resolve: () => 1 }),
    broken: query(nullable(int), { resolve: () => Promise.reject(new Error('secret')) }),
    shut: query(nullable(int), { resolve: () => Promise.reject(shared) }),
    failing: subscription(int, { subscribe: () => Promise.reject(new Error('secret')) }),
  })),
)

test("onError learns the context, the operation's name and the request's id", async () => {
  const origins = []
  let count = 0
  const handler = createHandler(schema, {
    context: () => ({ user: 'ann' }),
    requestId: () => `r${++count}`,
    onError: (_, { context, operationName, requestId }) =>
      origins.push([context, operationName, requestId]),
  })
  const { errors } = await read(handler(post({ query: 'query Mine { a: broken b: broken }' })))
  assert.equal(origins, new Array(2).fill([{ user: 'ann' }, 'Mine', 'r1']))
  assert.equal(
    errors.map(({ extensions }) => extensions.requestId),
    ['r1', 'r1'],
  )
})

test('every error has the id of its own request', async () => {
  const handler = createHandler(schema, {
    requestId: (request) => request.headers.get('x-id'),
    context: (request) => (request.headers.has('x-crash') ? Promise.reject(new Error()) : {}),
    subscriptions: serverSentEvents(),
    bodyLimit: 100,
    onError() {},
  })
  const requests = [
    post({ query: '{' }),
    post({ query: '{ nope }' }),
    post({ query: '{ shut }' }),
    post({ query: '{ shut }' }),
    post({ query: '{ one }' }, { 'x-crash': 'yes' }),
    post({ query: '{ one }'.padEnd(100) }),
    post({ query: 'subscription { failing }' }, { accept: 'text/event-stream' }),
    post({ query: '{ one }' }, { accept: 'text/plain' }),
    post({}),
    post('{'),
    post('{}', { 'content-type': 'text/plain' }),
    new Request(ENDPOINT, { method: 'PUT' }),
  ]
  for (const [index, request] of requests.entries()) {
    request.headers.set('x-id', `"r${index}`)
    const { errors } = JSON.parse(/{.*}/.exec(await (await handler(request)).text())[0])
    assert.is(errors[0].extensions.requestId, `"r${index}`)
  }
  assert.equal({ ...shared.extensions }, { code: 'FORBIDDEN' })
  assert.equal((await read(handler(post({})))).errors[0].extensions, undefined)
})

test('with no onError, the console gets the id beside the error', async () => {
  const cause = new Error('No disk.')
  const handler = createHandler(schema, {
    requestId: () => 'r1',
    context: () => Promise.reject(cause),
  })
  const logged = []
  const { error } = console
  console.error = (...args) => logged.push(args)
  await handler(post({ query: '{ __typename }' })).finally(() => Object.assign(console, { error }))
  assert.equal(logged, [[cause, { requestId: 'r1' }]])
})

test('a requestId that throws is reported, and costs the client nothing', async () => {
  const reported = []
  const handler = createHandler(schema, {
    requestId: () => assert.unreachable('No id.'),
    onError: (error) => reported.push(error.message),
  })
  assert.is((await read(handler(post({ query: '{ shut }' })))).errors[0].message, 'Not yours.')
  assert.equal(reported, ['No id.'])
})

const later = (http = { status: 429, headers: { 'Retry-After': '30', vary: 'cookie' } }) =>
  new GraphQLError('Later.', { extensions: { code: 'RATE_LIMITED', http } })

const refusers = {
  'context throws': { context: () => Promise.reject(later()) },
  'around throws': { around: () => Promise.reject(later()) },
  'around returns': { around: () => ({ errors: [later()] }) },
}

for (const [name, options] of Object.entries(refusers)) {
  test(`a refusal that ${name} sets the status and headers`, async () => {
    const handler = createHandler(schema, { ...options, cors: { origin: '*' } })
    for (const accept of ['application/json', MODERN]) {
      const response = await handler(
        get({ query: '{ one }' }, { accept, origin: 'https://a.test' }),
      )
      const names = ['retry-after', 'content-type', 'access-control-allow-origin']
      assert.equal(
        [response.status, ...names.map((each) => response.headers.get(each))],
        [429, '30', `${accept}; charset=utf-8`, '*'],
      )
      assert.is(response.headers.get('vary'), 'cookie, accept, origin')
      assert.equal(await response.json(), {
        errors: [{ message: 'Later.', extensions: { code: 'RATE_LIMITED' } }],
      })
    }
  })
}

test('around may throw a Response, and any other error from it is a masked 500', async () => {
  const answerTo = (thrown) =>
    createHandler(schema, { around: () => Promise.reject(thrown), onError() {} })(
      post({ query: '{ one }' }),
    )
  assert.is((await answerTo(new Response('No.', { status: 403 }))).status, 403)
  for (const thrown of [
    new Error('secret'),
    later({ status: 42 }),
    later({ headers: { 'x-a': 'secret\r\nx-b: 1' } }),
  ]) {
    const { status, errors } = await read(answerTo(thrown))
    assert.equal([status, errors[0].message], [500, 'Unexpected error.'])
  }
})

test('around may end a stream, whose client is not shown extensions.http', async () => {
  async function* subscribe() {
    yield* [1, 2]
  }
  const Root = obj('Root').fields(() => ({ ticks: subscription(int, { subscribe }) }))
  const options = { subscriptions: serverSentEvents(), ...refusers['around throws'] }
  const request = post({ query: 'subscription { ticks }' }, { accept: 'text/event-stream' })
  const text = await (await createHandler(fold(Root), options)(request)).text()
  assert.equal(text.match(/{.*}/g).map(JSON.parse), [
    { errors: [{ message: 'Later.', extensions: { code: 'RATE_LIMITED' } }] },
  ])
})

test("a field's error cannot set the status", async () => {
  const Root = obj('Root').fields(() => ({ a: query(int, { resolve: () => later() }) }))
  assert.is((await createHandler(fold(Root))(post({ query: '{ a }' }))).status, 200)
})

test.run()
