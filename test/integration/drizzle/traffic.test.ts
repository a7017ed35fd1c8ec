import { setImmediate as nextTurn } from 'node:timers/promises'
import { integer, sqliteTable } from 'drizzle-orm/sqlite-core'
import { drizzle } from 'drizzle-orm/sqlite-proxy'
import { executor, fold, obj } from 'graphql-twofold'
import { tablesIn } from 'graphql-twofold/drizzle'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { upTo } from './support/test-database.js'

/** A database that answers each statement a little later, with `answer`'s rows. */
function serverOn(answer: (statement: number) => unknown[][]) {
  const seen = { sent: 0, open: 0, mostOpen: 0 }
  async function all() {
    const statement = ++seen.sent
    seen.mostOpen = Math.max(seen.mostOpen, ++seen.open)
    await nextTurn()
    seen.open--
    return answer(statement)
  }
  // Later candidates of Drizzle 1.0 take an object of methods, in place of a function.
  const db = drizzle(Object.assign(async () => ({ rows: await all() }), { all }))
  const Items = tablesIn(() => db)(sqliteTable('items', { id: integer().primaryKey() }))
  const ItemType = Items.obj('Item').fields(() => Items.fields('id'))
  const RootType = obj<object>('Root').fields(() => ({
    item: Items.lookup(ItemType),
    page: Items.all(ItemType, { maxSize: 100_000 }),
  }))
  return { seen, server: executor(fold(RootType), { limits: { resultValues: 1_000_000 } }) }
}

const aliases = (count: number, field: (each: number) => string) =>
  `{ ${upTo(count).map((each) => `x${each}: ${field(each)}`)} }`

test('16 reads are under way at once, and one that fails makes room too', async () => {
  const { seen, server } = serverOn((statement) => {
    if (statement <= 20) throw new Error('Failed.')
    return [[statement]]
  })
  const { data, errors } = await server.execute(aliases(50, (each) => `item(id: ${each}) { id }`))
  const found = Object.values(data).filter(Boolean)
  assert.equal([errors.length, found.length, seen.mostOpen], [20, 30, 16])
})

test('rows count though nothing of them is selected, and waiting reads are then not sent', async () => {
  const rows = upTo(50_000).map((id) => [id])
  const { seen, server } = serverOn(() => rows)
  const pages = aliases(200, (each) => `page(first: ${50_000 + each}) { __typename }`)
  const { data, errors } = await server.execute(pages)
  assert.equal([data, errors[0].extensions.limit], [null, 'resultValues'])
  for (let turn = 0; turn < 20; turn++) await nextTurn()
  assert.ok(seen.sent <= 20 + 16, `${seen.sent} statements`)
})

test.run()
