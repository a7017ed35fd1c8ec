import { createHandler } from 'graphql-twofold/http'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { counterSchema, get, read } from './support.js'

const { schema, counter } = counterSchema()
const handler = createHandler(schema, { graphiql: true })
const browser = { accept: 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8' }
const query = '{ __typename }'
const answer = { status: 200, data: { __typename: 'Root' } }

test('a browser gets the page, which other sites cannot frame', async () => {
  const response = await handler(get({}, browser))
  assert.is(response.headers.get('content-type'), 'text/html; charset=utf-8')
  assert.is(response.headers.get('x-frame-options'), 'SAMEORIGIN')
  assert.match(await response.text(), '<title>GraphiQL</title>')
})

test('other clients get JSON, and so does a browser by default', async () => {
  assert.equal(await read(handler(get({ query }, { accept: '*/*' }))), answer)
  assert.equal(await read(createHandler(schema)(get({ query }, browser))), answer)
})

test('nothing in the URL reaches the page, or runs', async () => {
  const params = { query: 'mutation { counter { add(by: 1) } } # </script>', variables: '<b>' }
  const page = await (await handler(get(params, browser))).text()
  assert.is(page, await (await handler(get({}, browser))).text())
  assert.is(counter.count, 0)
})

test('assetUrl replaces every address, and stays text', async () => {
  const assetUrl = ({ name, version, path }) => `/${name}/${path}?v=${version}&"<`
  const response = await createHandler(schema, { graphiql: { assetUrl } })(get({}, browser))
  const page = await response.text()
  assert.match(page, '<script src="/graphiql/dist/index.umd.js?v=4.1.2&#38;&#34;&#60;"></script>')
  assert.not.match(page, /https?:|integrity/)
})

test.run()
