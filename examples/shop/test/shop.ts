import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { sql as drizzleSql } from 'drizzle-orm'
import { type Client, createClient } from 'graphql-sse'
import pg from 'pg'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { sleep } from '../../../test/support/results.js'
import { createApp } from '../app.js'
import { type Db, openDatabase } from '../database.js'
import { migrate } from '../migrate.js'

// The tests know the shop only through GraphQL requests and raw SQL.

export const { DATABASE_URL } = process.env

export const [TOM, ROB, STAFF] = [1, 2, 3]
export const idOf = (type: string, id: number | string) => btoa(`${type}:${id}`)
export const [TEA, TEAPOT, SAMOVAR] = [1, 2, 3].map((id) => idOf('Product', id))

export const addLine = (product: string, quantity = 1, selection = '__typename') =>
  `addLine(product: "${product}", quantity: ${quantity}) { ${selection} }`
export const onOrder = (id: number, selection: string) =>
  `mutation { order(id: "${idOf('Order', id)}") { ${selection} } }`
export const PAY = 'pay { __typename }'
export const CHECKOUT = `mutation { openOrder { ${addLine(TEA)} ${PAY} } }`

export const TEA_THEN_TEAPOT = `mutation { openOrder { a: ${addLine(TEA)} b: ${addLine(TEAPOT)} ${PAY} } }`

export async function until(condition: () => unknown) {
  for (let tries = 0; !(await condition()); tries++) {
    if (tries > 6000) throw new Error(`It never came true: ${condition}`)
    await sleep(5)
  }
}

/** What a subscriber gets for an order of one tea. */
export const paidEvent = (order: number, name: string) => ({
  data: {
    orderPaid: { id: idOf('Order', order), status: 'PAID', total: '4.10', customer: { name } },
  },
})

export function clientOf(url: string) {
  const subscribers: Client[] = []

  async function send(query: string, customer?: number | string, signal?: AbortSignal) {
    const response = await fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', 'x-customer': `${customer ?? ''}` },
      body: JSON.stringify({ query }),
      signal,
    })
    return await response.json()
  }

  async function ask(query: string, customer?: number) {
    const { data, errors } = await send(query, customer)
    assert.equal(errors, undefined)
    return data
  }

  async function codeOf(query: string, customer?: number | string) {
    return (await send(query, customer)).errors?.[0].extensions?.code
  }

  /** Resolves once the subscription is open. */
  async function watch(customer?: number) {
    const headers = { 'x-customer': `${customer ?? ''}` }
    const client = createClient({ url, headers, retryAttempts: 0 })
    subscribers.push(client)
    const query = 'subscription { orderPaid { id status total customer { name } } }'
    let events!: AsyncIterableIterator<unknown>
    await new Promise((connected) => {
      events = client.iterate({ query }, { connected })
    })
    return { next: async () => (await events.next()).value }
  }

  function hangUp() {
    for (const client of subscribers.splice(0)) client.dispose()
  }

  return { send, ask, codeOf, watch, hangUp }
}

/** A database of its own on the server that DATABASE_URL names. */
export async function createPostgresDatabase() {
  const name = `shop_${randomUUID().replaceAll('-', '')}`
  const admin = new pg.Client(DATABASE_URL)
  await admin.connect()
  await admin.query(`CREATE DATABASE ${name}`)
  async function drop() {
    await admin.query(`DROP DATABASE ${name} WITH (FORCE)`)
    await admin.end()
  }
  return { url: Object.assign(new URL(DATABASE_URL as string), { pathname: name }).href, drop }
}

const TABLES = ['customers', 'products', 'orders', 'lines']

// Tom has the open order 1, with one tea, and the empty order 2.
const RESET = `DO $$ BEGIN
  DROP FUNCTION IF EXISTS fault CASCADE;
  DROP SEQUENCE IF EXISTS fault_count;
  ${[...TABLES]
    .reverse()
    .map((table) => `DELETE FROM ${table};`)
    .join(' ')}
  ${TABLES.map((table) => `PERFORM setval('${table}_id_seq', 1, false);`).join(' ')}
  INSERT INTO customers (name, is_staff) VALUES ('Tom', false), ('Rob', false), ('Ada', true);
  INSERT INTO products (name, price, cost, stock)
    VALUES ('Tea', 4.10, 2, 50), ('Teapot', 24.99, 11.5, 5), ('Samovar', 310, NULL, 0);
  INSERT INTO orders (customer_id) VALUES (1), (1);
  INSERT INTO lines (order_id, product_id, quantity, unit_price) VALUES (1, 1, 1, 4.10);
END $$`

async function rowsOf(db: Db, text: string) {
  const result = await db.execute(drizzleSql.raw(text))
  return (result as { rows: Record<string, unknown>[] }).rows
}

