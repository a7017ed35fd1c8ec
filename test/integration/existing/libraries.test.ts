import {
  findBreakingChanges,
  findDangerousChanges,
  GraphQLError,
  introspectionFromSchema,
  parse,
  subscribe as subscribeStock,
} from 'graphql'
import {
  dateTime,
  directiveOf,
  eitherOf,
  extend,
  guardOf,
  id,
  int,
  left,
  list,
  nullable,
  obj,
  printSdl,
  query,
  right,
  string,
  subscribe,
  subscription,
  withDefault,
} from 'graphql-twofold'
import { existing, foldOnto } from 'graphql-twofold/existing'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { asJson, dataOf, runOurs, runStock, runYoga } from '../../support/results.js'
import { blog, LIBRARIES } from './old-schemas.js'

const cost = directiveOf('cost', { on: ['FIELD_DEFINITION'], args: { of: int } })

const signedIn = guardOf((context) => {
  if (!context.user) throw new GraphQLError('Sign in first.')
  return context
})

class Tag {
  id = 't1'
  label = 'news'
}

/** The blog with a feature that uses an old type of each kind. */
function joined(build) {
  const data = blog()
  const old = build(data)
  const [Post, Node, Found, NewPost, Status, DateTime] = [
    'Post',
    'Node',
    'Found',
    'NewPost',
    'Status',
    'DateTime',
  ].map((name) => existing(old, name))
  const likes = new Map()
  const inputs = []
  const Likes = extend(Post).fields(() => ({
    likes: query(int, {
      directives: [cost({ of: 2 })],
      batch: (posts) => posts.map(({ id }) => likes.get(id) ?? 0),
    }),
    like: signedIn.mutation(Post, {
      resolve: (post) => likes.set(post.id, (likes.get(post.id) ?? 0) + 1) && post,
    }),
  }))
  const TagType = obj('Tag', Tag)
    .implements(Node)
    .fields(() => ({ id: query(id), label: query(string) }))
  const Refused = obj('Refused').fields(() => ({ reason: query(string) }))
  const Root = obj('Root').fields(() => ({
    postsIn: query(list(Post), {
      args: { status: withDefault(Status, 1), since: nullable(DateTime) },
      resolve: (_, { status, since }) =>
        data.posts.filter((post) => post.status === status && !(post.at < since)),
    }),
    everything: query(list(Node), { resolve: () => [...data.all(), new Tag()] }),
    best: query(Found, { resolve: () => data.users[0] }),
    now: query(dateTime, { resolve: () => new Date(0) }),
    liked: subscription(Post, { subscribe: data.written }),
  }))
  const Writes = obj('Writes').fields(() => ({
    post: query(nullable(Post), {
      args: { id },
      resolve: (_, args, { context }) => data.post(_, args, context),
    }),
    each: query(list(Node), { resolve: () => [...data.all(), new Tag()] }),
    found: query(list(Found), { resolve: data.all }),
    draft: signedIn.mutation(eitherOf('Drafted', Refused, Post), {
      args: { input: NewPost },
      resolve: (_, args) =>
        inputs.push(args.input) && args.input.title
          ? right(data.write(_, args))
          : left({ reason: 'No title.' }),
    }),
  }))
  const before = [printSdl(old), introspectionFromSchema(old)]
  const schema = foldOnto(old, Root, {
    strict: true,
    mutationRoot: Writes,
    types: [Likes, TagType],
    rename: { DateTime: 'Instant' },
  })
  return { old, before, schema, inputs }
}

const OLD_OPERATIONS = [
  '{ __typename post(id: "p1") { __typename id title status at } }',
  '{ post(id: "p2") { title } }',
  '{ nodes { __typename id ... on User { name } } search { ... on Post { title } ... on User { name } } }',
  'mutation { __typename write(input: { title: "New", publish_at: 5 }) { id status at } }',
  'mutation { a: write(input: { title: "" }) { id } b: write(input: { title: "B", status: LIVE }) { id status } }',
  'mutation { write(input: { title: "New", publish_at: "garbage" }) { id } }',
]

