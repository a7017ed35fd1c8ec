import { buildSchema, type GraphQLSchema, parse } from 'graphql'
import {
  id,
  int,
  interfaceOf,
  list,
  mutation,
  nullable,
  obj,
  printSdl,
  query,
  string,
  subscription,
} from 'graphql-twofold'
import {
  authenticated,
  cost,
  entityOf,
  external,
  foldSubgraph,
  inaccessible,
  interfaceObject,
  listSize,
  override,
  policy,
  requires,
  requiresScopes,
  shareable,
  tag,
} from 'graphql-twofold/federation'
import { arrayPage, connectionArgs, connectionOf } from 'graphql-twofold/relay'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { serviceSdl } from '../federation/support.js'
import { composers } from './support.js'

type Row = { id: string }

const resolve = () => ({ id: '1' })
const one = () => 1
const load = <Key>(keys: readonly Key[]) => keys
const rootOf = (fields: object) => obj<object>('Root').fields(() => fields as never)

/** Composes with both libraries, from what `_service` gives and from `printSdl`. */
async function supergraphsOf(schemas: Record<string, GraphQLSchema>) {
  const supergraphs: GraphQLSchema[] = []
  for (const sdlOf of [serviceSdl, printSdl]) {
    const subgraphs = await Promise.all(
      Object.entries(schemas).map(async ([name, schema]) => ({
        name,
        url: '',
        typeDefs: parse(await sdlOf(schema)),
      })),
    )
    for (const compose of composers) supergraphs.push(buildSchema(compose(subgraphs)))
  }
  return supergraphs
}

/** The SDL of one type of a supergraph, on one line. */
function typeIn(supergraph: GraphQLSchema, name: string) {
  const definitions = printSdl(supergraph).split('\n\n')
  return definitions.find((text) => text.startsWith(`type ${name} `))?.replace(/\s+/g, ' ') ?? ''
}

test('each directive composes at the version that its subgraph links', async () => {
  const other = foldSubgraph(rootOf({ other: query(int, { resolve: one }) }), { name: 'other' })
  for (const directive of [
    shareable(),
    inaccessible(),
    tag({ name: 'a' }),
    override({ from: 'other' }),
    authenticated(),
    requiresScopes({ scopes: [['a', 'b'], ['c']] }),
    policy({ policies: [['a']] }),
    cost({ weight: 2 }),
    listSize({ slicingArguments: ['first'], requireOneSlicingArgument: false }),
  ]) {
    const UserType = obj<Row>('User').fields(() => ({
      id: query(id),
      rename: mutation(list(int), {
        args: { first: int },
        resolve: () => [],
        directives: [directive],
      }),
    }))
    const users = query(list(UserType), {
      args: { first: int },
      resolve: () => [],
      directives: [directive],
    })
    const root = rootOf({
      users,
      user: query(UserType, { resolve }),
      reset: mutation(int, { resolve: one }),
    })
    for (const supergraph of await supergraphsOf({
      other,
      users: foldSubgraph(root, { name: 'users' }),
    })) {
      assert.match(typeIn(supergraph, 'Query'), 'users(first: Int!)')
    }
  }
})

test('so does an override with a label', async () => {
  const subgraphOf = (name: string, directives: ReturnType<typeof override>[]) =>
    foldSubgraph(rootOf({ price: query(int, { resolve: one, directives }) }), { name })
  const next = subgraphOf('next', [override({ from: 'old', label: 'percent(5)' })])
  for (const supergraph of await supergraphsOf({ old: subgraphOf('old', []), next })) {
    assert.match(typeIn(supergraph, 'Query'), 'overrideLabel: "percent(5)"')
  }
})

test('two subgraphs with connections, a shared root field and twins of one entity compose', async () => {
  const subgraphOf = (name: string) => {
    const UserType = obj<Row>('User').fields(() => ({
      id: query(id),
      [`${name}Write`]: mutation(int, { resolve: one }),
    }))
    const root = rootOf({
      me: query(UserType, { resolve, directives: [shareable()] }),
      [name]: query(connectionOf(UserType), {
        args: connectionArgs,
        resolve: () => arrayPage([], {}),
      }),
      [`${name}Ticks`]: subscription(int, {
        async *subscribe() {
          yield 1
        },
      }),
    })
    return foldSubgraph(root, { name, entities: [entityOf(UserType, { key: { id }, load })] })
  }
  for (const supergraph of await supergraphsOf({
    left: subgraphOf('left'),
    right: subgraphOf('right'),
  })) {
    assert.equal(Object.keys(supergraph.getMutationType()?.getFields() ?? {}).sort(), [
      'left',
      'right',
    ])
  }
})

test('a restricted type keeps its mutations restricted in the supergraph', async () => {
  const typeWith = (name: string, directives: never[], own: never[] = []) =>
    obj<Row>(name)
      .with({ directives })
      .fields(() => ({ id: query(id), erase: mutation(int, { resolve: one, directives: own }) }))
  const hidden = [inaccessible()] as never[]
  const root = rootOf({
    account: query(
      typeWith('Account', [authenticated(), requiresScopes({ scopes: [['own']] })] as never[]),
      { resolve },
    ),
    ledger: query(typeWith('Ledger', hidden), { resolve, directives: hidden }),
    card: query(typeWith('Card', [], hidden), { resolve }),
  })
  for (const supergraph of await supergraphsOf({ bank: foldSubgraph(root, { name: 'bank' }) })) {
    assert.match(typeIn(supergraph, 'AccountBankMutable'), /@authenticated.*\{/)
    assert.match(typeIn(supergraph, 'AccountBankMutable'), '@requiresScopes(scopes: [["own"]])')
    assert.match(typeIn(supergraph, 'LedgerBankMutable'), /@inaccessible.*\{/)
    assert.match(typeIn(supergraph, 'CardBankMutable'), /@inaccessible.*\{/)
    assert.not.match(typeIn(supergraph, 'Mutation'), /@inaccessible.*\{/)
  }
})

test('an entity interface, an interface object and a subgraph with no query compose', async () => {
  const MediaType = interfaceOf<Row>('Media').fields(() => ({
    id: query(id),
    title: query(string, {
      resolve: () => 'Emma',
      directives: [authenticated(), cost({ weight: 2 })],
    }),
    year: query(int, { resolve: one }),
    archive: mutation(int, { resolve: one }),
  }))
  const types = ['Film', 'Song'].map((name) =>
    obj<Row>(name)
      .implements(MediaType)
      .fields(() => ({})),
  )
  const media = foldSubgraph(rootOf({ media: query(MediaType, { resolve }) }), {
    name: 'media',
    types,
    entities: [entityOf(MediaType, { key: { id }, load })],
  })
  const StandIn = obj<Row>('Media')
    .with({ directives: [interfaceObject()] })
    .fields(() => ({
      id: query(id),
      year: external(int),
      age: query(nullable(int), { resolve: one, directives: [requires({ year: int })] }),
    }))
  const ages = foldSubgraph(rootOf({}), {
    name: 'ages',
    entities: [entityOf(StandIn, { key: { id }, load })],
  })
  for (const supergraph of await supergraphsOf({ media, ages })) {
    assert.match(typeIn(supergraph, 'Film'), ' age: Int')
    assert.match(typeIn(supergraph, 'Film'), /title: String![^:]*@authenticated/)
  }
})

test.run()
