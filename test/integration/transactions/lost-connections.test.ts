// These need a PostgreSQL server: run them with `.ci/postgres`.
import { transactionsIn } from 'graphql-twofold/drizzle'
import { createHandler } from 'graphql-twofold/http'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { post, read } from '../../http/support.js'
import { asJson, sleep } from '../../support/results.js'
import { connect, driverNames, openDriver, serverDriverNames } from '../drizzle/support/drivers.js'
import { startRelay } from '../drizzle/support/relay.js'
import { bankOn, ONE_LINE } from './bank.js'

const RUNS = Number(process.env.RUNS ?? 40)
const POOL_SIZE = 10

function randomOf(seed: number) {
  let state = seed
  return (below: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return (state >>> 8) % below
  }
}

async function through(name: string, options, use, relayOptions?) {
  const relay = await startRelay(relayOptions)
  const database = await openDriver(name, {
    url: relay.url,
    client: { max: POOL_SIZE, backoff: () => 0 },
  })
  const direct = await connect('pg on one client', { url: database.directUrl })
  try {
    const bank = await bankOn(database, { options, table: { prepare: true } })
    /** The lock waits for a transaction that the server has yet to end. */
    const stored = async () =>
      (
        await direct.client.query('begin; lock accounts; select name from accounts; commit')
      )[2].rows.map(({ name }) => name)
    await use({ ...bank, ...database, relay, stored })
  } finally {
    await direct.close()
    await database.close()
    await relay.close()
  }
}

/** Only passes if that many transactions can be open at once. */
async function assertWholePool({ send }) {
  let release: () => void
  let open = 0
  const all = new Promise<void>((resolve) => {
    release = resolve
  })
  const call = () => (++open >= POOL_SIZE ? release() : all)
  const results = await Promise.all(
    Array.from({ length: POOL_SIZE }, () => send('mutation { call }', { call })),
  )
  assert.equal(results, Array(POOL_SIZE).fill({ data: { call: true } }))
}

function dropReplyToCommit(relay) {
  relay.drops = ({ from, type, text }) =>
    from === 'server' && type === 'C' && text.includes('COMMIT')
}

const WITH_SETTINGS = transactionsIn('db', { settings: () => ({ 'app.user': 'ann' }) })
const pools = serverDriverNames.filter(
  (name) => name !== 'pg on one client' && driverNames.includes(name),
)

for (const name of pools) {
  const test = suite(`a lost connection on ${name}`)
  const ways = {
    transactionsIn: transactionsIn('db'),
    'transactionsIn with settings': WITH_SETTINGS,
    'the one-line transaction': ONE_LINE,
    'the same after an await': {
      transaction: (run, context) => sleep().then(() => ONE_LINE.transaction(run, context)),
    },
  }

  for (const [way, options] of Object.entries(ways)) {
    test(`${way}: wherever it drops, the response is true or says unknown`, () =>
      through(name, options, async (bank) => {
        const random = randomOf(Number(process.env.SEED ?? 17))
        const seen = new Set()
        const sourceOf = (run) =>
          `mutation { account(name: "old") { __typename } a: add(name: "a${run}") { name } b: add(name: "b${run}") { x: sql(text: "select 1") y: sql(text: "select 2") } }`
        for (let run = 0; run < RUNS; run++) {
          const log = []
          // Half of the drops are near the end, where the commit is.
          await bank.send('mutation { call }', { call() {} })
          let left = 0
          bank.relay.drops = () => ++left < 0
          await bank.send(sourceOf(`warm${run}`))
          left = run % 2 ? random(left + 2) : left - random(5)
          bank.relay.drops = () => left-- === 0
          const { data, errors } = await bank.send(sourceOf(run), { log })
          bank.relay.drops = () => false
          const rows = (await bank.stored()).filter(
            (each) => each === `a${run}` || each === `b${run}`,
          ).length
          const mails = log.filter((entry) => entry.startsWith('added')).length
          const told = !errors
            ? 'kept'
            : errors[0].extensions?.code === 'OUTCOME_UNKNOWN'
              ? 'unknown'
              : 'undone'
          const truths = { kept: ['2 2'], undone: ['0 0'], unknown: ['0 0', '2 0'] }[told]
          assert.ok(
            truths.includes(`${rows} ${mails}`),
            `Run ${run} was told ${told}, with ${rows} rows and ${mails} mails.`,
          )
          assert.is(data === null, told !== 'kept')
          seen.add(`${told} ${rows}`)
        }
        assert.equal([...seen].sort(), ['kept 2', 'undone 0', 'unknown 0', 'unknown 2'])
        await assertWholePool(bank)
      }))

    test(`${way}: the pool recovers after all its idle connections are reset`, () =>
      through(name, options, async (bank) => {
        await assertWholePool(bank)
        bank.relay.forgetConnections()
        const results = await Promise.all(
          Array.from({ length: POOL_SIZE }, (_, index) =>
            bank.send(`mutation { add(name: "n${index}") { name } }`),
          ),
        )
        const retries = way.startsWith('transactionsIn')
        const kept = results.filter(({ errors }) => !errors).length
        assert.equal([kept, (await bank.stored()).length], retries ? [10, 11] : [0, 1])
        await assertWholePool(bank)
      }))
  }

  test('a server sends the code of an unknown outcome, and reports its cause', () =>
    through(name, transactionsIn('db'), async ({ schema, db, relay, stored }) => {
      const [log, reported] = [[], []]
      const handler = createHandler(schema, {
        context: () => ({ db, log }),
        onError: (error) => reported.push(error),
      })
      dropReplyToCommit(relay)
      const { data, errors } = await read(
        handler(post({ query: 'mutation { add(name: "a") { name } }' })),
      )
      assert.equal(
        [data, errors.map(({ extensions }) => extensions)],
        [null, [{ code: 'OUTCOME_UNKNOWN' }]],
      )
      assert.equal([log, await stored(), reported.length], [['started'], ['old', 'a'], 1])
      assert.instance(reported[0].cause, Error)
    }))

  if (name.startsWith('pg'))
    test('a one-line transaction of a database outside the context says unknown too', () => {
      const transaction = (run, { outside }) => outside.transaction((db) => run({ db }))
      return through(name, { transaction }, async ({ send, db, relay }) => {
        dropReplyToCommit(relay)
        const members = { db: undefined, outside: db }
        const { errors } = await send('mutation { add(name: "a") { name } }', members)
        assert.is(errors[0].extensions.code, 'OUTCOME_UNKNOWN')
      })
    })

  // postgres.js 3 waits for BEGIN.
  if (name !== 'pg' && !process.env.OLDER_DRIVERS)
    for (const [way, options] of Object.entries({
      plain: transactionsIn('db'),
      'with settings': WITH_SETTINGS,
    }))
      test(`${way}: BEGIN costs a nested update no round trip`, () =>
        through(
          name,
          options,
          async ({ send, relay }) => {
            const source = 'mutation { account(name: "old") { deposit(amount: 1) { balance } } }'
            await send(source)
            relay.roundTrips = 0
            const senders = []
            relay.drops = ({ from }) => !senders.push(from)
            assert.equal(asJson(await send(source)), {
              data: { account: { deposit: { balance: 12 } } },
            })
            // The second message is the read's.
            assert.equal(senders.slice(0, 2), ['client', 'client'])
            // postgres.js spends one more on each statement that it has not prepared.
            if (name !== 'postgres.js') assert.is(relay.roundTrips, 3)
          },
          { delay: 40 },
        ))

  test.run()
}

if (!pools.length) suite('a lost connection, which needs DATABASE_URL').run()
