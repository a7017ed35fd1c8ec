import { once } from 'node:events'
import * as assert from 'uvu/assert'
import {
  addLine,
  CHECKOUT,
  DATABASE_URL,
  idOf,
  onOrder,
  PAY,
  SAMOVAR,
  type Shop,
  shopSuite,
  TEA,
  TEA_THEN_TEAPOT,
  TEAPOT,
  TOM,
  until,
} from './shop.js'

const test = shopSuite('transactions')

const REFUSAL = '__typename ... on Refusal { message }'
const NO_SAMOVAR = { __typename: 'OutOfStock', message: 'The stock of Samovar is 0.' }

/** The response to an operation that must leave the database as it was. */
async function undone(shop: Shop, query: string) {
  const before = await shop.state()
  const response = await shop.send(query, TOM)
  assert.equal([await shop.state(), shop.receipts], [before, []])
  return response
}

function onlyErrorOf({ data, errors }: { data: unknown; errors: Record<string, never>[] }) {
  assert.is(data, null)
  assert.is(errors.length, 1)
  const [{ message, path, extensions }] = errors
  return { message, path, ...(extensions as { code?: string; result?: unknown }) }
}

test('with no error and no Left, everything is kept', async ({ ask, sql }) => {
  const paid = 'pay { ... on Order { status total } }'
  const checkout = `mutation { openOrder { a: ${addLine(TEA, 3)} b: ${addLine(TEAPOT)} ${paid} } }`
  assert.equal((await ask(checkout, TOM)).openOrder.pay, { status: 'PAID', total: '37.29' })
  const kept = `SELECT status, product_id, quantity, stock FROM orders
    JOIN lines ON order_id = orders.id JOIN products ON product_id = products.id
    WHERE orders.id = 3 AND paid_at IS NOT NULL ORDER BY lines.id`
  assert.equal(await sql(kept), [
    { status: 'PAID', product_id: 1, quantity: 3, stock: 47 },
    { status: 'PAID', product_id: 2, quantity: 1, stock: 4 },
  ])
})

test('a mutation that fails undoes the earlier ones, and no later one starts', async (shop) => {
  const steps = `a: ${addLine(TEA)} b: ${addLine(TEA, 0)} c: ${addLine(TEA)}`
  const { code, path } = onlyErrorOf(await undone(shop, onOrder(1, steps)))
  assert.equal([code, path], ['BAD_USER_INPUT', ['order', 'b']])
  assert.is(await shop.drawnFrom('lines_id_seq'), 2)
})

test('so does a nullable field that fails in a result', async (shop) => {
  const pay = 'pay { ... on Order { lines { product { cost } } } }'
  const query = `mutation { a: openOrder { ${addLine(TEA)} ${pay} } b: openOrder { ${PAY} } }`
  const { code, path } = onlyErrorOf(await undone(shop, query))
  assert.equal([code, path], ['FORBIDDEN', ['a', 'pay', 'lines', 0, 'product', 'cost']])
  assert.is(await shop.drawnFrom('orders_id_seq'), 3)
})

test('a Left that is alone, or ends a chain, is in data, and nothing is kept', async (shop) => {
  const refused = addLine(SAMOVAR, 1, REFUSAL)
  assert.equal(await undone(shop, onOrder(1, refused)), {
    data: { order: { addLine: NO_SAMOVAR } },
  })
  const chain = `mutation { openOrder { ${addLine(TEA, 1, `... on OrderMutable { ${refused} }`)} } }`
  assert.equal(await undone(shop, chain), {
    data: { openOrder: { addLine: { addLine: NO_SAMOVAR } } },
  })
})

test('any other Left is a ROLLED_BACK error, and the order is not paid', async (shop) => {
  const [a, b] = [`a: ${addLine(TEA)}`, `b: ${addLine(SAMOVAR, 1, REFUSAL)}`]
  for (const steps of [`${a} ${b} ${PAY}`, `${a} ${b}`, `${b} ${PAY}`]) {
    const { code, path, result } = onlyErrorOf(await undone(shop, onOrder(1, steps)))
    assert.equal([code, path, result], ['ROLLED_BACK', ['order', 'b'], NO_SAMOVAR])
  }
})

