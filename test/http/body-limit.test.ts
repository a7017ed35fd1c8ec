import { createHandler } from 'graphql-twofold/http'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { counterSchema, post, read, refused, serving } from './support.js'

const { schema } = counterSchema()
const handler = createHandler(schema, { bodyLimit: 100 })
const json = JSON.stringify({ query: '{ __typename }' })
const tooLarge = (limit = 100) =>
  refused(413, `The body has more than ${limit} bytes, the limit set by bodyLimit.`)

function endless() {
  const sent = { bytes: 0 }
  function pull(controller: ReadableStreamDefaultController) {
    sent.bytes += 10
    controller.enqueue(Buffer.alloc(10, ' '))
  }
  return { sent, body: new ReadableStream({ pull }, { highWaterMark: 0 }) }
}

test('a body at the limit is read, and one byte more is not', async () => {
  assert.is((await handler(post(json.padEnd(100)))).status, 200)
  assert.equal(await read(handler(post(json.padEnd(101)))), tooLarge())
})

test('the limit counts bytes, not characters', async () => {
  const body = JSON.stringify({ query: `{ echo(text: "${'€'.repeat(30)}") }` })
  assert.ok(body.length < 100)
  assert.equal(await read(handler(post(body))), tooLarge())
})

for (const length of [undefined, '5', '-1', 'many']) {
  test(`reading stops at the limit when Content-Length is ${length}`, async () => {
    const { sent, body } = endless()
    const request = post(body, length ? { 'content-length': length } : {})
    assert.equal(await read(handler(request)), tooLarge())
    assert.is(sent.bytes, 110)
  })
}

test('a body that says it is too large is not read at all', async () => {
  const { sent, body } = endless()
  assert.equal(await read(handler(post(body, { 'content-length': '101' }))), tooLarge())
  assert.is(sent.bytes, 0)
})

test('the default is 1 MiB, and a client over HTTP gets the refusal', async () => {
  await serving(createHandler(schema), async (url) => {
    assert.is((await read(fetch(post(json.padEnd(2 ** 20), {}, url)))).status, 200)
    const chunked = new Blob([json.padEnd(2 ** 20 + 1)]).stream()
    assert.equal(await read(fetch(post(chunked, {}, url))), tooLarge(2 ** 20))
  })
})

test('Infinity lifts the limit', async () => {
  const unlimited = createHandler(schema, { bodyLimit: Infinity })
  assert.is((await unlimited(post(json.padEnd(2 ** 21)))).status, 200)
})

test.run()
