import { type CorsOptions, createHandler } from 'graphql-twofold/http'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { counterSchema, ENDPOINT, get, post } from './support.js'

const { schema } = counterSchema()
const origin = 'https://app.example'
const body = { query: '{ __typename }' }

function preflight(from = origin) {
  const headers = {
    origin: from,
    'access-control-request-method': 'POST',
    'access-control-request-headers': 'authorization,content-type',
  }
  return new Request(ENDPOINT, { method: 'OPTIONS', headers })
}

async function granted(cors: CorsOptions | undefined, request: Request) {
  const { headers } = await createHandler(schema, { cors, onError() {} })(request)
  const entries = [...headers].filter(([name]) => name.startsWith('access-control-'))
  return Object.fromEntries(entries.map(([name, value]) => [name.slice(15), value]))
}

test('by default no origin is let in', async () => {
  assert.equal(await granted(undefined, preflight()), {})
  assert.equal(await granted(undefined, post(body, { origin })), {})
})

test('a listed origin passes the preflight and reads the answer', async () => {
  const cors = { origin: [origin], credentials: true }
  const allowed = { 'allow-origin': origin, 'allow-credentials': 'true' }
  assert.equal(await granted(cors, post(body, { origin })), allowed)
  assert.equal(await granted(cors, preflight()), {
    ...allowed,
    'allow-methods': 'GET, POST',
    'allow-headers': 'authorization,content-type',
    'max-age': '600',
  })
})

test('an origin must match whole', async () => {
  for (const other of [`${origin}.other.example`, `${origin}:8443`, 'https://app', 'null']) {
    assert.equal(await granted({ origin }, preflight(other)), {})
  }
})

test('a star lets every origin in', async () => {
  assert.equal(await granted({ origin: '*' }, post(body, { origin })), { 'allow-origin': '*' })
})

test('a function decides, and only true lets in', async () => {
  const cors = { origin: (given: string) => given.endsWith('.example') }
  assert.is((await granted(cors, preflight()))['allow-origin'], origin)
  assert.equal(await granted(cors, preflight('https://app.test')), {})
  assert.equal(await granted({ origin: (async () => false) as never }, preflight()), {})
  assert.equal(await granted({ origin: (given) => !!new URL(given) }, preflight('null')), {})
})

test('headers and maxAge narrow the preflight', async () => {
  const headers = await granted({ origin, headers: ['x-tenant'], maxAge: 0 }, preflight())
  assert.equal([headers['allow-headers'], headers['max-age']], ['content-type, x-tenant', '0'])
})

test("refusals, crashes and the context function's answers can be read too", async () => {
  const cases = [
    [400, '{', () => ({})],
    [500, body, () => Promise.reject(new Error('down'))],
    [302, body, () => Response.redirect(`${origin}/login`)],
  ] as const
  for (const [status, sent, context] of cases) {
    const handler = createHandler(schema, { cors: { origin }, context, onError() {} })
    const response = await handler(post(sent, { origin }))
    assert.is(response.status, status)
    assert.is(response.headers.get('access-control-allow-origin'), origin)
  }
})

test('caches are told that the answer varies by origin, even when there is none', async () => {
  const response = await createHandler(schema, { cors: { origin } })(get(body))
  assert.is(response.headers.get('vary'), 'accept, origin')
})

test('settings that cannot work, or would be unsafe, are refused at once', () => {
  const wrong = [
    { origin: '*', credentials: true },
    { origin: [origin, '*'], credentials: true },
    { origin: `${origin}/` },
    { origin: 'app.example' },
    { origin: 'https://*.example' },
    { origin: /example/ },
    {},
  ]
  for (const cors of wrong) {
    assert.throws(() => createHandler(schema, { cors: cors as never }), /cors\.origin cannot be/)
  }
})

test.run()