test('a mutation sees the row as the one before it left it', async (shop) => {
  const steps = `${PAY} ${addLine(TEA, 1, '... on OrderClosed { status }')}`
  assert.equal(onlyErrorOf(await undone(shop, onOrder(1, steps))).result, { status: 'PAID' })
})

test('a mutation whose order is missing undoes the others', async (shop) => {
  const query = `mutation { openOrder { ${addLine(TEA)} } order(id: "${idOf('Order', 99)}") { ${PAY} } }`
  assert.is(onlyErrorOf(await undone(shop, query)).code, 'NOT_FOUND')
})

test('a client learns the id of the order that it opened', async ({ ask }) => {
  const { openOrder } = await ask(
    `mutation { openOrder { ${addLine(TEA)} read { id total } } }`,
    TOM,
  )
  assert.equal(openOrder.read, { id: idOf('Order', 3), total: '4.10' })
})

test('a commit that fails is reported, and masked', async (shop) => {
  await shop.refuseWrites({ atCommit: true })
  const { message, path } = onlyErrorOf(await undone(shop, CHECKOUT))
  assert.equal([message, path], ['Unexpected error.', undefined])
  assert.is(shop.masked.length, 1)
  assert.is(await shop.drawnFrom('lines_id_seq'), 2)
})

test('an operation that passes a limit is undone', async (shop) => {
  await shop.sql(`INSERT INTO lines (order_id, product_id, quantity, unit_price)
    SELECT 1, 1, 1, 4.10 FROM generate_series(1, 400)`)
  const pay = 'pay { ... on Order { lines { order { lines { quantity } } } } }'
  assert.is(onlyErrorOf(await undone(shop, onOrder(1, pay))).code, 'LIMIT_EXCEEDED')
})

test('a client that hangs up leaves nothing, and no open transaction', async (shop) => {
  const before = await shop.state()
  const client = new AbortController()
  await shop.whileTeapotIsLocked(async () => {
    shop.statements.length = 0
    const arrived = once(shop.server, 'request')
    const sent = shop.send(TEA_THEN_TEAPOT, TOM, client.signal).catch((error) => error.name)
    const [, response] = await arrived
    // PGlite has one connection, so there the request waits at its first statement.
    if (DATABASE_URL) await shop.untilOneWaits()
    else await until(() => shop.statements.length)
    client.abort()
    await once(response, 'close')
    assert.is(await sent, 'AbortError')
  })
  await shop.untilNoneIsOpen()
  // It takes its turn behind whatever is left of the checkout.
  await shop.ask('{ me { name } }', TOM)
  assert.equal(await shop.state(), before)
})

for (const [place, atCommit] of [
  ['a statement', false],
  ['the commit', true],
] as const) {
  test(`a serialization failure at ${place} is retried, and the last try answers`, async (shop) => {
    // A checkout writes four rows. These are the last of the first try and the second of the next.
    await shop.refuseWrites({ when: 'n IN (4, 6)', code: '40001', atCommit })
    const query = `mutation { openOrder { ${addLine(TEA)} pay { ... on Order { id } } } }`
    assert.is(atob((await shop.ask(query, TOM)).openOrder.pay.id), 'Order:5')
    assert.equal(await shop.sql('SELECT id FROM orders WHERE id > 2'), [{ id: 5 }])
    assert.is(await shop.value('SELECT stock FROM products WHERE id = 1'), 49)
    assert.equal([shop.masked, shop.receipts], [[], [5]])
  })
}

test('a conflict that never clears is given up', async (shop) => {
  await shop.refuseWrites({ code: '40P01' })
  assert.is(onlyErrorOf(await undone(shop, CHECKOUT)).code, 'CONFLICT')
  assert.is(await shop.drawnFrom('fault_count'), 60)
})

test.run()
