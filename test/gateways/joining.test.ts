// Subgraphs that lean on each other, composed by both libraries and run behind both gateways.
import {
  enumOf,
  float,
  id,
  inputOf,
  int,
  interfaceOf,
  list,
  mutation,
  nullable,
  obj,
  query,
  string,
  unionOf,
} from 'graphql-twofold'
import {
  byType,
  entityOf,
  external,
  foldSubgraph,
  inaccessible,
  interfaceObject,
  requires,
  shareable,
  withArgs,
} from 'graphql-twofold/federation'
import { globalIdOf, Node, nodeFields, nodeLoader, toGlobalId } from 'graphql-twofold/relay'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { dataOf } from '../support/results.js'
import { behindEachGateway } from './support.js'

const rootOf = (fields = {}) => obj('Root').fields(() => fields)
const giving = (type, value) => query(type, { resolve: () => value })
const byId = (type, load = (keys) => keys) => entityOf(type, { key: { id }, load })
const from = (needed, type, compute) =>
  query(type, { directives: [needed], resolve: (_, __, ctx) => compute(needed.of(ctx)) })

test('a requires gives arguments, at any depth', async () => {
  const Currency = enumOf('Currency', { EUR: 1, USD: 2 })
  const Match = inputOf('Match', () => ({ starts_with: string }))
  const priceArgs = { args: { in_currency: Currency } }
  const notesArgs = { args: { match: Match } }
  const Note = obj('Note')
    .with({ directives: [shareable()] })
    .fields(() => ({ text: query(string) }))
  const Listed = obj('Product').fields(() => ({
    id: query(id),
    price: query(float, { ...priceArgs, resolve: (_, args) => 10 * args.in_currency }),
    notes: query(list(Note), {
      ...notesArgs,
      resolve: (_, { match }) => [{ text: `${match.starts_with}!` }],
    }),
  }))
  const text = inputOf('Text', () => ({ text: string }))
  const Shipped = obj('Product').fields(() => ({
    id: query(id),
    price: external(float, priceArgs),
    notes: external(list(Note), notesArgs),
    fee: from(requires({ price: withArgs(float, { in_currency: 2 }) }), float, (v) => v.price / 4),
    label: from(
      requires({ notes: withArgs(list(text), { match: { starts_with: 'a "é' } }) }),
      string,
      ({ notes }) => notes[0].text,
    ),
  }))
  const schemas = {
    catalog: foldSubgraph(rootOf({ product: giving(Listed, { id: 1 }) }), {
      name: 'catalog',
      entities: [byId(Listed)],
    }),
    shipping: foldSubgraph(rootOf(), { name: 'shipping', entities: [byId(Shipped)] }),
  }
  await behindEachGateway(schemas, async (ask) => {
    assert.equal(dataOf(await ask('{ product { fee label } }')), {
      product: { fee: 5, label: 'a "é!' },
    })
    assert.equal(dataOf(await ask('{ product { euros: price(inCurrency: EUR) fee } }')), {
      product: { euros: 10, fee: 5 },
    })
  })
})

test('a requires has fragments, on an interface and on a union', async () => {
  const shared = { directives: [shareable()] }
  const Parcel = interfaceOf('Parcel').fields(() => ({ weight: query(int) }))
  const [Box, Tube, Bag] = Object.entries({
    Box: 'inner_volume',
    Tube: 'length',
    Bag: 'color',
  }).map(([name, key]) =>
    obj(name)
      .with(shared)
      .implements(Parcel)
      .fields(() => ({ [key]: query(int) })),
  )
  const Wrap = unionOf('Wrap', () => [Box, Tube])
  const box = { __typename: 'Box', weight: 1, inner_volume: 2 }
  const parcels = [
    box,
    { __typename: 'Tube', weight: 3, length: 4 },
    { __typename: 'Bag', weight: 5 },
  ]
  const Placed = obj('Order').fields(() => ({
    id: query(id),
    parcels: giving(list(Parcel), parcels),
    wrap: giving(nullable(Wrap), box),
  }))
  const needsParcels = requires({
    parcels: list(byType({ Box: { inner_volume: int }, Tube: { length: int } }, { weight: int })),
  })
  const needsWrap = requires({ wrap: nullable(byType({ Box: { weight: int }, Tube: {} })) })
  const Shipped = obj('Order').fields(() => ({
    id: query(id),
    parcels: external(list(Parcel)),
    wrap: external(nullable(Wrap)),
    packed: from(needsParcels, string, JSON.stringify),
    wrapped: from(needsWrap, string, JSON.stringify),
  }))
  const schemas = {
    orders: foldSubgraph(rootOf({ order: giving(Placed, { id: 1 }) }), {
      name: 'orders',
      types: [Bag],
      entities: [byId(Placed)],
    }),
    shipping: foldSubgraph(rootOf(), { name: 'shipping', types: [Bag], entities: [byId(Shipped)] }),
  }
  await behindEachGateway(schemas, async (ask, gateway) => {
    const seen = async (field) =>
      JSON.parse(dataOf(await ask(`{ order { ${field} } }`)).order[field])
    assert.equal(await seen('packed'), { parcels: [box, parcels[1], { weight: 5 }] })
    // Hive's gateway fails on any requires of a union, whichever library made the subgraph.
    if (gateway === 'Hive') return
    assert.equal(await seen('wrapped'), { wrap: { __typename: 'Box', weight: 1 } })
  })
})

