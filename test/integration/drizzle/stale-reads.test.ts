// Drizzle's cache and replicas each hold an older state of the rows.
import { eq, sql } from 'drizzle-orm'
import { integer, sqliteTable, withReplicas } from 'drizzle-orm/sqlite-core'
import { executor, fold, id, int, list, mutation, nullable, obj, query } from 'graphql-twofold'
import { tablesIn, transactionsIn } from 'graphql-twofold/drizzle'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { asJson } from '../../support/results.js'
import { openDriver } from './support/drivers.js'

const counters = sqliteTable('counters', { id: integer().primaryKey(), value: integer().notNull() })
const shares = sqliteTable('shares', { fromId: integer('fromId'), toId: integer('toId') })
const tableOf = tablesIn(({ db }) => db)
const [Counters, Shares] = [tableOf(counters), tableOf(shares)]

const CounterType = Counters.obj('Counter').fields(() => ({
  ...Counters.fields('value'),
  shared: query(list(CounterType), {
    batch: Counters.through(Shares, { id: 'toId' }).many({ on: { fromId: 'id' } }),
  }),
  add: mutation(CounterType, {
    resolve: (row, _, { context }) => Counters.update(row, { value: row.value + 1 }, context),
  }),
  fail: mutation(int, { resolve: () => Promise.reject(new Error('No.')) }),
}))
const RootType = obj('Root').fields(() => ({
  counter: query(nullable(CounterType), { args: { id }, batch: Counters.byId() }),
  found: query(nullable(CounterType), {
    resolve: (_, __, { context }) => Counters.find(1, context),
  }),
}))

async function openCounters(drizzle = {}) {
  const driver = await openDriver('libsql', { drizzle })
  await driver.run('create table counters (id integer primary key, value integer)')
  await driver.run('create table shares (fromId integer, toId integer)')
  await driver.run('insert into counters values (1, 10), (2, 20)')
  await driver.run('insert into shares values (1, 2)')
  return driver
}

const asker = (schema, db) => async (source: string) =>
  asJson(await executor(schema).execute(source, { context: { db } })).data

/** Keeps every select, until a write to one of the tables that Drizzle says it has read. */
// The last release candidates of Drizzle 1.0 have no cache.
const { Cache } = await import('drizzle-orm/cache/core').catch(() => ({}))
const testOfCache = Cache ? test : test.skip

class GlobalCache extends (Cache ?? Object) {
  entries = new Map<string, { rows: unknown[]; tables: string[] }>()
  strategy = () => 'all' as const
  get = async (key) => this.entries.get(key)?.rows
  put = async (key, rows, tables) => void this.entries.set(key, { rows, tables })
  async onMutate({ tables }) {
    for (const [key, entry] of this.entries) {
      if (entry.tables.some((name) => tables.includes(name))) this.entries.delete(key)
    }
  }
}

testOfCache("a table reads past Drizzle's cache, and its writes still empty it", async () => {
  const { db, close } = await openCounters({ cache: new GlobalCache() })
  const ask = asker(fold(RootType, transactionsIn('db')), db)
  const sharedOf = async () => (await ask('{ found { shared { value } } }')).found.shared
  assert.equal(await sharedOf(), [{ value: 20 }])
  await db.delete(shares).where(eq(shares.toId, 2))
  assert.equal(await sharedOf(), [])

  const ownRead = async () => (await db.select().from(counters).where(eq(counters.id, 1)))[0].value
  assert.is(await ask('mutation { counter(id: 1) { add { value } fail } }'), null)
  assert.is(await ownRead(), 10)
  assert.is((await ask('mutation { counter(id: 1) { add { value } } }')).counter.add.value, 11)
  assert.is(await ownRead(), 11)
  await close()
})

test('only a query operation reads from a replica', async () => {
  const [primary, replica] = [await openCounters(), await openCounters()]
  await replica.db.run(sql`update counters set value = 5`)
  const ask = asker(fold(RootType), withReplicas(primary.db, [replica.db]))
  const added = (a: number) => ({ a: { value: a }, b: { value: a + 1, shared: [{ value: 20 }] } })
  const adding = '{ a: add { value } b: add { value shared { value } } }'
  assert.equal(await ask(`mutation { counter(id: 1) ${adding} found ${adding} }`), {
    counter: added(11),
    found: added(13),
  })
  assert.equal(await ask('{ counter(id: 1) { value shared { value } } }'), {
    counter: { value: 5, shared: [{ value: 5 }] },
  })
  await Promise.all([primary.close(), replica.close()])
})

test.run()