/** Raw SQL on a shop's database. */
export function inspectorOf(db: Db) {
  const sql = (text: string) => rowsOf(db, text)
  const value = async (text: string) => Object.values((await sql(text))[0])[0]

  /** Every row. Of a time, it keeps only whether there is one. */
  async function state() {
    const tables = TABLES.map(
      (table) => `(SELECT json_agg(each ORDER BY id) FROM ${table} each) AS ${table}`,
    )
    const text = JSON.stringify((await sql(`SELECT ${tables}`))[0])
    return JSON.parse(text, (key, value) => (key === 'paid_at' ? !!value : value))
  }

  /** Makes the database refuse the written rows for whose number `n`, from 1, `when` holds. */
  async function refuseWrites({ when = 'true', atCommit = false, code = 'P0001' }) {
    const triggers = TABLES.map(
      (table) => `CREATE CONSTRAINT TRIGGER fault AFTER INSERT OR UPDATE ON ${table}
        ${atCommit ? 'INITIALLY DEFERRED' : ''} FOR EACH ROW EXECUTE FUNCTION fault();`,
    )
    // A sequence counts on through rollbacks.
    await sql(`DO $$ BEGIN
      CREATE SEQUENCE fault_count;
      CREATE FUNCTION fault() RETURNS trigger LANGUAGE plpgsql AS $fault$
        DECLARE n bigint := nextval('fault_count');
        BEGIN
          IF ${when} THEN RAISE 'A secret of the database.' USING ERRCODE = '${code}'; END IF;
          RETURN NULL;
        END $fault$;
      ${triggers.join(' ')}
    END $$`)
  }

  /** How many numbers a sequence has given out, also to work that was rolled back. */
  async function drawnFrom(sequence: string) {
    return Number(await value(`SELECT CASE WHEN is_called THEN last_value END FROM ${sequence}`))
  }

  /** Runs `action` while another transaction has the teapot's row. */
  function whileTeapotIsLocked(action: () => Promise<void>) {
    return db.transaction(async (locker) => {
      await rowsOf(locker, 'SELECT FROM products WHERE id = 2 FOR UPDATE')
      await action()
    })
  }

  async function sessions(condition: string) {
    const others = `datname = current_database() AND backend_type = 'client backend' AND pid <> pg_backend_pid()`
    return (await sql(`SELECT pid FROM pg_stat_activity WHERE ${others} AND ${condition}`)).map(
      ({ pid }) => pid,
    )
  }

  const waitingSessions = () => sessions("wait_event_type = 'Lock'")
  const untilOneWaits = () => until(async () => (await waitingSessions()).length)
  const untilNoneIsOpen = () =>
    until(async () => !(await sessions('xact_start IS NOT NULL')).length)
  const reset = () => sql(RESET)
  return {
    sql,
    value,
    state,
    reset,
    refuseWrites,
    drawnFrom,
    whileTeapotIsLocked,
    sessions,
    waitingSessions,
    untilOneWaits,
    untilNoneIsOpen,
  }
}

async function openShop() {
  const own = DATABASE_URL ? await createPostgresDatabase() : undefined
  const statements: string[] = []
  const masked: unknown[] = []
  const database = openDatabase(own?.url, (statement) => statements.push(statement))
  await migrate(database.db)
  const receipts: number[] = []
  const server = createServer(
    createApp(
      database,
      (error) => masked.push(error),
      ({ id }) => receipts.push(id),
    ),
  )
  await once(server.listen(0, '127.0.0.1'), 'listening')
  async function close() {
    server.close().closeAllConnections()
    await database.close()
    await own?.drop()
  }
  const client = clientOf(`http://127.0.0.1:${(server.address() as AddressInfo).port}/graphql`)
  return { ...client, ...inspectorOf(database.db), server, statements, masked, receipts, close }
}

export type Shop = Awaited<ReturnType<typeof openShop>>

// PGlite takes seconds to start, so the suites share one shop, and the last closes it.
let shared: Promise<Shop> | undefined
let suitesLeft = 0

/** A suite whose tests each get a shop in its first state. */
export function shopSuite(name: string) {
  const test = suite(`${name}, on ${DATABASE_URL ? 'PostgreSQL' : 'PGlite'}`)
  suitesLeft++
  test.after(async () => {
    if (--suitesLeft === 0) await (await shared)?.close()
  })
  function add(title: string, body: (shop: Shop) => Promise<void>) {
    test(title, async () => {
      shared ??= openShop()
      const shop = await shared
      await shop.reset()
      shop.masked.length = 0
      shop.receipts.length = 0
      await body(shop).finally(shop.hangUp)
    })
  }
  return Object.assign(add, { run: test.run })
}