function mediaSubgraph(title = query(string)) {
  const Media = interfaceOf('Media').fields(() => ({ id: query(id), title }))
  const types = ['Film', 'Song'].map((name) =>
    obj(name)
      .implements(Media)
      .fields(() => ({})),
  )
  const find = (key) => ({ ...key, __typename: key.id === '1' ? 'Film' : 'Song', title: 'Emma' })
  return foldSubgraph(rootOf({ media: giving(Media, find({ id: '1' })) }), {
    name: 'media',
    types,
    entities: [byId(Media, (keys) => keys.map(find))],
  })
}

test('an entity interface whose implementers are all elsewhere is returned, and gets fields', async () => {
  const Media = interfaceOf('Media').fields(() => ({
    id: query(id),
    stars: query(int, { resolve: (media) => +media.id + 2 }),
    rate: mutation(Media, { resolve: (media) => media }),
  }))
  const reviews = foldSubgraph(rootOf({ best: giving(Media, { id: '2' }) }), {
    name: 'reviews',
    entities: [byId(Media)],
  })
  await behindEachGateway({ media: mediaSubgraph(), reviews }, async (ask) => {
    const best = { __typename: 'Song', title: 'Emma', stars: 4 }
    const data = dataOf(
      await ask('{ best { __typename title stars } media { ... on Film { stars } } }'),
    )
    assert.equal(data, { best, media: { stars: 3 } })
    assert.equal(dataOf(await ask('mutation { best { rate { __typename title stars } } }')), {
      best: { rate: best },
    })
  })
})

test('or it stays an interface, for which another subgraph has an interface object', async () => {
  const Media = interfaceOf('Media').fields(() => ({ id: query(id) }))
  const StandIn = obj('Media')
    .with({ directives: [interfaceObject()] })
    .fields(() => ({ id: query(id), stars: query(int) }))
  const schemas = {
    media: foldSubgraph(rootOf({ media: giving(nullable(Media), null) }), {
      name: 'media',
      entities: [entityOf(Media, { key: { id }, load: () => [null], interfaceObject: false })],
    }),
    reviews: foldSubgraph(rootOf({ best: giving(StandIn, { id: '1', stars: 3 }) }), {
      name: 'reviews',
      entities: [byId(StandIn)],
    }),
  }
  await behindEachGateway(schemas, async (ask) => {
    assert.equal(dataOf(await ask('{ media { id } best { id stars } }')), {
      media: null,
      best: { id: '1', stars: 3 },
    })
  })
})

test("an interface's field is inaccessible, alone or with those of its implementers", async () => {
  for (const inherited of [false, undefined]) {
    const media = mediaSubgraph(query(string, { directives: [inaccessible({ inherited })] }))
    await behindEachGateway({ media }, async (ask) => {
      assert.match(
        (await ask('{ media { title } }')).errors[0].message,
        'Cannot query field "title"',
      )
      const { data } = await ask('{ media { ... on Film { title } } }')
      assert.equal(data, inherited === false ? { media: { title: 'Emma' } } : undefined)
    })
  }
})

test('two subgraphs have nodeFields, and a gateway finds the nodes of both', async () => {
  const types = {}
  function subgraphOf(name, typeName, key, nodesElsewhere) {
    const type = obj(typeName)
      .implements(Node)
      .fields(() => ({ [key]: query(string), touch: mutation(int, { resolve: () => 1 }) }))
    const find = (id) => ({ id, [key]: `${key} ${id}` })
    types[typeName] = type
    return foldSubgraph(rootOf(nodeFields([nodeLoader(type, (ids) => ids.map(find))])), {
      name,
      nodesElsewhere,
      entities: [
        entityOf(type, {
          key: { id: globalIdOf(type) },
          load: (keys) => keys.map(({ id }) => find(id)),
        }),
      ],
    })
  }
  const schemas = {
    users: subgraphOf('users', 'User', 'name', ['Post']),
    posts: subgraphOf('posts', 'Post', 'title', ['User']),
  }
  const [user, post] = [toGlobalId(types.User, 1), toGlobalId(types.Post, 2)]
  const fields = '{ id ... on User { name } ... on Post { title } }'
  const found = [
    { id: user, name: 'name 1' },
    { id: post, title: 'title 2' },
  ]
  await behindEachGateway(schemas, async (ask) => {
    assert.equal(dataOf(await ask(`{ nodes(ids: ["${user}", "${post}"]) ${fields} }`)), {
      nodes: found,
    })
    for (const node of found) {
      assert.equal(dataOf(await ask(`{ node(id: "${node.id}") ${fields} }`)), { node })
      assert.equal(dataOf(await ask(`{ node(id: "${node.id}") { id } }`)), {
        node: { id: node.id },
      })
    }
    const unlisted = toGlobalId(
      obj('Tag').fields(() => ({})),
      1,
    )
    const { errors } = await ask(`{ node(id: "${unlisted}") { id } }`)
    assert.match(errors[0].message, 'knows no Node type called "Tag"')
  })
})

test('an external key composes where the subgraph never gives the type', async () => {
  const Owned = obj('User').fields(() => ({ id: query(id) }))
  const Added = obj('User').fields(() => ({ id: external(id), stars: giving(int, 3) }))
  const schemas = {
    users: foldSubgraph(rootOf({ me: giving(Owned, { id: 1 }) }), {
      name: 'users',
      entities: [byId(Owned)],
    }),
    reviews: foldSubgraph(rootOf(), { name: 'reviews', entities: [byId(Added)] }),
  }
  await behindEachGateway(schemas, async (ask) => {
    assert.equal(dataOf(await ask('{ me { id stars } }')), { me: { id: '1', stars: 3 } })
  })
})

test.run()
