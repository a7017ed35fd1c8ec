import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { Lock } from '../../../src/drizzle/transactions/lock.js'
import { sleep } from '../../support/results.js'

test('turns come in order, but the statement of a running query does not wait behind a transaction', async () => {
  const lock = new Lock()
  const log = []
  async function take(holder, name = holder) {
    const release = await lock.acquire(holder)
    log.push(name)
    return release
  }
  const first = await take('query')
  const [transaction, second] = [take('transaction'), take('query', 'later query')]
  const statement = await take('statement')
  first()
  await sleep()
  assert.equal(log, ['query', 'statement'])
  statement()
  const end = await transaction
  await sleep()
  assert.equal(log, ['query', 'statement', 'transaction'])
  end()
  await second
})

test("a query's write, and the statement behind it, pass a transaction that waits for that query", async () => {
  const lock = new Lock()
  const log = []
  const take = async (holder) => (await lock.acquire(holder))(log.push(holder))
  const endQuery = lock.acquire('query')
  const endStatement = lock.acquire('statement')
  const transaction = take('transaction')
  const write = lock.acquire('write')
  endStatement()
  const endWrite = await write
  const statement = take('statement')
  await sleep()
  assert.equal(log, [])
  endWrite()
  await statement
  endQuery()
  await transaction
  assert.equal(log, ['statement', 'transaction'])
})

test('a wait that lasts too long fails with its likely cause, and frees those behind it', async () => {
  const lock = new Lock()
  const { setTimeout } = globalThis
  lock.acquire('query')
  globalThis.setTimeout = (expire) => setTimeout(expire, 1)
  const transaction = lock.acquire('transaction')
  globalThis.setTimeout = setTimeout
  const behind = lock.acquire('query')
  assert.match(await transaction.then(String, String), 'use the database of the context')
  assert.type(await behind, 'function')
})

test.run()
