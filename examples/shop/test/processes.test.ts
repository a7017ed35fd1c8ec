import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { launch } from '../../support/launch.js'
import { openDatabase } from '../database.js'
import {
  addLine,
  CHECKOUT,
  clientOf,
  createPostgresDatabase,
  DATABASE_URL,
  inspectorOf,
  onOrder,
  PAY,
  paidEvent,
  ROB,
  STAFF,
  TEA,
  TEA_THEN_TEAPOT,
  TOM,
} from './shop.js'

const test = suite('server processes')
const endings: (() => unknown)[] = []

test.after(async () => {
  for (const end of endings.reverse()) await end()
})

function launchShop(url = '') {
  const launched = launch('examples/shop/main.ts', { PORT: '0', DATABASE_URL: url, LOG_SQL: '' })
  endings.push(launched.stop)
  return launched
}

async function startShop(url?: string) {
  const launched = launchShop(url)
  const client = clientOf(await launched.address())
  endings.push(client.hangUp)
  return { ...launched, ...client }
}

async function startReplicas() {
  const { url, drop } = await createPostgresDatabase()
  const database = openDatabase(url)
  endings.push(drop, database.close)
  // Together, so that both find the database empty.
  const [one, two] = await Promise.all([startShop(url), startShop(url)])
  return { url, one, two, ...inspectorOf(database.db) }
}

let replicas: ReturnType<typeof startReplicas> | undefined

/** PGlite lives in one process. Whenever DATABASE_URL is set, these run or fail. */
function onPostgres(
  title: string,
  body: (shop: NonNullable<Awaited<typeof replicas>>) => Promise<void>,
) {
  if (!DATABASE_URL) return test.skip(title)
  test(title, async () => {
    replicas ??= startReplicas()
    const shop = await replicas
    await shop.reset()
    await body(shop)
  })
}

// It needs no PostgreSQL, but a second PGlite would slow the quick run down.
onPostgres('by default it starts on PGlite, and the requests that it suggests work', async () => {
  const { output } = await startShop()
  const answers = []
  for (const [, url, options, body] of output.stdout.matchAll(/curl (\S+) (.*) --data '(.+)'/g)) {
    assert.match(url, /^http:\/\/127\.0\.0\.1:\d+\/graphql$/)
    const headers = [...options.matchAll(/-H '(.+?): (.+?)'/g)].map((match) => match.slice(1))
    answers.push(await (await fetch(url, { method: 'POST', headers, body })).text())
  }
  assert.match(answers[0], '"name":"Tea","price":"4.10","stock":50')
  assert.match(answers[1], '"pay":{"status":"PAID","total":"8.20"}')
})

onPostgres('a database that cannot be opened is named as the cause', async ({ url }) => {
  const { code, message } = await launchShop(`${url}_gone`).refusal()
  assert.is(code, 1)
  assert.match(message, /^Cannot open the database: database "\w+_gone" does not exist\./)
})

onPostgres('200 checkouts at once on two servers sell exactly the 50 in stock', async (shop) => {
  const responses = await Promise.all(
    Array.from({ length: 200 }, (_, index) => {
      const order = 'id total customer { name } lines { quantity }'
      const pay = `... on OrderMutable { pay { ... on Order { ${order} } } }`
      const checkout = `mutation { openOrder { ${addLine(TEA, 1, `__typename ${pay}`)} } }`
      return (index % 2 ? shop.one : shop.two).ask(checkout, index % 3 ? TOM : ROB)
    }),
  )
  const results = responses.map(({ openOrder }) => openOrder.addLine)
  const sold = results.flatMap(({ pay }) => (pay ? Number(atob(pay.id).split(':')[1]) : []))
  assert.is(sold.length, 50)
  assert.is(results.filter(({ __typename }) => __typename === 'OutOfStock').length, 150)

  const orders = await shop.sql(`SELECT orders.id, status, sum(quantity)::int AS items
    FROM orders LEFT JOIN lines ON order_id = orders.id WHERE orders.id > 2 GROUP BY 1 ORDER BY 1`)
  assert.equal(
    orders,
    sold.sort((a, b) => a - b).map((id) => ({ id, status: 'PAID', items: 1 })),
  )
  assert.is(await shop.value('SELECT stock FROM products WHERE id = 1'), 0)

  // Each try draws an order's id, and only a conflict leads to another try.
  const retries = (await shop.drawnFrom('orders_id_seq')) - 2 - 200
  assert.ok(retries > 0, 'No checkout met another.')
  assert.is(
    await shop.value(
      'SELECT deadlocks::int FROM pg_stat_database WHERE datname = current_database()',
    ),
    0,
  )
  assert.is(shop.one.output.stderr + shop.two.output.stderr, '')
  console.log(`(${retries} serialization failures were retried)`)
})

