// The options of `strict`, in subgraphs behind both gateways.
import { guardOf, id, int, nullable, obj, query, string } from 'graphql-twofold'
import { entityOf, foldSubgraph } from 'graphql-twofold/federation'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { dataOf } from '../support/results.js'
import { behindEachGateway } from './support.js'

const anyone = guardOf(() => ({}))
const chained = { meta: { RESOLVE_TO_MUTABLE: true } }

/** Both have a twin of `Order`, and so a `read`. */
function subgraphs() {
  const Order = obj('Order').fields(() => ({
    id: query(id),
    lines: query(int),
    addLine: anyone.mutation(Order, {
      ...chained,
      resolve: (order) => ({ ...order, lines: order.lines + 1 }),
    }),
  }))
  const Orders = obj('Orders').fields(() => ({
    order: query(nullable(Order), { args: { id }, resolve: () => null }),
    open: anyone.mutation(Order, { ...chained, resolve: () => ({ id: '7', lines: 0 }) }),
  }))
  const Shipped = obj('Order').fields(() => ({
    id: query(id),
    carrier: query(string, { resolve: ({ id }) => `carrier ${id}` }),
    ship: anyone.mutation(int, { resolve: () => 1 }),
  }))
  const Shipping = obj('Shipping').fields(() => ({
    parcel: query(Shipped, { resolve: () => ({ id: '8' }) }),
  }))
  const subgraph = (name, root, type) =>
    foldSubgraph(root, {
      name,
      strict: true,
      entities: [
        entityOf(type, { key: { id }, load: (keys) => keys.map((key) => ({ ...key, lines: 5 })) }),
      ],
    })
  return {
    orders: subgraph('orders', Orders, Order),
    shipping: subgraph('shipping', Shipping, Shipped),
  }
}

test('read gives the entity, with the fields of other subgraphs, and a missing target fails', () =>
  behindEachGateway(subgraphs(), async (ask) => {
    assert.equal(
      dataOf(
        await ask(
          'mutation { open { addLine { read { id lines carrier } } } parcel { ship read { lines } } }',
        ),
      ),
      {
        open: { addLine: { read: { id: '7', lines: 1, carrier: 'carrier 7' } } },
        parcel: { ship: 1, read: { lines: 5 } },
      },
    )
    const { errors } = await ask('mutation { order(id: 9) { read { id } } }')
    assert.is(errors[0].extensions.code, 'NOT_FOUND')
  }))

test.run()
