import { createHandler } from 'graphql-twofold/http'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { counterSchema, ENDPOINT, get, post, read, refused } from './support.js'

const { schema, counter } = counterSchema()
const handler = createHandler(schema, { graphiql: true })
const query = 'mutation Add { counter { add(by: 1) } }'
const notJson = refused(415, 'The Content-Type of a POST must be application/json.')

test('a mutation over GET is refused, even beside a query', async () => {
  const requests = [
    get({ query }),
    get({ query: `query Read { __typename } ${query}`, operationName: 'Add' }),
  ]
  for (const request of requests) {
    const pending = handler(request)
    assert.is((await pending).headers.get('allow'), 'POST')
    assert.equal(await read(pending), refused(405, 'Cannot perform mutations over GET'))
  }
  assert.is(counter.count, 0)
})

test('no type that a form or a no-cors fetch can send is read', async () => {
  const types = [
    'text/plain',
    'text/plain; application/json',
    'text/plain;charset=application/json',
    'application/x-www-form-urlencoded',
    'multipart/form-data; boundary=x',
  ]
  for (const type of types) {
    assert.equal(await read(handler(post({ query }, { 'content-type': type }))), notJson)
  }
  const body = Buffer.from(JSON.stringify({ query }))
  assert.equal(await read(handler(new Request(ENDPOINT, { method: 'POST', body }))), notJson)
  assert.is(counter.count, 0)
})

test('a POST takes nothing from its URL', async () => {
  const answer = await read(handler(post({}, {}, get({ query }).url)))
  assert.equal(answer, refused(400, 'The parameter "query" is missing.'))
  assert.is(counter.count, 0)
})

test('the same mutation as JSON runs', async () => {
  await handler(post({ query }))
  assert.is(counter.count, 1)
})

test.run()
