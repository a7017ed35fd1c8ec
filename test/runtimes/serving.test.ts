import { auditServer } from 'graphql-http'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { post, read } from '../http/support.js'
import { runtimes } from './support/runtimes.js'

for (const { name, major, hasNode, serve } of runtimes) {
  const test = suite(`${name} with graphql ${major}`)
  let server: Awaited<ReturnType<typeof serve>> | undefined
  let url: string
  const send = (body: unknown, headers = {}) => read(fetch(post(body, headers, url)))
  const ask = async (query: string, variables = {}) => {
    const { data, errors } = await send({ query, variables })
    assert.equal(errors, undefined)
    return data
  }

  test.after(() => server?.stop())

  test("starts, and hands the runtime's arguments to the context", async () => {
    server = await serve()
    url = `http://127.0.0.1:${JSON.parse(server.line).port}/graphql`
    assert.equal(await ask('{ major hasNode greeting }'), { major, hasNode, greeting: 'hello' })
  })

  test('passes every audit of graphql-http', async () => {
    const results = await auditServer({ url })
    assert.equal([...new Set(results.map(({ status }) => status))], ['ok'])
  })

  test('tells classes apart, and batches', async () => {
    assert.equal((await ask('{ animals { __typename litter } }')).animals, [
      { __typename: 'Dog', litter: 2 },
      { __typename: 'Cat', litter: 2 },
    ])
  })

  test('runs nested mutations in order', async () => {
    const { animals } = await ask('mutation { animals { a: feed(meals: 1) b: feed(meals: 10) } }')
    assert.equal(animals, Array(2).fill({ a: 1, b: 11 }))
  })

  test('reads back its own ids, cursors and times', async () => {
    const { page } = await ask('{ page(first: 1) { edges { cursor node { ... on Dog { id } } } } }')
    const [{ cursor, node }] = page.edges
    const query = `query ($id: ID!, $cursor: String) {
      dogName(id: $id)
      page(after: $cursor) { edges { node { __typename } } }
      inUtc(time: "2024-03-01T10:00:00+02:00")
    }`
    assert.equal(await ask(query, { id: node.id, cursor }), {
      dogName: 'Röv',
      page: { edges: [{ node: { __typename: 'Cat' } }] },
      inUtc: '2024-03-01T08:00:00.000Z',
    })
  })

  test('masks only what is unexpected', async () => {
    const { errors } = await send({ query: '{ broken denied }' })
    assert.equal(errors.map(({ message }) => message).sort(), ['Denied.', 'Unexpected error.'])
  })

  test('decodes bodies', async () => {
    const json = JSON.stringify({ query: '{ echo(text: "café") }' })
    const latin1 = Buffer.from(json, 'latin1')
    const answers = [
      await send(Buffer.from(`\uFEFF${json}`)),
      await send(Buffer.from(`\uFEFF${json}`, 'utf16le')),
      await send(latin1, { 'content-type': 'application/json; charset=ISO-8859-1' }),
    ]
    assert.equal(answers, Array(3).fill({ status: 200, data: { echo: 'café' } }))
    assert.is((await send(latin1)).status, 400)
  })

  test("sends the context function's answer, with CORS headers", async () => {
    const origin = 'https://app.example'
    const request = post({ query: '{ major }' }, { origin, 'x-stranger': '1' }, url)
    const { status, headers } = await fetch(request, { redirect: 'manual' })
    assert.equal(
      [status, headers.get('location'), headers.get('access-control-allow-origin')],
      [303, 'http://localhost/login', origin],
    )
  })

  test('refuses a long body, with or without its length', async () => {
    const long = '{"query":"{ major }"}'.padEnd(10_001)
    for (const body of [long, new Blob([long]).stream()]) {
      assert.is((await send(body)).status, 413)
      assert.equal(await ask('{ major }'), { major })
    }
  })

  test.run()
}
