import { once } from 'node:events'
import { request as send } from 'node:http'
import { Readable } from 'node:stream'
import { createListener } from 'graphql-twofold/node'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { counterSchema, listening, post, read, refused } from '../http/support.js'
import { runSuitesOn } from './suites.js'

test("the listener passes the handler's suites and audits", () => {
  assert.match(runSuitesOn('./hosts/http.js'), /\b1\d\d passed, 0 failed/)
})

test('the listener keeps to bodyLimit, and hangs up on a body with no end', async () => {
  const listener = createListener(counterSchema().schema, { bodyLimit: 100 })
  const json = JSON.stringify({ query: '{ __typename }' })
  const tooLarge = refused(413, 'The body has more than 100 bytes, the limit set by bodyLimit.')
  await listening(listener, async (url) => {
    for (const wrap of [(text) => text, (text) => new Blob([text]).stream()]) {
      const answerTo = (text) => read(fetch(post(wrap(text), {}, url)))
      assert.is((await answerTo(json.padEnd(100))).status, 200)
      for (const text of [json.padEnd(101), '€'.repeat(40), json.padEnd(2 ** 22)])
        assert.equal(await answerTo(text), tooLarge)
    }
    const request = send(url, { method: 'POST', headers: { 'content-type': 'application/json' } })
    const endless = new Readable({ read: () => endless.push(Buffer.alloc(2 ** 16, ' ')) })
    endless.pipe(request.on('error', () => {}))
    assert.is((await once(request, 'response'))[0].statusCode, 413)
    await new Promise((resolve) => request.on('close', resolve))
  })
})

test.run()
