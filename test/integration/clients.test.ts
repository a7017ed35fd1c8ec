// What docs/clients.md says of normalized caches, beyond what its samples show.
import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client'
import { Client, fetchExchange } from '@urql/core'
import { cacheExchange } from '@urql/exchange-graphcache'
import { findBreakingChanges } from 'graphql'
import { fold, int, mutation, obj, query, unionOf } from 'graphql-twofold'
import { createHandler } from 'graphql-twofold/http'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { withBlog } from './clients/support/blog.js'

const test = suite('clients')

const POST = '{ post(id: "1") { id likes comments { id text } } }'
const LIKE = 'mutation { post(id: "1") { like { id likes } } }'
const COMMENT = 'mutation { post(id: "1") { comment(text: "Hi") { id text } } }'

function withApollo({ standardRoots = true, typePolicies = {} }, use) {
  return withBlog('createHandler', { standardRoots }, ({ url, fetch, requests }) => {
    const cache = new InMemoryCache({ typePolicies })
    return use(new ApolloClient({ cache, link: new HttpLink({ uri: url, fetch }) }), requests)
  })
}

test('Apollo Client updates a query after a nested mutation, and caches no twin', () =>
  withApollo({}, async (apollo, requests) => {
    await apollo.query({ query: gql(POST) })
    await apollo.mutate({ mutation: gql(LIKE) })
    assert.is((await apollo.query({ query: gql(POST) })).data.post.likes, 1)
    assert.is(requests.length, 2)
    assert.not.match(JSON.stringify(apollo.extract()), 'PostMutable')
  }))

for (const [title, root, settings, likes] of [
  ['gives data with standardRoots', 'Query', {}, 0],
  ['gives nothing under another name', 'Root', { standardRoots: false }, undefined],
  [
    'gives data again with a type policy',
    'Root',
    { standardRoots: false, typePolicies: { Root: { queryType: true } } },
    0,
  ],
] as const) {
  test(`in Apollo Client, a fragment on the root ${title}`, () =>
    withApollo(settings, async (apollo) => {
      const query = gql(`{ ...On${root} } fragment On${root} on ${root} ${POST}`)
      const { data, error } = await apollo.query({ query })
      assert.equal([data.post?.likes, error], [likes, undefined])
    }))
}

/** Sends a mutation while a query is shown. It gives the result, and each post that was shown. */
async function inGraphcache(config, source: string) {
  const seen = { shown: [], isRefetched: false, data: undefined }
  await withBlog('createHandler', {}, async ({ url, fetch, requests }) => {
    const urql = new Client({ url, fetch, exchanges: [cacheExchange(config), fetchExchange] })
    await urql.query(POST, {})
    const watching = urql.query(POST, {}).subscribe(({ data }) => seen.shown.push(data.post))
    seen.data = (await urql.mutation(source, {})).data
    await urql.query(POST, {})
    watching.unsubscribe()
    seen.isRefetched = requests.length > 2
  })
  return { ...seen, likes: [...new Set(seen.shown.map(({ likes }) => likes))] }
}

test('Graphcache updates a query after a nested mutation', async () => {
  const { data, likes, isRefetched } = await inGraphcache({}, LIKE)
  assert.equal(data, { post: { like: { id: '1', likes: 1 } } })
  assert.equal([likes, isRefetched], [[0, 1], false])
})

test('an updater on a twin turns the result to null, unless the root field has one too', async () => {
  const texts = []
  const PostMutable = { comment: (result) => texts.push(result.comment.text) }
  assert.equal((await inGraphcache({ updates: { PostMutable } }, COMMENT)).data, { post: null })
  const updates = { PostMutable, Mutation: { post() {} } }
  assert.equal((await inGraphcache({ updates }, COMMENT)).data, {
    post: { comment: { id: 'c2', text: 'Hi' } },
  })
  assert.equal(texts, ['Hi', 'Hi'])
})

