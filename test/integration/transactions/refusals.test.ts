import { transactionsIn } from 'graphql-twofold/drizzle'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { bankOn } from './bank.js'

test('D1 is refused before any resolver runs', async () => {
  const { drizzle } = await import('drizzle-orm/d1')
  const calls = []
  const db = drizzle({ prepare: (text) => calls.push(text) })
  const { send } = await bankOn({ db, run() {}, isPostgres: false })
  const { data, errors } = await send('mutation { add(name: "a") { name } }', { log: calls })
  assert.equal([data, calls], [null, []])
  assert.match(errors[0].message, 'cannot keep a transaction open')
})

test('the options of transactionsIn are checked', async () => {
  for (const [given, message] of [
    [[() => {}], /needs the key/],
    [['db', { isolationLevel: 'serializable; drop table accounts' }], /must be one of/],
    [['db', { isolation: 'serializable' }], /is none of/],
    [['db', { settings: {} }], /of type function/],
    [['db', { maxTries: 0 }], /positive integer/],
  ] as const)
    assert.throws(() => transactionsIn(...given), message)
  const { send } = await bankOn({ db: undefined, run() {}, isPostgres: true })
  assert.match(
    (await send('mutation { fail }')).errors[0].message,
    'no Drizzle database in context.db',
  )
})

test.run()
