import * as assert from 'uvu/assert'
import { addLine, idOf, onOrder, PAY, ROB, STAFF, shopSuite, TEA, TEAPOT, TOM } from './shop.js'

const test = shopSuite('the API')

const onTea = (selection: string) => `mutation { product(id: "${TEA}") { ${selection} } }`
const numbersOf = ({ edges }: { edges: { node: { id: string } }[] }) =>
  edges.map(({ node }) => Number(atob(node.id).split(':')[1]))

test('the roots have the standard names, and no list or relation leads to a mutation', async ({
  ask,
}) => {
  const { __schema } = await ask(`{ __schema {
    queryType { name } mutationType { name } subscriptionType { name } types { name fields { name } }
  } }`)
  const { types, ...roots } = __schema
  assert.equal(Object.values(roots), [
    { name: 'Query' },
    { name: 'Mutation' },
    { name: 'Subscription' },
  ])
  const fieldsOf = (type: string) =>
    types.find(({ name }) => name === type).fields.map(({ name }) => name)
  assert.equal(['Mutation', 'CustomerMutable', 'OrderMutable'].map(fieldsOf), [
    ['node', 'nodes', 'me', 'product', 'order', 'signUp', 'addProduct', 'openOrder'],
    ['rename', 'read'],
    ['addLine', 'pay', 'cancel', 'read'],
  ])
})

test('a new customer can sign in, and text is stored as it is, or refused', async (shop) => {
  const name = `'); DROP TABLE orders; -- <b>é💥</b>`
  const { signUp } = await shop.ask('mutation { signUp(name: " Eve ") { name number isStaff } }')
  assert.equal(signUp, { name: 'Eve', number: 4, isStaff: false })
  await shop.ask(`mutation { me { rename(name: "${name}") { name } } }`, 4)
  assert.equal(await shop.ask('{ me { name } }', 4), { me: { name } })
  for (const bad of [' ', 'a\\u0000b', 'a'.repeat(101)]) {
    assert.is(await shop.codeOf(`mutation { signUp(name: "${bad}") { id } }`), 'BAD_USER_INPUT')
  }
})

test('guards and owners hold on every way to a mutation', async ({ codeOf, state }) => {
  const before = await state()
  const viaNode = (type: string, selection: string) =>
    `mutation { node(id: "${idOf(type, 1)}") { ... on ${type}Mutable { ${selection} } } }`
  const restock = 'restock(quantity: 1) { stock }'
  for (const [query, customer, code] of [
    [`mutation { openOrder { ${PAY} } }`, undefined, 'UNAUTHENTICATED'],
    [onOrder(1, PAY), 99, 'UNAUTHENTICATED'],
    [onOrder(1, PAY), "1' OR '1", 'UNAUTHENTICATED'],
    [viaNode('Product', restock), undefined, 'UNAUTHENTICATED'],
    [onTea(restock), TOM, 'FORBIDDEN'],
    [onTea('setPrice(price: "0.00") { price }'), TOM, 'FORBIDDEN'],
    ['mutation { addProduct(name: "Cup", price: "1.00") { id } }', TOM, 'FORBIDDEN'],
    [onOrder(1, PAY), STAFF, 'FORBIDDEN'],
    [onOrder(1, addLine(TEA)), STAFF, 'FORBIDDEN'],
    [viaNode('Order', 'cancel { __typename }'), STAFF, 'FORBIDDEN'],
    [viaNode('Customer', 'rename(name: "X") { name }'), STAFF, 'FORBIDDEN'],
    ['{ customers { totalCount } }', TOM, 'FORBIDDEN'],
    ['{ orders { totalCount } }', TOM, 'FORBIDDEN'],
  ] as const) {
    assert.is(await codeOf(query, customer), code, query)
  }
  assert.equal(await state(), before)
})

test('node finds what the client may read, and nothing else', async ({ ask, codeOf }) => {
  async function typesFor(customer?: number) {
    const ids = ['Product', 'Customer', 'Order'].map((type) => idOf(type, 1))
    const fields = ids.map((id, index) => `n${index}: node(id: "${id}") { id }`)
    const nodes = Object.values<{ id: string }>(await ask(`{ ${fields} }`, customer))
    return nodes.map((node) => node && atob(node.id))
  }
  for (const customer of [TOM, STAFF]) {
    assert.equal(await typesFor(customer), ['Product:1', 'Customer:1', 'Order:1'])
  }
  for (const customer of [ROB, undefined]) {
    assert.equal(await typesFor(customer), ['Product:1', null, null])
  }
  assert.is(await codeOf(onOrder(1, PAY), ROB), 'NOT_FOUND')
  for (const id of ['Product:99', 'Product:x', 'Product:1.5', 'Order:99999999999', 'Nothing:1']) {
    assert.equal(await ask(`{ node(id: "${btoa(id)}") { id } }`, STAFF), { node: null })
  }
})

