// One suite for every driver. DATABASE_URL adds those of a server, and BETTER_SQLITE3=1 that one.
import { withReplicas as postgresReplicas } from 'drizzle-orm/pg-core'
import { withReplicas as sqliteReplicas } from 'drizzle-orm/sqlite-core'
import { graphql } from 'graphql'
import { afterCommit, executor, fold, int, mutation, obj, query } from 'graphql-twofold'
import { transactionsIn } from 'graphql-twofold/drizzle'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { atomically } from '../../../src/drizzle/transactions/transact.js'
import { asJson, sleep } from '../../support/results.js'
import { driverNames, isPostgresDriver, openDriver } from '../drizzle/support/drivers.js'
import { bankOn, gate, ONE_LINE } from './bank.js'

const DEPOSIT = 'mutation { account(name: "old") { deposit(amount: 1) { balance } } }'
const CAUGHT = 'mutation { add(name: "new") { name } tryAdd(name: "old") }'
const SERIALIZABLE = { isolationLevel: 'serializable' } as const

for (const name of driverNames) {
  const test = suite(`transactionsIn on ${name}`)
  const isPostgres = isPostgresDriver(name)
  const isSync = name === 'sql.js' || name === 'better-sqlite3'
  const statements = []
  let database: Awaited<ReturnType<typeof openDriver>>
  const bank = (options?) => bankOn(database, { options })
  test.before(async () => {
    const logger = { logQuery: (text) => statements.push(text) }
    database = await openDriver(name, { drizzle: { logger } })
  })
  test.after(() => database.close())

  test('keeps all of an operation, and then runs afterCommit', async () => {
    const { send, names } = await bank()
    const log = []
    statements.length = 0
    assert.equal(
      await send('mutation { a: add(name: "a") { name } b: add(name: "b") { name } }', { log }),
      {
        data: { a: { name: 'a' }, b: { name: 'b' } },
      },
    )
    assert.equal(log, ['started', 'started', 'added a', 'added b'])
    const verbs = statements.map((text) => text.split(' ')[0]).join(' ')
    assert.match(verbs, /^(begin )?insert insert( commit)?$/)
    assert.equal(await names(), ['a', 'b', 'old'])
  })

  test('keeps nothing after a failure', async () => {
    const { send, names } = await bank()
    const log = []
    const { data, errors } = await send('mutation { add(name: "a") { name } fail }', { log })
    assert.equal([data, errors[0].message, log], [null, 'Failed.', ['started']])
    assert.equal(await names(), ['old'])
  })

  test('tells the truth when a resolver catches the error of a statement', async () => {
    const { send, names } = await bank()
    const { data, errors } = await send(CAUGHT)
    if (isPostgres) {
      assert.equal([data, await names()], [null, ['old']])
      assert.match(errors[0].message, 'The database undid the transaction')
    } else assert.equal([data.tryAdd, await names()], [false, ['new', 'old']])
  })

  test('a caught error can become a typed one', async () => {
    const { send } = await bank()
    assert.equal(await send('mutation { addOrSay(name: "old") { __typename } }'), {
      data: { addOrSay: { __typename: 'Taken' } },
    })
  })

  test('a nested transaction undoes only itself', async () => {
    const { send, names } = await bank()
    const source =
      'mutation { a: tryAddNested(name: "a") b: tryAddNested(name: "old") tryAdd(name: "c") }'
    assert.equal(await send(source), { data: { a: true, b: false, tryAdd: true } })
    assert.equal(await names(), ['a', 'c', 'old'])
  })

  test('a nested transaction undoes an async function that fails late', async () => {
    const { send, accounts, names } = await bank()
    const call = ({ context }) =>
      context.db
        .transaction(async (db) => {
          await sleep()
          await db.insert(accounts).values({ name: 'late', balance: 0 })
          throw new Error('No.')
        })
        .catch(() => false)
    assert.is((await send('mutation { add(name: "a") { name } call }', { call })).data.call, false)
    assert.equal(await names(), ['a', 'old'])
  })

  test("a query's resolver may write several statements through a table", async () => {
    const { accounts, Accounts, names } = await bank()
    const rows = ['a', 'b'].map((name) => ({ name, balance: 0 }))
    const visit = (_, __, { context }) =>
      atomically(context.db, async (db) => {
        for (const row of rows) await Accounts.insert(row, { db })
        return db.$count(accounts)
      })
    const Root = obj('Root').fields(() => ({ visit: query(int, { resolve: visit }) }))
    const api = executor(fold(Root, transactionsIn('db')))
    const result = await api.execute('{ visit }', { context: { db: database.db } })
    assert.equal([asJson(result), await names()], [{ data: { visit: 3 } }, ['a', 'b', 'old']])
  })

  test('a commit that the database refuses keeps nothing, and is no unknown outcome', async () => {
    const { send, names } = await bank()
    if (!isPostgres) await database.run('pragma foreign_keys = on')
    await database.run(
      'create table owners (id integer primary key, boss integer references owners deferrable initially deferred)',
    )
    const { data, errors } = await send(
      'mutation { add(name: "a") { name } trySql(text: "insert into owners values (1, 2)") }',
    )
    assert.equal([data, errors[0].extensions?.code, await names()], [null, undefined, ['old']])
    assert.is((await send(DEPOSIT)).errors, undefined)
  })

  if (!isPostgres)
    test('nothing is kept once SQLite has ended the transaction itself', async () => {
      const { send, names } = await bank()
      const ending = `trySql(text: "insert or rollback into accounts values ('old', 0)")`
      for (const rest of ['', 'tryAdd(name: "b")']) {
        const { data } = await send(`mutation { add(name: "a") { name } ${ending} ${rest} }`)
        assert.equal([data, await names()], [null, ['old']])
      }
      assert.is((await send(DEPOSIT)).errors, undefined)
    })

  test('operations at once lose no update, and each afterCommit runs once', async () => {
    const { send, balance } = await bank(transactionsIn('db', SERIALIZABLE))
    const log = []
    const results = await Promise.all(
      Array.from({ length: 12 }, (_, index) =>
        index % 3
          ? send(DEPOSIT, { log, beforeWrite: sleep })
          : send('{ names account(name: "old") { name } }'),
      ),
    )
    assert.equal(
      results.flatMap(({ errors }) => errors ?? []),
      [],
    )
    assert.equal([await balance(), log.length], [18, 8])
  })

  test('no query sees a write that is then undone', async () => {
    const { send, schema } = await bank()
    const { open, reached, pass } = gate()
    const before = send('{ names }')
    const undone = send('mutation { add(name: "a") { name } call fail }', { call: pass })
    await reached
    const source = '{ account(name: "a") { name } }'
    const during = [
      send('{ names }'),
      graphql({ schema, source, contextValue: { db: database.db } }),
    ]
    await sleep(10)
    open()
    assert.equal(asJson(await Promise.all([before, ...during])), [
      { data: { names: ['old'] } },
      { data: { names: ['old'] } },
      { data: { account: null } },
    ])
    assert.is((await undone).data, null)
  })

  test('a conflict is tried again, a bounded number of times', async () => {
    const { send, names } = await bank(transactionsIn('db', { maxTries: 3 }))
    const log = []
    const call = () => Promise.reject(new Error('No.', { cause: { code: '40001' } }))
    const { data, errors } = await send('mutation { add(name: "a") { name } call }', { log, call })
    assert.equal([data, errors[0].extensions, await names()], [null, { code: 'CONFLICT' }, ['old']])
    assert.equal(log, ['started', 'started', 'started'])
  })

  test('a context keeps what it inherits, and its getters see the transaction', async () => {
    const { schema, accounts, names } = await bank()
    class Context {
      db = database.db
      call({ context }) {
        return context.store
          .insert(accounts)
          .values({ name: 'a', balance: 0 })
          .then(() => true)
      }
      get store() {
        return this.db
      }
    }
    for (const context of [new Context(), Object.create(new Context())]) {
      const { errors } = await executor(schema).execute('mutation { call fail }', { context })
      assert.equal([errors[0].message, await names()], ['Failed.', ['old']])
    }
  })

  test('an ended transaction takes no statement, and afterCommit gets the database', async () => {
    const { send, accounts } = await bank()
    let ended: typeof database.db
    let rows = []
    function call(ctx) {
      ended = ctx.context.db
      afterCommit(ctx, async ({ db }) => {
        rows = await db.select().from(accounts)
      })
    }
    await send('mutation { add(name: "a") { name } call }', { call })
    assert.is(rows.length, 2)
    const late = await (async () => await ended.delete(accounts))().catch((error) => error)
    assert.match(late.message, 'has ended')
  })

  test('an operation inside another is undone alone, or with it', async () => {
    const { send, names } = await bank()
    async function call({ context: { db } }) {
      await Promise.all([
        send('mutation { add(name: "a") { name } fail }', { db }),
        send('mutation { add(name: "b") { name } }', { db }),
      ])
      assert.equal(await send('{ names }', { db }), { data: { names: ['b', 'old'] } })
    }
    assert.is((await send('mutation { call fail }', { call })).errors[0].message, 'Failed.')
    assert.equal(await names(), ['old'])
    await send('mutation { call }', { call })
    assert.equal(await names(), ['b', 'old'])
  })

  test("a transaction's reads pass Drizzle's cache by", async () => {
    const { send } = await bank()
    const { session } = database.db
    const { cache } = session
    const asked = []
    const spy = {
      strategy: () => 'all',
      get: () => void asked.push('get'),
      put() {},
      onMutate() {},
    }
    session.cache = spy
    Object.assign(session.options ?? {}, { cache: spy })
    const call = ({ context }) => send('{ names }', { db: context.db }).then(({ data }) => !!data)
    const result = await send('mutation { add(name: "a") { name } call }', { call })
    session.cache = cache
    Object.assign(session.options ?? {}, { cache })
    assert.equal([result.data.call, asked], [true, []])
  })

  test('with replicas, the transaction is on the primary', async () => {
    const { send, balance } = await bank()
    const db = (isPostgres ? postgresReplicas : sqliteReplicas)(database.db, [{}])
    assert.equal([(await send(DEPOSIT, { db })).errors, await balance()], [undefined, 11])
  })

  if (isPostgres) {
    const conflict = `do $$ begin raise serialization_failure; end $$`
    test('a conflict in one field of a result is retried, whatever its siblings say', async () => {
      const { send } = await bank(transactionsIn('db', { maxTries: 4 }))
      const log = []
      const fields = `a: sql(text: "${conflict}") b: sql(text: "select 1") c: sql(text: "select 2")`
      for (const source of [
        `add(name: "a") { ${fields} }`,
        `add(name: "a") { name } trySql(text: "${conflict}")`,
      ]) {
        assert.is(
          (await send(`mutation { ${source} }`, { log })).errors[0].extensions.code,
          'CONFLICT',
        )
      }
      assert.is(log.length, 8)
    })

    test("under settings, a query's error stays its field's", async () => {
      const { send } = await bank(transactionsIn('db', { settings: () => ({ 'app.n': 7 }) }))
      const check = `sql(text: "select 1 / (current_setting('app.n') = '7')::int")`
      const bad = 'sql(text: "select 1 / 0")'
      const { data, errors } = await send(
        `{ account(name: "old") { a: ${check} b: ${bad} c: ${check} d: ${bad} e: ${check} } names }`,
      )
      assert.equal(data, {
        account: { a: true, b: null, c: true, d: null, e: true },
        names: ['old'],
      })
      assert.equal(errors.map(({ path }) => path[1]).sort(), ['b', 'd'])
    })

    test('a query stays read-only, and at its level, after a statement has failed', async () => {
      const { send, names } = await bank(
        transactionsIn('db', { ...SERIALIZABLE, settings: () => ({}) }),
      )
      const level = `select 1 / (current_setting('transaction_isolation') = 'serializable')::int`
      const { data } = await send(
        `{ account(name: "old") { a: sql(text: "select 1 / 0") b: sql(text: "${level}") c: sql(text: "with gone as (delete from accounts returning 1) select 1") } }`,
      )
      assert.equal([data.account, await names()], [{ a: null, b: true, c: null }, ['old']])
    })

    test('a query that has changed a setting itself does not go on without it', async () => {
      const { send } = await bank(transactionsIn('db', { settings: () => ({}) }))
      const { data } = await send(
        `{ account(name: "old") { a: sql(text: "set local app.n = 1") b: sql(text: "select 1 / 0") c: sql(text: "select 1") } }`,
      )
      assert.equal(data.account, { a: true, b: null, c: null })
    })
  } else
    test('settings are refused', async () => {
      const { send } = await bank(transactionsIn('db', { settings: () => ({ role: 'app' }) }))
      assert.match((await send('{ names }')).errors[0].message, 'is for PostgreSQL')
    })

  if (isSync)
    test('a transaction that somebody else has open on the connection is left alone', async () => {
      const { send, names } = await bank()
      await database.run('begin')
      await database.run(`insert into accounts values ('theirs', 0)`)
      assert.is((await send('mutation { add(name: "a") { name } }')).data, null)
      await database.run('commit')
      assert.equal(await names(), ['old', 'theirs'])
    })

  const lines = {
    'the one-line transaction': ONE_LINE,
    'the same after an await': {
      transaction: (run, context) => sleep().then(() => ONE_LINE.transaction(run, context)),
    },
  }
  for (const [line, options] of Object.entries(lines)) {
    if (isSync)
      test(`${line} starts nothing`, async () => {
        const { send, names } = await bank(options)
        const log = []
        const { data, errors } = await send('mutation { add(name: "a") { name } }', { log })
        await sleep(5)
        assert.equal([data, errors.length, log, await names()], [null, 1, [], ['old']])
      })
    if (name.startsWith('libsql'))
      test(`${line} takes turns`, async () => {
        const { send, balance } = await bank(options)
        await Promise.all([1, 2, 3].map(() => send(DEPOSIT, { beforeWrite: sleep })))
        assert.is(await balance(), 13)
      })
    if (isPostgres)
      test(`${line} reports no success for a commit that kept nothing`, async () => {
        const { send, names, balance } = await bank(options)
        assert.equal([(await send(CAUGHT)).data, await names()], [null, ['old']])
        assert.equal([(await send(DEPOSIT)).errors, await balance()], [undefined, 11])
        assert.not(Object.hasOwn(database.db.session, 'transaction'))
      })
  }

  if (name === 'libsql' || name === 'pg on one client')
    test('the one-line transaction may leave its tables outside', async () => {
      const { send } = await bank({
        transaction: (run, context) => context.db.transaction((tx) => run({ ...context, tx })),
      })
      assert.equal(await send('mutation { account(name: "old") { __typename } }'), {
        data: { account: { __typename: 'AccountMutable' } },
      })
    })

  if (isSync)
    test('the one-line transaction starts nothing in a schema with no table', async () => {
      const log = []
      const Root = obj('Root').fields(() => ({
        ok: query(int),
        save: mutation(int, { resolve: () => log.push('started') }),
      }))
      const { data } = await executor(fold(Root, ONE_LINE)).execute('mutation { save }', {
        context: { db: database.db },
      })
      await sleep(5)
      assert.equal([data, log], [null, []])
    })

  test.run()
}
