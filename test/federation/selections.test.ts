import {
  dateTime,
  id,
  int,
  interfaceOf,
  list,
  nullable,
  obj,
  query,
  string,
  validated,
  withoutTags,
} from 'graphql-twofold'
import {
  byType,
  entityOf,
  external,
  foldSubgraph,
  requires,
  withArgs,
} from 'graphql-twofold/federation'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { z } from 'zod'
import { executors, runOurs } from '../support/results.js'
import { askEntities, definitionsOf, EmptyRoot, failuresOf, problemsOf } from './support.js'

const Parcel = interfaceOf('Parcel').fields(() => ({ weight: query(int) }))
const Box = obj('Box')
  .implements(Parcel)
  .fields(() => ({ packed_at: query(dateTime), side: query(int, { args: { unit: string } }) }))
const Bag = obj('Bag')
  .with({ meta: { tags: ['soft'] } })
  .implements(Parcel)
  .fields(() => ({ color: query(string) }))

function optionsFor(fields) {
  const needed = requires(fields)
  const Order = obj('Order').fields(() => ({
    id: query(id),
    price: external(int, { args: { in_currency: string, on: nullable(dateTime) } }),
    parcel: external(nullable(Parcel)),
    box: external(Box),
    seen: query(nullable(string), {
      directives: [needed],
      resolve: (_, __, ctx) => JSON.stringify(needed.of(ctx)),
    }),
  }))
  const entities = [entityOf(Order, { key: { id }, load: (keys) => keys })]
  return { Order, options: { name: 'shipping', types: [Box, Bag], entities } }
}

const subgraphOf = (fields) => foldSubgraph(EmptyRoot, optionsFor(fields).options)

test("arguments and fragments are printed in the schema's names, and text stays text", async () => {
  const { Order } = await definitionsOf(
    subgraphOf({
      price: withArgs(int, { in_currency: '") id', on: new Date(0) }),
      parcel: nullable(
        byType({ Box: { side: withArgs(int, { unit: 'cm' }) }, Bag: {} }, { weight: int }),
      ),
    }),
  )
  assert.is(
    JSON.parse(/@requires\(fields: (".*")\)/.exec(Order)[1]),
    'price(inCurrency: "\\") id", on: "1970-01-01T00:00:00.000Z") parcel { weight ... on Box { __typename side(unit: "cm") } ... on Bag { __typename } }',
  )
})

for (const [name, run] of executors) {
  test(`each value is decoded and checked as its own type, on ${name}`, async () => {
    const weight = validated(int, z.number().positive('Too light.'))
    const schema = subgraphOf({
      parcel: nullable(byType({ Box: { packed_at: dateTime } }, { weight })),
    })
    const parcels = [
      { __typename: 'Box', weight: 1, packedAt: '1970-01-01T01:00:00+01:00' },
      { __typename: 'Bag', weight: 2, packedAt: 'ignored' },
      { __typename: 'constructor', weight: 2 },
      { weight: 3 },
      null,
      { __typename: 'Box', weight: 1 },
      { __typename: 'Bag', weight: 0 },
      [],
    ]
    const all = parcels.map((parcel) => ({ __typename: 'Order', id: 1, parcel }))
    const result = await askEntities(run, schema, '... on Order { seen }', all)
    assert.equal(
      result.data._entities.slice(0, 5).map(({ seen }) => JSON.parse(seen).parcel),
      [
        { __typename: 'Box', weight: 1, packed_at: '1970-01-01T00:00:00.000Z' },
        { weight: 2 },
        { weight: 2 },
        { weight: 3 },
        null,
      ],
    )
    assert.equal(failuresOf(result), [
      '5.seen: Invalid input. parcel.packedAt: Expected DateTime.',
      '6.seen: Invalid input. parcel.weight: Too light.',
      '7.seen: Invalid input. parcel: Expected an object.',
    ])
  })
}

test("outside _entities a source's member serves, unless its type or its arguments are unknown", async () => {
  async function seen(fields, source) {
    const { Order, options } = optionsFor(fields)
    const root = obj('Root').fields(() => ({ order: query(Order, { resolve: () => source }) }))
    const { data, errors } = await runOurs(foldSubgraph(root, options), '{ order { seen } }')
    return errors?.[0].message ?? JSON.parse(data.order.seen)
  }
  const colored = { parcel: byType({ Bag: { color: string } }) }
  const parcel = { __typename: 'Bag', color: 'red' }
  assert.equal(await seen(colored, { parcel }), { parcel })
  assert.match(await seen(colored, { parcel: { color: 'red' } }), 'requires parcel of another')
  const priced = { price: withArgs(int, { in_currency: 'USD' }) }
  assert.match(await seen(priced, { price: 1 }), 'requires price of another')
})

test('wrong arguments and fragments are problems of the fold', () => {
  for (const [fields, text, filter] of [
    [{ price: int }, 'Order.price needs arguments. In requires, write withArgs'],
    [{ price: withArgs(int, {}) }, 'Order.price needs the argument "in_currency".'],
    [{ price: withArgs(int, { in_currency: 1 }) }, '"in_currency" of Order.price does not fit'],
    [{ price: withArgs(int, { in_currency: '', at: 1 }) }, 'Order.price has no argument "at".'],
    [{ parcel: byType({ Tube: {} }) }, 'Parcel has no object type "Tube" here.'],
    [{ parcel: byType({ Bag: { side: int } }) }, 'Bag has no field "side".'],
    [{ parcel: byType({ Bag: {} }, { color: string }) }, 'Parcel has no field "color".'],
    [{ box: byType({ Box: {} }) }, 'Order.box is of the object type Box.'],
    [{ parcel: list(byType({ Bag: {} })) }, 'Order.parcel is no list.'],
    [{ parcel: byType({ Bag: { color: string } }) }, 'Bag.color is hidden.', withoutTags('soft')],
  ]) {
    const problems = problemsOf(EmptyRoot, { ...optionsFor(fields).options, filter })
    assert.is(problems.length, 1, `${text} ${problems}`)
    assert.match(problems[0], 'Order.seen @requires: ')
    assert.match(problems[0], text)
  }
  assert.throws(() => withArgs(int, undefined), /needs an object of arguments/)
  assert.throws(() => byType({ Box: int }), /needs records of codecs/)
  assert.throws(() => byType({}), /at least one type/)
})

test.run()