test('money is exact, and a line keeps its price', async ({ ask, codeOf }) => {
  await ask(
    onTea('setPrice(price: "9999999999.99") { price } restock(quantity: 10000) { stock }'),
    STAFF,
  )
  const pay = 'pay { ... on Order { total lines { unitPrice } } }'
  assert.equal((await ask(onOrder(1, `${addLine(TEA, 9999)} ${pay}`), TOM)).order.pay, {
    total: '99989999999904.11',
    lines: [{ unitPrice: '4.10' }, { unitPrice: '9999999999.99' }],
  })
  assert.equal(
    await ask(`{ order(id: "${idOf('Order', 2)}") { total lines { quantity } } }`, TOM),
    {
      order: { total: '0.00', lines: [] },
    },
  )
  const { addProduct } = await ask(
    'mutation { addProduct(name: "Cup", price: "0.10") { price cost stock } }',
    STAFF,
  )
  assert.equal(addProduct, { price: '0.10', cost: null, stock: 0 })
  for (const price of ['4.1', '"4.105"', '"-1.00"', '"NaN"', '"10000000000.00"']) {
    assert.is(await codeOf(onTea(`setPrice(price: ${price}) { price }`), STAFF), 'BAD_USER_INPUT')
  }
})

test('each refusal has its type, and a cancelled order gives its items back', async (shop) => {
  async function typeOf(order: number, mutation: string) {
    const data = await shop.ask(onOrder(order, `result: ${mutation}`), TOM)
    return data.order.result.__typename
  }
  const stocks = () => shop.value('SELECT json_agg(stock ORDER BY id) FROM products')
  const cancel = 'cancel { __typename }'
  assert.is(await typeOf(2, PAY), 'EmptyOrder')
  assert.is(await typeOf(2, addLine(idOf('Product', 99))), 'UnknownProduct')
  assert.is(await typeOf(2, addLine(TEAPOT, 6)), 'OutOfStock')
  await shop.ask(onOrder(2, `a: ${addLine(TEAPOT, 2)} b: ${addLine(TEAPOT, 3)}`), TOM)
  assert.equal(await stocks(), [50, 0, 0])
  assert.is(await typeOf(2, cancel), 'Order')
  for (const mutation of [cancel, PAY, addLine(TEA)]) {
    assert.is(await typeOf(2, mutation), 'OrderClosed')
  }
  assert.equal(await stocks(), [50, 5, 0])
})

test('pages run both ways, at the root and for each customer, with a count of all', async (shop) => {
  // Tom has the orders 1, 2, 4, 6 and 8, and Rob has 3, 5 and 7.
  await shop.sql('INSERT INTO orders (customer_id) SELECT 1 + n % 2 FROM generate_series(3, 8) n')
  const page = 'totalCount edges { node { id } } pageInfo { endCursor hasNextPage hasPreviousPage }'
  const ofAll = async (args: string) =>
    (await shop.ask(`{ orders(${args}) { ${page} } }`, STAFF)).orders
  async function ofEach(args: string) {
    const query = `{ customers { edges { node { orders(${args}) { ${page} } } } } }`
    const { edges } = (await shop.ask(query, STAFF)).customers
    return edges.map(({ node: { orders } }) => {
      const { hasNextPage, hasPreviousPage } = orders.pageInfo
      return [numbersOf(orders), orders.totalCount, hasNextPage || hasPreviousPage]
    })
  }
  const first = await ofAll('first: 5')
  assert.equal(
    [numbersOf(first), first.totalCount, first.pageInfo.hasNextPage],
    [[1, 2, 3, 4, 5], 8, true],
  )
  const cursor = `"${first.pageInfo.endCursor}"`
  assert.equal(numbersOf(await ofAll(`first: 5, after: ${cursor}`)), [6, 7, 8])
  assert.equal(numbersOf(await ofAll(`last: 2, before: ${cursor}`)), [3, 4])
  assert.equal(await ofEach('first: 3'), [
    [[1, 2, 4], 5, true],
    [[3, 5, 7], 3, false],
    [[], 0, false],
  ])
  assert.equal(await ofEach(`first: 1, after: ${cursor}`), [
    [[6], 5, true],
    [[7], 3, false],
    [[], 0, false],
  ])
  assert.equal(await ofEach(`last: 2, before: ${cursor}`), [
    [[2, 4], 5, true],
    [[3], 3, false],
    [[], 0, false],
  ])
  for (const args of ['first: -1', 'first: 101', 'after: "x"']) {
    for (const query of [
      `{ products(${args}) { totalCount } }`,
      `{ me { orders(${args}) { totalCount } } }`,
    ]) {
      assert.is(await shop.codeOf(query, TOM), 'BAD_USER_INPUT')
    }
  }
})

test('30 customers with their orders, lines and products take a statement for each field', async (shop) => {
  await shop.sql(`DO $$ BEGIN
    INSERT INTO customers (name) SELECT 'Customer ' || n FROM generate_series(4, 33) n;
    INSERT INTO orders (customer_id) SELECT id FROM customers, generate_series(1, 2) WHERE id > 3;
    INSERT INTO lines (order_id, product_id, quantity, unit_price)
      SELECT id, 1 + customer_id % 2, customer_id, 1 FROM orders WHERE id > 2;
  END $$`)
  const order = 'total customer { name } lines { product { name } }'
  const orders = `orders { totalCount edges { node { ${order} } } }`
  shop.statements.length = 0
  const data = await shop.ask(`{ customers(last: 30) { edges { node { ${orders} } } } }`, STAFF)
  // The viewer, and then customers, orders, totalCount, total, customer, lines and product.
  assert.ok(shop.statements.length <= 8, shop.statements.join('\n'))
  const edges = Array.from({ length: 30 }, (_, index) => {
    const lines = [{ product: { name: index % 2 ? 'Teapot' : 'Tea' } }]
    const node = { total: `${index + 4}.00`, customer: { name: `Customer ${index + 4}` }, lines }
    return { node: { orders: { totalCount: 2, edges: [{ node }, { node }] } } }
  })
  assert.equal(data, { customers: { edges } })
})

test.run()
