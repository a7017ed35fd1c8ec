// webSocketOptions in workerd, with graphql-ws's client.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Miniflare } from 'miniflare'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { bundleSuites } from '../integration/sockets/handler-suites/bundle.js'
import { ask, closeAll, connect } from '../integration/sockets/support.js'
import { runWorker, startWorker } from './support/miniflare.js'

let miniflare: Miniflare
let url: string

test.before(async () => {
  miniflare = startWorker('sockets-worker.js')
  url = `${await miniflare.ready}`.replace('http', 'ws')
})

test.after.each(closeAll)
test.after(() => miniflare.dispose())

test("it passes the handler's suites", async () => {
  const entry = join(import.meta.dirname, 'fixtures', 'socket-suites-worker.js')
  const code = await bundleSuites(entry, { format: 'esm', external: ['node:*', 'util'] })
  // The suites use Node's modules. The other tests here show that the library does not.
  const worker = runWorker(code, {
    compatibilityDate: '2025-10-01',
    compatibilityFlags: ['nodejs_compat'],
  })
  try {
    const { passed, failed } = await (await worker.dispatchFetch('http://localhost/')).json()
    assert.equal(failed, [])
    assert.ok(passed >= 50, `${passed} passed`)
  } finally {
    await worker.dispose()
  }
})

test("the adapter is the manual's", () => {
  const textOf = (path) => readFileSync(join(import.meta.dirname, path), 'utf8')
  const adapter = textOf('fixtures/accept-socket.js')
  assert.match(textOf('../../docs/websockets.md'), adapter.slice(adapter.indexOf('function ')))
})

test('events arrive, and the error of a source is masked', async () => {
  const seen = []
  for await (const { data, errors } of connect(url).iterate({ query: 'subscription { failing }' }))
    seen.push(data?.failing ?? errors[0].message)
  assert.equal(seen, [1, 'Unexpected error.'])
})

test('messages, operations and origins are bounded, and a client that leaves closes its sources', async () => {
  const limitOf = async (...args) => (await ask(...args)).errors[0].extensions.limit
  const openSources = async () => (await ask(connect(url), '{ openSources }')).data.openSources
  const foreign = connect(url, { headers: { origin: 'https://other.example.com' } })
  assert.equal(await ask(foreign, '{ openSources }'), { closed: 4403 })

  assert.equal(await ask(connect(url), '{ openSources }'.padEnd(200)), { closed: 1009 })

  const client = connect(url)
  assert.is(await limitOf(client, `{ openSources } # ${'€'.repeat(60)}`), 'bodyLimit')
  for (const _ of [1, 2]) await client.iterate({ query: 'subscription { quiet }' }).next()
  assert.is(await limitOf(client, '{ openSources }'), 'maxOperations')
  assert.is(await openSources(), 2)
  await client.dispose()
  for (let tries = 0; tries < 200 && (await openSources()); tries++) await sleep(25)
  assert.is(await openSources(), 0)
})

test.run()
