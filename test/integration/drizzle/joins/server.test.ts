// What only a PostgreSQL server shows. It needs DATABASE_URL, and the pooler's test PGBOUNCER.
import { sql } from 'drizzle-orm'
import { executor } from 'graphql-twofold'
import { transactionsIn } from 'graphql-twofold/drizzle'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { asJson } from '../../../support/results.js'
import { startPgBouncer } from '../../transactions/pgbouncer.js'
import { openDriver } from '../support/drivers.js'
import { startRelay } from '../support/relay.js'
import { logging, testDatabase, upTo } from '../support/test-database.js'
import { fill, libraryOf, plainRows, tablesOf } from './library.js'

const test = suite('Joins on a server')
const onServer = process.env.DATABASE_URL ? test : test.skip
const tables = tablesOf(true)

/** With one connection in the pool, unless `options` say otherwise. */
async function withLibrary(name: string, options: object, work) {
  const { statements, options: drizzle } = logging()
  const driver = await openDriver(name, { drizzle, client: { max: 1 }, ...options })
  try {
    await fill(testDatabase(name, driver.db, statements), tables, plainRows())
    const schema = libraryOf(tables, { tablesIn: { prepare: true }, fold: transactionsIn('db') })
    const { execute } = executor(schema)
    const send = async (source: string) =>
      asJson(await execute(source, { context: { db: driver.db } }))
    async function preparedCount() {
      const result = await driver.db.execute(
        sql`select count(*)::int as count from pg_prepared_statements where statement like '%*/'`,
      )
      return (result.rows ?? result)[0].count
    }
    await work({ ...driver, send, preparedCount, statements })
  } finally {
    await driver.close()
  }
}

const READ = '{ book(id: 1) { pages author { name } } }'
const WRITE = 'mutation { book(id: 1) { giveTo(authorId: 3) { pages author { name bookCount } } } }'
const WRITTEN = { data: { book: { giveTo: { pages: 1, author: { name: 'a3', bookCount: 3 } } } } }

for (const name of ['pg with pipeline', 'postgres.js']) {
  onServer(
    `${name}: a statement that comes again is prepared, and clients cannot add them without end`,
    () =>
      withLibrary(name, {}, async ({ send, preparedCount }) => {
        const counts = []
        for (const _ of upTo(3)) counts.push(await send(READ).then(preparedCount))
        assert.equal(counts, [0, 1, 1])
        for (const shape of upTo(230)) {
          const source = `{ bookPage(first: ${shape % 100}, least: 0) { edges { node { ${['title', 'pages', 'id'][Math.floor(shape / 100)]} } } } }`
          for (const _ of upTo(2)) assert.is((await send(source)).errors, undefined)
        }
        assert.is(await preparedCount(), 200)
      }),
  )

  onServer(`${name}: a migration under a live connection heals, in a transaction too`, () =>
    withLibrary(name, {}, async ({ send, run, preparedCount }) => {
      for (const type of ['smallint', 'integer']) {
        for (const _ of upTo(3)) assert.equal(await send(WRITE), WRITTEN)
        for (const _ of upTo(3)) await send(READ)
        assert.ok(await preparedCount())
        await run(`alter table books alter pages type ${type}`)
        assert.equal(await send(WRITE), WRITTEN)
        assert.equal(await send(READ), { data: { book: { pages: 1, author: { name: 'a3' } } } })
      }
    }),
  )

  onServer(
    `${name}: a nested update and a relation of its result take three round trips`,
    async () => {
      const relay = await startRelay({ delay: 5 })
      await withLibrary(name, { url: relay.url }, async ({ send }) => {
        for (const _ of upTo(3)) await send(WRITE)
        relay.roundTrips = 0
        assert.equal(await send(WRITE), WRITTEN)
        assert.is(relay.roundTrips, 3)
      }).finally(relay.close)
    },
  )

  onServer(`${name}: what is read behind a write shows what its triggers did`, () =>
    withLibrary(name, {}, async ({ send, run }) => {
      await run(`create function praise() returns trigger language plpgsql as $$
        begin update authors set name = 'praised' where id = new.author_id; return new; end $$`)
      await run(
        'create trigger praise after update on books for each row execute function praise()',
      )
      assert.is((await send(WRITE)).data.book.giveTo.author.name, 'praised')
    }),
  )
}

;(process.env.PGBOUNCER ? onServer : test.skip)(
  'a pooler without prepared statements is told of the option',
  async () => {
    const pooler = await startPgBouncer()
    await withLibrary('pg', { url: pooler.url, client: { max: 6 } }, async ({ send }) => {
      const results = []
      for (const _ of upTo(4)) results.push(...(await Promise.all(upTo(12).map(() => send(READ)))))
      const messages = new Set(
        results.flatMap(({ errors = [] }) => errors.map(({ message }) => message)),
      )
      assert.is(messages.size, 1)
      assert.match([...messages][0], 'Take the option prepare off tablesIn')
    }).finally(pooler.close)
  },
)

test.run()
