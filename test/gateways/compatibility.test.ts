// One test for each feature in the table of Apollo's subgraph compatibility project, on a schema of
// our own. The subgraph runs on createListener, behind Apollo's gateway, beside some made with Apollo's library.
import { buildSubgraphSchema } from '@apollo/subgraph'
import { Trace } from '@apollo/usage-reporting-protobuf'
import { parse } from 'graphql'
import { directiveOf, id, int, obj, query } from 'graphql-twofold'
import { entityOf, foldSubgraph } from 'graphql-twofold/federation'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { library } from '../federation/fixtures/library.js'
import { EmptyRoot } from '../federation/support.js'
import { dataOf } from '../support/results.js'
import {
  composers,
  gateways,
  onApolloServer,
  post,
  send,
  serveSubgraphs,
  stopAll,
} from './support.js'

const members = buildSubgraphSchema({
  typeDefs: parse(`
    extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key", "@shareable"])
    type Query { member: Member, byId: Book, room: Room, box: Size }
    type Member @key(fields: "card") { card: ID!, loans: Int! @shareable, years: Int!, nickname: String! }
    type Book @key(fields: "id", resolvable: false) { id: ID! }
    type Size @shareable { height: Float! }
    interface Room @key(fields: "id") { id: ID! }
    type Study implements Room @key(fields: "id") { id: ID! }
  `),
  resolvers: {
    Query: {
      member: () => ({ card: 'c1', loans: 30, years: 4, nickname: 'Old' }),
      byId: () => ({ id: 'b1' }),
      room: () => ({ __typename: 'Study', id: 'r1' }),
      box: () => ({ height: 1 }),
    },
    Member: { __resolveReference: ({ card }: { card: string }) => ({ card, loans: 30, years: 4 }) },
  },
})

/** A subgraph that knows a book by one key alone, so that the gateway has to use it. */
function referrer(name: string, key: string, fields: string, book: object) {
  const typeDefs = parse(`
    extend schema @link(url: "https://specs.apollo.dev/federation/v2.0", import: ["@key"])
    type Query { ${name}: Book }
    type Book @key(fields: "${key}", resolvable: false) { ${fields} }
    ${fields.includes('Shelf') ? 'type Shelf { code: ID! }' : ''}
  `)
  return buildSubgraphSchema({ typeDefs, resolvers: { Query: { [name]: () => book } } })
}

const schemas = {
  library,
  members,
  editions: referrer('byEdition', 'title edition', 'title: String!, edition: Int!', {
    title: 'Emma',
    edition: 2,
  }),
  shelves: referrer('byShelf', 'title shelf { code }', 'title: String!, shelf: Shelf!', {
    title: 'Emma',
    shelf: { code: 'A7' },
  }),
}

let libraryUrl: string
let gatewayUrl: string
let supergraphs: string[]

const ask = async (query: string) => dataOf(await post(gatewayUrl, query))

test.after(stopAll)

test('_service and @link: both libraries compose the subgraph', async () => {
  const subgraphs = await serveSubgraphs(schemas)
  libraryUrl = subgraphs[0].url
  supergraphs = composers.map((compose) => compose(subgraphs))
  gatewayUrl = await gateways.Apollo(subgraphs)
  assert.equal(await ask('{ book(id: "b1") { title } }'), { book: { title: 'Emma' } })
})

for (const [feature, field] of [
  ['@key (single)', 'byId'],
  ['@key (multi)', 'byEdition'],
  ['@key (composite)', 'byShelf'],
]) {
  test(`${feature}, as one of a repeatable @key`, async () => {
    assert.equal(await ask(`{ ${field} { remark } }`), { [field]: { remark: 'Worn' } })
  })
}

test('@requires', async () => {
  assert.equal(await ask('{ member { loansPerYear } }'), { member: { loansPerYear: 7.5 } })
})

test('@provides', async () => {
  assert.equal(await ask('{ book(id: "b1") { donor { loans } } }'), {
    book: { donor: { loans: 12 } },
  })
})

test("federated tracing, on our server and through Apollo Server's own plugin", async () => {
  const query =
    '{ _entities(representations: [{ __typename: "Book", id: "b1" }]) { ... on Book { title } } }'
  for (const url of [libraryUrl, await onApolloServer({ schema: library })]) {
    const { extensions } = await post(url, query, { 'apollo-federation-include-trace': 'ftv1' })
    const entities = Trace.decode(Buffer.from(extensions.ftv1, 'base64')).root?.child?.[0]
    assert.is(entities?.responseName, '_entities')
    assert.is(entities?.child?.[0].child?.[0].parentType, 'Book')
    assert.is((await post(url, query)).extensions, undefined)
  }
})

test('@shareable', async () => {
  assert.equal(await ask('{ box { height } byId { size { height } } }'), {
    box: { height: 1 },
    byId: { size: { height: 21.5 } },
  })
})

test('@tag', () => {
  for (const sdl of supergraphs) assert.match(sdl, /remark: String!.*@tag\(name: "staff"\)/)
})

test('@override', async () => {
  assert.equal(await ask('{ member { nickname } }'), { member: { nickname: 'Reader c1' } })
})

test('@inaccessible', async () => {
  const query = '{ book(id: "b1") { size { supplier } } }'
  assert.match((await post(gatewayUrl, query)).errors[0].message, 'Cannot query field "supplier"')
  assert.equal(dataOf(await post(libraryUrl, query)), { book: { size: { supplier: 'Binders' } } })
})

test('@composeDirective', () => {
  for (const sdl of supergraphs) assert.match(sdl, /type Book\b[^}]*?(\{ code \}[^}]*?)*@audited/)
})

test('@interfaceObject', async () => {
  assert.equal(await ask('{ room { __typename books { title } } }'), {
    room: { __typename: 'Study', books: [{ title: 'Emma' }] },
  })
})

test("beyond the table: an entity's @cacheControl sets the header", async () => {
  const cacheControl = directiveOf('cacheControl', { on: ['OBJECT'], args: { maxAge: int } })
  const ages = { Map: [60], Atlas: [30], Loan: [] }
  const entities = Object.entries(ages).map(([name, age]) => {
    const directives = age.map((maxAge) => cacheControl({ maxAge }))
    const type = obj<{ id: string }>(name)
      .with({ directives })
      .fields(() => ({ id: query(id) }))
    return entityOf(type, { key: { id }, load: (keys) => keys })
  })
  const url = await onApolloServer({ schema: foldSubgraph(EmptyRoot, { name: 'maps', entities }) })
  async function headerFor(...names: string[]) {
    const all = names.map((name) => `{ __typename: "${name}", id: 1 }`)
    const response = await send(url, `{ _entities(representations: [${all}]) { __typename } }`)
    return response.headers.get('cache-control')
  }
  assert.is(await headerFor('Map', 'Atlas'), 'max-age=30, public')
  assert.is(await headerFor('Map', 'Loan'), 'no-store')
})

test.run()
