// The checks of test/integration/drizzle, inside workerd and with none of Node's APIs.
import type { Miniflare } from 'miniflare'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { startWorker } from './support/miniflare.js'

let miniflare: Miniflare | undefined

async function send(path: string) {
  return (await (miniflare as Miniflare).dispatchFetch(`http://localhost/${path}`)).text()
}

test.after(() => miniflare?.dispose())

test('the worker starts, on a D1 that takes 100 parameters', async () => {
  miniflare = startWorker('d1-worker.js', ['DB'])
  const statement = (await miniflare.getD1Database('DB')).prepare(
    `select 1 in (${Array(101).fill('?')})`,
  )
  assert.match(
    await statement
      .bind(...Array(101).fill(1))
      .run()
      .catch(String),
    'too many SQL variables',
  )
})

test('every check passes on D1', async () => {
  const titles: string[] = JSON.parse(await send(''))
  assert.ok(titles.length > 15)
  for (const [index, title] of titles.entries()) assert.is(await send(`${index}`), 'passed', title)
})

test.run()