onPostgres('a server that is killed in mid-checkout leaves nothing', async (shop) => {
  const doomed = await startShop(shop.url)
  const before = await shop.state()
  await shop.whileTeapotIsLocked(async () => {
    const sent = doomed.send(TEA_THEN_TEAPOT, TOM).catch((error) => error.message)
    await shop.untilOneWaits()
    assert.is(await shop.drawnFrom('lines_id_seq'), 2)
    await doomed.stop('SIGKILL')
    assert.is(await sent, 'fetch failed')
  })
  await shop.untilNoneIsOpen()
  assert.equal(await shop.state(), before)
  await shop.one.ask(TEA_THEN_TEAPOT, TOM)
})

onPostgres(
  'a server that loses its connection in mid-checkout says so, and goes on',
  async (shop) => {
    const before = await shop.state()
    await shop.whileTeapotIsLocked(async () => {
      const sent = shop.one.send(TEA_THEN_TEAPOT, TOM)
      await shop.untilOneWaits()
      await shop.sql(`SELECT pg_terminate_backend(${await shop.waitingSessions()})`)
      const { data, errors } = await sent
      assert.equal([data, errors[0].message], [null, 'Unexpected error.'])
    })
    assert.equal(await shop.state(), before)
    await shop.one.ask(TEA_THEN_TEAPOT, TOM)
  },
)

onPostgres('a payment reaches both servers, and one that is rolled back neither', async (shop) => {
  const subscribers = [await shop.one.watch(STAFF), await shop.two.watch(TOM)]
  assert.is(await shop.one.codeOf(onOrder(1, `${PAY} ${addLine(TEA)}`), TOM), 'ROLLED_BACK')
  await shop.one.ask(CHECKOUT, TOM)
  await shop.two.ask(CHECKOUT, TOM)
  for (const { next } of subscribers) {
    assert.equal([await next(), await next()], [paidEvent(3, 'Tom'), paidEvent(4, 'Tom')])
  }
})

onPostgres('subscribers are told of a lost LISTEN connection, and can come back', async (shop) => {
  const subscribers = [await shop.two.watch(STAFF), await shop.two.watch(TOM)]
  for (const pid of await shop.sessions("query LIKE 'LISTEN%'")) {
    await shop.sql(`SELECT pg_terminate_backend(${pid})`)
  }
  for (const { next } of subscribers) {
    assert.is((await next()).errors[0].extensions.code, 'INTERRUPTED')
    assert.is(await next(), undefined)
  }
  const again = await shop.two.watch(STAFF)
  await shop.one.ask(CHECKOUT, ROB)
  assert.equal(await again.next(), paidEvent(3, 'Rob'))
})

onPostgres(
  'on SIGTERM, a running checkout is finished, and a stream does not hold the exit up',
  async (shop) => {
    const server = await startShop(shop.url)
    assert.is((await fetch(new URL('/health', await server.address()))).status, 200)
    const stream = (await server.watch(TOM)).next().catch(() => {})
    let checkout: Promise<unknown>
    let stopped: Promise<void>
    await shop.whileTeapotIsLocked(async () => {
      checkout = server.ask(TEA_THEN_TEAPOT, TOM)
      await shop.untilOneWaits()
      stopped = server.stop()
      await stream
    })
    await Promise.all([checkout, stopped])
    assert.is(await shop.value('SELECT status FROM orders WHERE id = 3'), 'PAID')
    assert.match(server.output.stdout, 'A receipt for order 3')
  },
)

test.run()
