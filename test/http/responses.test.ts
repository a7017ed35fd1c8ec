import { buildSchema, GraphQLError } from 'graphql'
import { createHandler } from 'graphql-twofold/http'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { counterSchema, get, MODERN, post, read, refused } from './support.js'

const handler = createHandler(counterSchema().schema)

test('a nested mutation runs, and the answer has the media type that was asked for', async () => {
  const query = 'mutation { counter { a: add(by: 1) b: add(by: 10) } }'
  const response = await handler(post({ query }, { accept: MODERN }))
  assert.is(response.headers.get('content-type'), `${MODERN}; charset=utf-8`)
  assert.is(await response.text(), '{"data":{"counter":{"a":1,"b":11}}}')
})

test('the answer to a GET varies by Accept', async () => {
  const response = await handler(get({ query: '{ __typename }' }))
  assert.is(response.headers.get('vary'), 'accept')
})

const neverRun = [
  [{ query: '{' }, /^Syntax Error/],
  [{ query: '{ nope }' }, /^Cannot query field "nope"/],
  [{ query: 'query ($t: String!) { echo(text: $t) }', variables: { t: 1 } }, /^Variable "\$t"/],
  [{ query: '{ __typename }', operationName: 'B' }, /^Unknown operation named "B"/],
  [{ query: 'query A { __typename } query B { __typename }' }, /^Must provide operation name/],
  [{ query: `${'{ a '.repeat(5000)}${'}'.repeat(5000)}` }, /limits\.depth/],
] as const

for (const [body, message] of neverRun) {
  test(`${message.source} is a 200 in plain JSON and a 400 in the newer type`, async () => {
    for (const [accept, status] of [
      ['application/json', 200],
      [MODERN, 400],
    ] as const) {
      const answer = await read(handler(post(body, { accept })))
      assert.is(answer.status, status)
      assert.match(answer.errors[0].message, message)
      assert.not('data' in answer)
    }
  })
}

test('a subscription is refused before any user code runs', async () => {
  const schema = buildSchema('type Query { a: Int } type Subscription { ticks: Int }')
  const subscribing = createHandler(schema, { context: () => assert.unreachable() })
  const answer = await read(
    subscribing(post({ query: 'subscription { ticks }' }, { accept: MODERN })),
  )
  assert.equal(answer, refused(400, 'Subscriptions are not supported'))
})

test("the executor's limits can be set", async () => {
  const shallow = createHandler(counterSchema().schema, { limits: { depth: 1 } })
  const { errors } = await read(shallow(post({ query: '{ counter { count } }' })))
  assert.equal(errors[0].extensions, { code: 'LIMIT_EXCEEDED', limit: 'depth' })
})

test("a user's validation rule runs beside the spec's, once for a valid document", async () => {
  let validations = 0
  const strict = createHandler(counterSchema().schema, {
    validationRules: [
      (context) => {
        validations++
        return { Field: ({ alias }) => alias && context.reportError(new GraphQLError('No alias.')) }
      },
    ],
  })
  await strict(post({ query: '{ __typename }' }))
  await strict(post({ query: '{ __typename }' }))
  assert.is(validations, 1)
  const { errors } = await read(strict(post({ query: '{ a: __typename nope }' })))
  assert.equal(
    errors.map(({ message }) => message),
    ['No alias.', 'Cannot query field "nope" on type "Root".'],
  )
})

test.run()