test('an optimistic update fires from the root field alone, and only if it is selected', async () => {
  const like = () => ({ __typename: 'Post', id: '1', likes: 99 })
  const post = () => ({ __typename: 'PostMutable', like })
  assert.equal((await inGraphcache({ optimistic: { like } }, LIKE)).likes, [0, 1])
  assert.equal((await inGraphcache({ optimistic: { post } }, LIKE)).likes, [0, 99, 1])
  assert.equal((await inGraphcache({ optimistic: { post } }, COMMENT)).likes, [0])
})

test('Graphcache fetches lists again for a new object, but not for a nested one', async () => {
  const atRoot = await inGraphcache({}, 'mutation { commentOnFirst(text: "Hi") { id text } }')
  assert.is(atRoot.isRefetched, true)
  const nested = await inGraphcache({}, COMMENT)
  assert.equal([nested.isRefetched, nested.shown.at(-1).comments.length], [false, 1])
})

/** Orders whose mutations chain, so that only `read` has a result. */
function orderApi() {
  const orders = [{ id: 1, lines: 0 }]
  const meta = { RESOLVE_TO_MUTABLE: true }
  const Order = obj('Order').fields(() => ({
    id: query(int),
    lines: query(int),
    addLine: mutation(Order, {
      meta,
      resolve: (order) => Object.assign(order, { lines: order.lines + 1 }),
    }),
  }))
  const Root = obj('Root').fields(() => ({
    order: query(Order, { args: { id: int }, resolve: (_, { id }) => orders[id - 1] }),
    open: mutation(Order, {
      meta,
      resolve: () => orders[orders.push({ id: orders.length + 1, lines: 0 }) - 1],
    }),
  }))
  const handler = createHandler(fold(Root, { standardRoots: true, readField: true }))
  const sent = []
  const fetch = (input, init) => sent.push(input) && handler(new Request(input, init))
  return { url: 'http://localhost/graphql', fetch, sent }
}

const ORDER = '{ order(id: 1) { id lines } }'
const ADD_LINE = 'mutation { order(id: 1) { addLine { read { id lines } } } }'
const OPEN = 'mutation { open { addLine { __typename } read { id lines } } }'

test('Apollo Client learns an id from read, and updates its queries from it', async () => {
  const { url, fetch, sent } = orderApi()
  const apollo = new ApolloClient({
    cache: new InMemoryCache(),
    link: new HttpLink({ uri: url, fetch }),
  })
  await apollo.query({ query: gql(ORDER) })
  await apollo.mutate({ mutation: gql(ADD_LINE) })
  assert.equal([(await apollo.query({ query: gql(ORDER) })).data.order.lines, sent.length], [1, 2])
  const { data } = await apollo.mutate({ mutation: gql(OPEN) })
  assert.equal(data.open.read, { __typename: 'Order', id: 2, lines: 1 })
  assert.is(apollo.extract()['Order:2'].lines, 1)
  assert.not.match(JSON.stringify(apollo.extract()), 'OrderMutable')
})

test('Graphcache learns an id from read, and updates its queries from it', async () => {
  const { url, fetch, sent } = orderApi()
  const urql = new Client({ url, fetch, exchanges: [cacheExchange({}), fetchExchange] })
  await urql.query(ORDER, {})
  const added = await urql.mutation(ADD_LINE, {})
  assert.equal(added.data, { order: { addLine: { read: { id: 1, lines: 1 } } } })
  assert.equal([(await urql.query(ORDER, {})).data.order.lines, sent.length], [1, 2])
  assert.equal((await urql.mutation(OPEN, {})).data.open.read, { id: 2, lines: 1 })
})

test("a type's first mutation is a breaking change for a union on the way to mutations", () => {
  function schemaOf(catFields) {
    const Dog = obj('Dog').fields(() => ({ age: query(int), feed: mutation(int) }))
    const Cat = obj('Cat').fields(() => ({ age: query(int), ...catFields }))
    return fold(obj('Root').fields(() => ({ pet: query(unionOf('Pet', () => [Dog, Cat])) })))
  }
  const changes = findBreakingChanges(schemaOf({}), schemaOf({ feed: mutation(int) }))
  assert.equal(
    changes.map(({ description }) => description),
    ['Cat was removed from union type PetMutable.'],
  )
})

test.run()
