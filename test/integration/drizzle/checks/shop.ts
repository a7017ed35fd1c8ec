import { executor } from 'graphql-twofold'
import * as assert from 'uvu/assert'
import { shopOf } from '../shop/schema.js'
import * as sqliteTables from '../shop/sqlite-tables.js'
import * as postgresTables from '../shop/tables.js'
import { type Checks, type TestDatabase, upTo } from '../support/test-database.js'

/** Order ids lie past the integers that a `number` holds. */
const orderId = (number: number) => 2n ** 60n + BigInt(number)
const idOf = (type: string, id: unknown) => btoa(`${type}:${id}`)
const order = (number: number) => idOf('Order', orderId(number))
const nodesOf = ({ edges }) => edges.map(({ node }) => node)

/** Shop 1 has `size` customers, of four orders each, and a deleted one. Shop 2 has one of everything. */
async function openShop(database: TestDatabase, size = 2) {
  const { isPostgres, run, create } = database
  const tables = isPostgres ? postgresTables : (sqliteTables as never)
  const customer = (id: number, more = {}) => ({
    id,
    shopId: 1,
    name: `c${id}`,
    email: `c${id}@example.com`,
    ...more,
  })
  const numbers = upTo(size * 4)
  if (isPostgres) {
    await run('drop type if exists orders_status cascade')
    await run("create type orders_status as enum ('open', 'on hold', 'paid')")
  }
  await create(tables.customers, [
    ...upTo(size).map((id) => customer(id, { referrerId: [null, 1, 900][id - 1] ?? null })),
    customer(900, { deletedAt: new Date() }),
    customer(901, { shopId: 2 }),
  ])
  await create(tables.products, [
    { sku: 'tea', shopId: 1, name: 'Tea', price: '4.95', availableOn: '2024-02-29' },
    { sku: 'pot', shopId: 1, name: 'Pot', price: '19.99' },
    { sku: 'rum', shopId: 2, name: 'Rum', price: '25.25' },
  ])
  await create(tables.orders, [
    ...numbers.map((number) => ({
      id: orderId(number),
      shopId: 1,
      customerId: Math.ceil(number / 4),
      status: number % 4 === 2 ? 'on hold' : 'open',
      placedAt: new Date(number * 1000),
    })),
    { id: orderId(9001), shopId: 2, customerId: 1, placedAt: new Date() },
  ])
  await create(tables.lines, [
    ...numbers.map((number) => ({
      orderId: orderId(number),
      position: 1,
      sku: 'tea',
      quantity: number,
    })),
    { orderId: orderId(1), position: 2, sku: 'pot', quantity: 20 },
    { orderId: orderId(1), position: 3, sku: 'tea', quantity: 30 },
    { orderId: orderId(9001), position: 1, sku: 'rum', quantity: 1 },
  ])
  const { execute } = executor(shopOf(tables, database.hasTransactions))
  async function send(source: string, variables = {}, clerk = 'Ann') {
    const context = { db: database.db, shopId: 1, clerk }
    return JSON.parse(JSON.stringify(await execute(source, { variables, context })))
  }
  async function ask(source: string, variables = {}) {
    const { data, errors } = await send(source, variables)
    assert.equal(errors, undefined)
    return data
  }
  return { send, ask }
}

