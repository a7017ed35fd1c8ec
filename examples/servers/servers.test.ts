import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { type ClientError, GraphQLClient } from 'graphql-request'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { ROOT, start } from '../../test/runtimes/support/commands.js'
import { typeErrors } from '../../test/support/compiler.js'

const DEPOSITS = `mutation ($more: Int!) {
  account { first: deposit(amount: 1) second: deposit(amount: $more) }
}`

/** Starts an example on a free port, and stops it after `use`. */
async function withServer(file: string, use: (url: string) => Promise<void>) {
  // Without tsx's CommonJS hook, which would give `require` a second copy of graphql 17.
  const command = [
    process.execPath,
    '--import',
    'tsx/esm',
    join(import.meta.dirname, file),
  ] as const
  const server = await start(ROOT, command, { PORT: '0' })
  try {
    await use(server.line.replace('Serving ', ''))
  } finally {
    await server.stop()
  }
}

for (const name of ['yoga', 'yoga-execute', 'apollo', 'express', 'hono']) {
  test(`${name} answers a query and a health check, and runs nested mutations in order`, () =>
    withServer(`${name}.ts`, async (url) => {
      const client = new GraphQLClient(url, { headers: { 'x-user': 'ann' } })
      assert.equal(await client.request(DEPOSITS, { more: 10 }), {
        account: { first: 1, second: 11 },
      })
      assert.equal(await client.request('{ user account { balance } }'), {
        user: 'ann',
        account: { balance: 11 },
      })
      assert.is(await (await fetch(new URL('/health', url))).text(), 'ok')
    }))
}

test('a graphql-shield rule on a nested mutation holds on both executors', () =>
  withServer('shield.ts', async (url) => {
    for (const executor of ['yoga', 'twofold']) {
      const as = (user: string) =>
        new GraphQLClient(url, { headers: { 'x-user': user, 'x-executor': executor } })
      const empty = 'mutation { account { empty } }'
      assert.equal(await as('ann').request(DEPOSITS, { more: 10 }), {
        account: { first: 1, second: 11 },
      })

      const refusal = await as('ann')
        .request(empty)
        .then(assert.unreachable, (error: ClientError) => error.response.errors?.[0])
      assert.equal([refusal?.message, refusal?.path], ['Only a teller may.', ['account', 'empty']])
      assert.equal(await as('ann').request('{ account { balance } }'), { account: { balance: 11 } })

      assert.equal(await as('teller').request(empty), { account: { empty: 0 } })
    }
  }))

test('the examples compile', () => {
  const files = readdirSync(import.meta.dirname).filter((name) => !name.endsWith('.test.ts'))
  const paths = files.map((name) => join(import.meta.dirname, name))
  assert.equal(typeErrors(paths), [])
})

test.run()