async function eventsOf(open, schema, source) {
  const events = []
  for await (const event of await open({ schema, document: parse(source), contextValue: {} }))
    events.push(asJson(event))
  return events
}

for (const [library, build] of Object.entries(LIBRARIES)) {
  const test = suite(`foldOnto a schema from ${library}`)
  const asAda = { context: { user: 'Ada' } }

  test('every old operation answers as before', async () => {
    for (const run of [runOurs, runStock, runYoga]) {
      const [old, { schema }] = [build(blog()), joined(build)]
      for (const source of OLD_OPERATIONS) {
        assert.equal(
          await run(schema, source, { context: {} }),
          await run(old, source, { context: {} }),
          source,
        )
      }
    }
  })

  test('the old schema is not changed, and the new one breaks no client of it', () => {
    const { old, before, schema } = joined(build)
    assert.equal([printSdl(old), introspectionFromSchema(old)], before)
    assert.equal(findBreakingChanges(old, schema), [])
    assert.equal(
      findDangerousChanges(old, schema).map(({ description }) => description),
      [],
    )
    const lines = printSdl(schema).split('\n')
    assert.equal(
      before[0].split('\n').filter((line) => !lines.includes(line)),
      [],
    )
    assert.ok(lines.includes('  likes: Int! @cost(of: 2)'))
  })

  test('old subscriptions and new ones share a root', async () => {
    const { old, schema } = joined(build)
    for (const open of [subscribe, subscribeStock]) {
      const source = 'subscription { written { title } }'
      assert.equal(await eventsOf(open, schema, source), await eventsOf(open, old, source))
      const [first] = await eventsOf(open, schema, 'subscription { liked { title likes } }')
      assert.equal(first, { data: { liked: { title: 'Hello', likes: 0 } } })
    }
  })

  for (const run of [runOurs, runStock]) {
    test('new fields take and give old types of each kind', async () => {
      const source = `{
        postsIn { title } drafts: postsIn(status: DRAFT, since: 500) { at } now
        everything { __typename id } best { __typename } post(id: "p1") { likes }
      }`
      const { everything, ...rest } = dataOf(await run(joined(build).schema, source, asAda))
      assert.equal(
        everything.map(({ __typename }) => __typename),
        ['Post', 'Post', 'User', 'Tag'],
      )
      assert.equal(rest, {
        postsIn: [{ title: 'Hello' }],
        drafts: [{ at: 1000 }],
        now: '1970-01-01T00:00:00.000Z',
        best: { __typename: 'User' },
        post: { likes: 0 },
      })
    })

    test('an old input arrives as it does for the old resolvers', async () => {
      const { schema, inputs } = joined(build)
      const source =
        'mutation { draft(input: { title: "Hi", publish_at: 7 }) { ... on Post { id } } }'
      assert.equal(dataOf(await run(schema, source, asAda)), { draft: { id: 'p3' } })
      assert.equal(inputs, [{ title: 'Hi', status: 0, publish_at: new Date(7) }])
    })

    test('an old type has nested mutations, behind old interfaces and unions too', async () => {
      const { schema } = joined(build)
      const source = `mutation {
        post(id: "p1") { like { likes } read { title likes } }
        each { __typename ... on PostMutable { like { likes } } }
        found { __typename }
      }`
      const { post, each, found } = dataOf(await run(schema, source, asAda))
      assert.equal(post, { like: { likes: 1 }, read: { title: 'Hello', likes: 1 } })
      assert.equal(
        each.map(({ like, __typename }) => like?.likes ?? __typename),
        [2, 1, 'User', 'Tag'],
      )
      assert.equal(
        found.map(({ __typename }) => __typename),
        ['PostMutable', 'PostMutable', 'User'],
      )
      const refused = await run(schema, 'mutation { post(id: "p1") { like { likes } } }', {
        context: {},
      })
      assert.is(refused.errors[0].message, 'Sign in first.')
    })
  }

  test.run()
}