export const shopChecks: Checks = {
  async 'four levels take one statement, whatever the number of rows'(database) {
    for (const size of [2, 100]) {
      const { ask } = await openShop(database, size)
      const [{ customers }, statements] = await database.watch(() =>
        ask(
          '{ customers { edges { node { orders(first: 3) { edges { node { lines { quantity product { name } } } } } } } } }',
        ),
      )
      assert.is(statements.length, 1)
      assert.equal(
        nodesOf(customers).map(({ orders }) => nodesOf(orders).map(({ lines }) => lines)),
        upTo(size).map((id) =>
          [0, 1, 2].map((back) => [{ quantity: id * 4 - back, product: { name: 'Tea' } }]),
        ),
      )
    }
  },

  async 'totalCount joins the statement, and only when selected'(database) {
    const { ask } = await openShop(database)
    const source = (fields: string) =>
      `{ customers { edges { node { orders(first: 1, status: OPEN) { ${fields} } } } } }`
    const [, without] = await database.watch(() => ask(source('pageInfo { hasNextPage }')))
    const [{ customers }, counted] = await database.watch(() =>
      ask(source('totalCount again: totalCount')),
    )
    const counts = (statements) => statements.map(({ text }) => text.split('count(*)').length - 1)
    assert.equal([counts(without), counts(counted)], [[0], [1]])
    assert.equal(nodesOf(customers), Array(2).fill({ orders: { totalCount: 3, again: 3 } }))
  },

  async 'no way leads to a row of another tenant, or to a deleted one'(database) {
    const { ask } = await openShop(database, 3)
    const ids = [
      idOf('Customer', 900),
      idOf('Customer', 901),
      idOf('Product', 'rum'),
      order(9001),
      idOf('Line', `["${orderId(9001)}","1"]`),
    ]
    const data = await ask(
      `query ($ids: [ID!]!) {
        nodes(ids: $ids) { id }
        order(id: "${order(9001)}") { id }
        a: named(name: "c901") { id } b: named(name: "c900@example.com") { id } c: named(name: "c2") { name }
        customers { totalCount edges { node { orderCount referrer { name } lastOrder { id } } } }
      }`,
      { ids },
    )
    assert.equal(
      [data.nodes, data.order, data.a, data.b, data.c],
      [Array(5).fill(null), null, [], [], [{ name: 'c2' }]],
    )
    assert.is(data.customers.totalCount, 3)
    assert.equal(
      nodesOf(data.customers),
      [null, { name: 'c1' }, null].map((referrer, index) => ({
        orderCount: 4,
        referrer,
        lastOrder: { id: order(index * 4 + 4) },
      })),
    )
  },

  async 'a many-to-many relation gives a row once, however often it is linked'(database) {
    const { ask } = await openShop(database)
    const [data, statements] = await database.watch(() =>
      ask(
        `{ order(id: "${order(1)}") { products { name orders(first: 2) { totalCount edges { node { id status } } } } } }`,
      ),
    )
    const [first, second] = [
      { id: order(1), status: 'OPEN' },
      { id: order(2), status: 'ON_HOLD' },
    ]
    assert.equal(
      data.order.products.map(({ name, orders }) => [name, orders.totalCount, nodesOf(orders)]),
      [
        ['Tea', 8, [first, second]],
        ['Pot', 1, [first]],
      ],
    )
    assert.is(statements.length, 2)
  },

  async 'nodes loads each type once, by keys of any kind'(database) {
    const { ask } = await openShop(database)
    const {
      order: { lines },
    } = await ask(`{ order(id: "${order(1)}") { lines { id product { id } } } }`)
    const ids = [
      order(2),
      lines[1].id,
      lines[1].product.id,
      idOf('Customer', 2),
      order(1),
      lines[2].id,
    ]
    const [{ nodes }, statements] = await database.watch(() =>
      ask('query ($ids: [ID!]!) { nodes(ids: $ids) { id __typename ... on Line { quantity } } }', {
        ids,
      }),
    )
    assert.equal(
      nodes.map(({ id }) => id),
      ids,
    )
    assert.equal(
      nodes.map((node) => node.quantity ?? node.__typename),
      ['Order', 20, 'Product', 'Customer', 'Order', 30],
    )
    assert.is(statements.length, 4)
  },

  async 'an id that cannot be a key finds nothing'(database) {
    const { ask } = await openShop(database)
    const texts = [
      '',
      ' 1',
      '01',
      '1.0',
      '1.5',
      '1e0',
      'NaN',
      'Infinity',
      '2147483648',
      '9'.repeat(19),
      '9'.repeat(2000),
      "1' or '1'='1",
      'tea\0',
      '\0',
      '[]',
      '["1"]',
      '["x","1"]',
      `["${orderId(1)}",1]`,
      `["${orderId(1)}","99999999999"]`,
      `[ "${orderId(1)}", "1" ]`,
      'null',
    ]
    for (const type of ['Customer', 'Order', 'Product', 'Line', 'Root']) {
      const ids = texts.map((text) => idOf(type, text))
      const { nodes } = await ask('query ($ids: [ID!]!) { nodes(ids: $ids) { id } }', { ids })
      assert.equal(
        nodes,
        ids.map(() => null),
      )
    }
  },

  async 'guards and readOnly hold on columns and relations, through node too'(database) {
    const { send } = await openShop(database)
    for (const [id, selection] of [
      [idOf('Customer', 1), 'Customer { email }'],
      [idOf('Product', 'tea'), 'Product { orders { totalCount } }'],
    ]) {
      const [{ errors }, statements] = await database.watch(() =>
        send(`{ node(id: "${id}") { ... on ${selection} } }`, {}, ''),
      )
      assert.equal([errors[0].message, statements.length], ['Staff only.', 1])
    }
    const { errors } = await send(
      `mutation { order(id: "${order(5)}") { customer { referrer { __typename } } } }`,
    )
    assert.match(errors[0].message, 'Cannot query field "referrer"')
  },

  async 'a cursor of another order, or of another table, is refused'(database) {
    const { ask, send } = await openShop(database)
    const page = 'pageInfo { endCursor } edges { node { name } }'
    const { products } = await ask(`{ products(first: 1, order: DEAREST) { ${page} } }`)
    const after = `after: "${products.pageInfo.endCursor}"`
    assert.equal(
      nodesOf((await ask(`{ products(order: DEAREST, ${after}) { ${page} } }`)).products),
      [{ name: 'Tea' }],
    )
    for (const field of [
      `products(order: NAME, ${after})`,
      `products(${after})`,
      `customers(${after})`,
    ]) {
      const [{ errors }, statements] = await database.watch(() => send(`{ ${field} { ${page} } }`))
      assert.equal(errors[0].extensions.issues, [
        { path: ['after'], message: 'Expected a cursor of this connection.' },
      ])
      assert.equal(statements, [])
    }
  },

  async 'an insert gets its defaults, and a patch changes what it has'(database) {
    const { ask, send } = await openShop(database)
    const fields = '{ name price stock availableOn }'
    const cup = { name: 'Cup', price: '7.25', stock: 0, availableOn: '2025-01-31' }
    const added = await ask(
      `mutation { addProduct(product: { sku: "cup", name: "Cup", price: "7.25", availableOn: "2025-01-31" }) ${fields} }`,
    )
    assert.equal(added.addProduct, cup)
    const patching = (...patches: string[]) =>
      `mutation { node(id: "${idOf('Product', 'cup')}") { ... on ProductMutable {
        ${patches.map((patch, index) => `p${index}: update(patch: ${patch}) ${fields}`).join(' ')} } } }`
    const { node } = await ask(patching('{}', '{ name: "Mug" }', '{ availableOn: null }'))
    assert.equal(Object.values(node), [
      cup,
      { ...cup, name: 'Mug' },
      { ...cup, name: 'Mug', availableOn: null },
    ])
    const { errors } = await send(patching('{ name: null }'))
    assert.equal(errors[0].extensions.issues[0].path, ['patch', 'name'])
  },

  async 'relations join the transaction, and a row from node is reloaded'(database) {
    const { ask, send } = await openShop(database)
    const addLine = (position: number) =>
      `addLine(sku: "${idOf('Product', 'pot')}", position: ${position}, quantity: 7) { lines { quantity } }`
    const changing = (fields: string) =>
      `mutation { node(id: "${order(3)}") { ... on OrderMutable { ${fields} } } }`
    const { node } = await ask(changing(addLine(2)))
    assert.equal(node.addLine.lines, [{ quantity: 3 }, { quantity: 7 }])
    const { errors } = await send(changing(`pay { status } ${addLine(3)}`))
    assert.is(errors[0].message, 'This order is not open.')
    const after = await ask(`{ order(id: "${order(3)}") { status } }`)
    assert.is(after.order.status, database.hasTransactions ? 'OPEN' : 'PAID')
  },

  async 'a row that has left its condition is gone for the next mutation'(database) {
    const { send } = await openShop(database)
    const { errors } = await send(
      `mutation { order(id: "${order(1)}") { customer { a: remove { name } b: remove { name } } } }`,
    )
    assert.equal([errors[0].path.at(-1), errors[0].extensions.code], ['b', 'NOT_FOUND'])
  },

  async "a client's values are parameters, and never text of a statement"(database) {
    const { ask } = await openShop(database)
    const name = "it's $1 ?"
    const [, statements] = await database.watch(() =>
      ask(
        `query ($name: String!) { named(name: $name) { id } node(id: "${idOf('Product', name)}") { id } }`,
        { name },
      ),
    )
    assert.equal(
      statements.map(({ text, parameters }) => [text.includes("it'"), parameters.includes(name)]),
      Array(2).fill([false, true]),
    )
  },
}
