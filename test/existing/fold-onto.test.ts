import {
  buildSchema,
  GraphQLList,
  GraphQLNonNull,
  GraphQLString,
  printSchema,
  versionInfo,
} from 'graphql'
import {
  dateTime,
  directiveOf,
  eitherOf,
  extend,
  fold,
  id,
  inputOf,
  int,
  left,
  list,
  mutation,
  obj,
  printSdl,
  query,
  string,
  subscription,
  unionOf,
  withoutTags,
} from 'graphql-twofold'
import { existing, foldOnto } from 'graphql-twofold/existing'
import { arrayPage, connectionArgs, connectionOf } from 'graphql-twofold/relay'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { assertData, assertSdl, problemsOf, sdlOf } from '../support/folding.js'
import { dataOf, runOurs, runStock } from '../support/results.js'
import { oldSchema, problemsOnto, rootOf } from './support.js'

const BLOG = 'type Post { title: String } type Query { post: Post }'
const post = () => ({ title: 'Hello', likes: 1 })
const blog = (more = '') => oldSchema(BLOG + more, { 'Query.post': post })

test('a root that is used only for mutations adds no query field', () => {
  const old = blog()
  const Post = existing(old, 'Post')
  const types = [extend(Post).fields(() => ({ like: mutation(Post) }))]
  assertSdl(
    foldOnto(old, rootOf(), { types, mutationRoot: rootOf({ post: query(Post) }, 'Writes') }),
    `${BLOG} type Mutation { post: PostMutable! } type PostMutable { like: Post! }`,
  )
  assertSdl(
    foldOnto(old, rootOf({ reset: mutation(int) })),
    `${BLOG} type Mutation { reset: Int! }`,
  )
  assert.is(printSchema(foldOnto(old, rootOf())), printSchema(old))
})

test('our roots may have any names, the standard ones too', () => {
  for (const name of ['Query', 'Mutation', 'Subscription', 'Post']) {
    const Root = rootOf(
      { count: query(int), reset: mutation(int), ticks: subscription(int, { subscribe() {} }) },
      name,
    )
    assertSdl(
      foldOnto(blog(), Root),
      `${BLOG} extend type Query { count: Int! } type Mutation { reset: Int! } type Subscription { ticks: Int! }`,
    )
  }
})

test('an old type over a class of errors can be the Left of an eitherOf', () => {
  class Gone extends Error {}
  const old = blog('type Gone { message: String }')
  old.getType('Gone').isTypeOf = (value) => value instanceof Gone
  const Result = eitherOf('Result', existing(old, 'Gone'), existing(old, 'Post'))
  const Root = rootOf({ lost: query(Result, { resolve: () => left(new Gone('Deleted.')) }) })
  return assertData(() => foldOnto(old, Root), '{ lost { ... on Gone { message } } }', {
    lost: { message: 'Deleted.' },
  })
})

test('an extension shows though no new field returns its type, and only in a fold that lists it', async () => {
  const old = blog()
  const Likes = extend(existing(old, 'Post')).fields(() => ({ likes: query(int) }))
  await assertData(() => foldOnto(old, rootOf(), { types: [Likes] }), '{ post { title likes } }', {
    post: post(),
  })
  assert.is(sdlOf(foldOnto(old, rootOf()), 'Post'), 'type Post { title: String }')
})

test('a filter hides new fields, and leaves the old type and the fields that return it', () => {
  const old = blog()
  const Post = existing(old, 'Post')
  const Staff = extend(Post)
    .with({ meta: { tags: ['staff'] } })
    .fields(() => ({ views: query(int), pin: mutation(int) }))
  assertSdl(
    foldOnto(old, rootOf({ pinned: query(Post) }), {
      types: [Staff],
      filter: withoutTags('staff'),
    }),
    'type Post { title: String } type Query { post: Post, pinned: Post! }',
  )
})

test('each side keeps its root value, also where an old field returns the query root', async () => {
  class Root {
    count = 3
  }
  const old = oldSchema('type Query { name: String, again: Query }', {
    'Query.again': () => ({ name: 'inner' }),
  })
  await assertData(
    () =>
      foldOnto(
        old,
        obj('Query', Root).fields(() => ({
          count: query(int),
          query: query(existing(old, 'Query'), { resolve: () => ({ name: 'ours' }) }),
        })),
      ),
    '{ name count again { name count } query { __typename name count } }',
    {
      name: 'outer',
      count: 3,
      again: { name: 'inner', count: 3 },
      query: { __typename: 'Query', name: 'ours', count: 3 },
    },
    { rootValue: { name: 'outer' } },
  )
})

test('a union of ours finds an old member by __typename, and our root under its new name', () => {
  const old = blog()
  const Root = obj('Root').fields(() => ({
    all: query(list(unionOf('Any', () => [existing(old, 'Post'), Root])), {
      resolve: () => [{ __typename: 'Post' }, { __typename: 'Root' }],
    }),
  }))
  return assertData(() => foldOnto(old, Root), '{ all { __typename } }', {
    all: [{ __typename: 'Post' }, { __typename: 'Query' }],
  })
})

test("a union of ours gives an old type's isTypeOf its info", async () => {
  const old = blog()
  old.getType('Post').isTypeOf = (_, __, info) => info.fieldName === 'found'
  const found = query(
    unionOf('Found', () => [existing(old, 'Post')]),
    { resolve: post },
  )
  for (const run of [runOurs, runStock]) {
    const result = await run(foldOnto(old, rootOf({ found })), '{ found { __typename } }')
    assert.equal(dataOf(result), { found: { __typename: 'Post' } })
  }
})

test('a new implementer takes no value that has the __typename of an old one', () => {
  const old = oldSchema(
    'interface Node { id: ID } type Post implements Node { id: ID } type Query { all: [Node] }',
    { 'Query.all': () => [{ __typename: 'Post', label: 'a' }, { label: 'b' }] },
  )
  const Tag = obj('Tag')
    .with({ isTypeOf: (value) => 'label' in value })
    .implements(existing(old, 'Node'))
    .fields(() => ({ id: query(id) }))
  return assertData(() => foldOnto(old, rootOf(), { types: [Tag] }), '{ all { __typename } }', {
    all: [{ __typename: 'Post' }, { __typename: 'Tag' }],
  })
})

test('a query that reaches the old mutation root runs no mutation of ours', async () => {
  const root = 'type Mutation { x: Int }'
  const bothRoots = [`${root} schema { query: Mutation, mutation: Mutation }`, '{ add }']
  for (const [sdl, source] of [
    // graphql 17 refuses a schema with one type for both.
    ...(versionInfo.major === 16 ? [bothRoots] : []),
    [`${root} type Query { it: Mutation }`, '{ it { add } }'],
    [`${root} union It = Mutation type Query { it: It }`, '{ it { ... on Mutation { add } } }'],
  ]) {
    for (const run of [runOurs, runStock]) {
      let count = 0
      const add = mutation(int, { resolve: () => ++count })
      const schema = foldOnto(oldSchema(sdl), rootOf({ add }))
      const { errors } = await run(schema, source, {
        rootValue: { it: { __typename: 'Mutation' } },
      })
      assert.is(errors[0].message, 'add did not run, because it needs a mutation operation.')
      assert.equal(dataOf(await run(schema, 'mutation { a: add b: add }')), { a: 1, b: 2 })
    }
  }
})

test('a name that both sides define is a problem', () => {
  const old = blog(`scalar DateTime directive @auth on FIELD_DEFINITION type TagMutable { x: Int }
    type Mutation { reset: Int } type Subscription { ticks: Int }`)
  const ofType = 'the existing schema has a type of this name too.'
  assert.equal(
    problemsOnto(
      old,
      rootOf({ now: query(dateTime), mine: query(rootOf({ id: query(id) }, 'Post')) }),
    ),
    [
      `DateTime: ${ofType} Write existing(schema, 'DateTime') to use that one, or give foldOnto { rename: { DateTime: 'OtherDateTime' } }.`,
      `Post: ${ofType} Write existing(schema, 'Post') to use that one, or rename yours.`,
    ],
  )
  const auth = directiveOf('auth', { on: ['FIELD_DEFINITION'] })
  const Root = rootOf({
    post: query(int, { directives: [auth()] }),
    tag: query(rootOf({ drop: mutation(int) }, 'Tag')),
    reset: mutation(int),
    ticks: subscription(int, { subscribe() {} }),
  })
  const types = [extend(existing(old, 'Post')).fields(() => ({ title: query(string) }))]
  const ofField = 'the existing schema has this field too. Rename yours'
  assert.equal(problemsOnto(old, Root, { types }), [
    `TagMutable: ${ofType} Rename yours, or for a twin set mutableSuffix.`,
    `Post.title: ${ofField}.`,
    `Query.post: ${ofField}, or move it to a mutationRoot if it is only a way to mutations.`,
    `Mutation.reset: ${ofField}.`,
    `Subscription.ticks: ${ofField}.`,
    '@auth: the existing schema has a directive of this name too. Rename yours.',
  ])
})

test('an old type that has the name of a root is not taken for one', () => {
  const old = buildSchema(
    'schema { query: Query } type Subscription { plan: String } type Query { mine: Subscription }',
  )
  const Plan = existing(old, 'Subscription')
  assert.is(foldOnto(old, rootOf({ best: query(Plan) })).getSubscriptionType(), undefined)
  assert.match(
    problemsOnto(old, rootOf({ ticks: subscription(int, { subscribe() {} }) }))[0],
    'has no subscription root',
  )
})

test("rename makes room for the library's types", async () => {
  const old = blog('type PageInfo { page: Int } scalar DateTime')
  const Root = rootOf({
    posts: query(connectionOf(existing(old, 'Post')), {
      args: connectionArgs,
      resolve: (_, args) => arrayPage([post()], args),
    }),
  })
  assert.match(problemsOnto(old, Root)[0], "rename: { PageInfo: 'OtherPageInfo' }")
  await assertData(
    () => foldOnto(old, Root, { rename: { PageInfo: 'Place' } }),
    '{ posts(first: 1) { edges { node { title } } pageInfo { __typename } } }',
    { posts: { edges: [{ node: { title: 'Hello' } }], pageInfo: { __typename: 'Place' } } },
  )
  const Tag = rootOf({ id: query(id) }, 'Tag')
  assert.equal(
    problemsOnto(old, rootOf({ tag: query(Tag) }), { rename: { Tag: 'Label', Nothing: 'X' } }).map(
      (each) => each.split(':')[0],
    ),
    ['rename.Tag', 'rename.Nothing'],
  )
})

test('old inputs nest in new ones, refer to themselves, and keep oneOf and their defaults', async () => {
  const old = blog(
    'input Where { not: Where, ids: [ID!], most: Int! = 5 } input By @oneOf { id: ID, slug: String }',
  )
  const Search = inputOf('Search', () => ({
    where: existing(old, 'Where'),
    by: existing(old, 'By'),
  }))
  const Root = rootOf({
    echo: query(string, {
      args: { search: Search },
      resolve: (_, { search }) => JSON.stringify(search),
    }),
  })
  await assertData(
    () => foldOnto(old, Root),
    '{ echo(search: { where: { not: { ids: [1] } }, by: { slug: "a" } }) }',
    {
      echo: '{"where":{"not":{"ids":["1"],"most":5},"most":5},"by":{"slug":"a"}}',
    },
  )
})

test('the directives of our root and of the schema show beside the old ones', () => {
  const old = buildSchema(
    'directive @a on OBJECT | SCHEMA schema @a { query: Query } type Query @a { x: Int }',
  )
  const b = directiveOf('b', { on: ['OBJECT', 'SCHEMA'] })
  const Root = obj('Root')
    .with({ directives: [b()] })
    .fields(() => ({ y: query(int) }))
  const sdl = printSdl(foldOnto(old, Root, { directives: [b()] }))
  assert.match(sdl, 'schema @a @b {')
  assert.match(sdl, 'type Query @a @b {')
})

test('a use of an old type that cannot work says what to write', () => {
  const old = blog(
    'interface Node { id: ID! } input NewPost { title: String } type Mutation { x: Int }',
  )
  const [Post, NewPost] = [existing(old, 'Post'), existing(old, 'NewPost')]
  const only = (problems) => (problems.length === 1 ? problems[0] : problems.join('|'))
  const ofField = (field) => only(problemsOnto(old, rootOf({ it: field })))
  const ofTypes = (...types) => only(problemsOnto(old, rootOf(), { types }))

  assert.is(
    only(problemsOf(rootOf({ post: query(Post) }))),
    'Post: is of an existing schema. Use foldOnto.',
  )
  assert.match(ofField(query(existing(blog(), 'Post'))), 'Post: is of another schema')
  assert.match(ofField(query(NewPost)), 'NewPost is an input, and cannot be a result')
  assert.match(ofField(query(int, { args: { post: Post } })), 'Post is for results')
  assert.match(
    ofTypes(
      obj('Draft')
        .extends(Post)
        .fields(() => ({ x: query(int) })),
    ),
    'cannot be inherited',
  )
  assert.match(
    ofTypes(
      obj('Tag')
        .implements(existing(old, 'Node'))
        .fields(() => ({ x: query(int) })),
    ),
    'Node.id expected but Tag',
  )
  assert.match(
    ofTypes(extend(Post).fields(() => ({ like: mutation(int) }))),
    'Post.like: no mutation operation can reach it',
  )
  assert.match(
    ofTypes(extend(existing(old, 'Mutation')).fields(() => ({ y: mutation(int) }))),
    'cannot be extended',
  )
  assert.match(ofField(query(existing(old, 'Mutation'))), 'the root Mutation cannot be a result')
  for (const [name, mend] of [
    ['Node', 'Extend each type that implements it.'],
    ['ID', 'It has no fields.'],
  ]) {
    assert.is(
      ofTypes(extend(existing(old, name)).fields(() => ({}))),
      `extend(${name}): only an object type can be extended. ${mend}`,
    )
  }
  assert.match(only(problemsOnto(old, existing(old, 'Query'))), 'its roots are your own')
  assert.match(
    only(problemsOnto(old, rootOf(), { renames: {} })),
    'foldOnto: has no option "renames"',
  )
  assert.throws(() => existing(old, 'post'), /no type "post" to use\. Did you mean "Post"/)
  assert.throws(() => existing({}, 'Post'), /needs a GraphQLSchema/)
  assert.throws(() => foldOnto(rootOf(), {}), /needs a GraphQLSchema/)
})

test('a graphql-js type in the place of a description says what to write', () => {
  const old = blog('interface Node { id: ID! } input NewPost { title: String } union Found = Post')
  const [Post, Node, NewPost, Found] = ['Post', 'Node', 'NewPost', 'Found'].map((name) =>
    old.getType(name),
  )
  const Root = obj('Root')
    .implements(Node)
    .fields(() => ({
      post: query(list(Post), { args: { input: NewPost } }),
      found: query(Found),
      either: query(unionOf('Either', () => [Post])),
    }))
  const problems = [
    ...problemsOf(Root, { types: [extend(Post).fields(() => ({}))] }),
    ...problemsOf(Post),
  ]
  assert.is(problems.length, 7)
  for (const problem of problems)
    assert.match(problem, /found graphql-js's (\w+)\. Write existing\(schema, '\1'\) and foldOnto/)
  assert.match(
    problemsOf(rootOf({ names: query(new GraphQLNonNull(new GraphQLList(GraphQLString))) }))[0],
    "found graphql-js's [String]!. Write list(type) or nullable(type)",
  )
})

test('a fold with directives leaves an enum of graphql-js as it was', () => {
  const Status = buildSchema('enum Status { A }').getType('Status')
  const nodes = () => [Status.astNode, Status.getValue('A').astNode]
  const before = nodes()
  const tag = directiveOf('tag', { on: ['FIELD_DEFINITION'] })
  fold(rootOf({ status: query(Status, { directives: [tag()] }) }))
  assert.ok(nodes().every((node, index) => node === before[index]))
})

test('a schema that is only assumed to be valid keeps its faults, and gains none', () => {
  const old = buildSchema('interface Node { id: ID } type Query implements Node { x: Int }', {
    assumeValid: true,
  })
  assert.equal(problemsOnto(old, rootOf({ y: query(int) })), [])
  const Tag = obj('Tag')
    .implements(existing(old, 'Node'))
    .fields(() => ({ x: query(int) }))
  assert.match(
    problemsOnto(old, rootOf({ tag: query(Tag) })).join(),
    /^schema: [^,]*but Tag does not[^,]*$/,
  )
})

test('features join one after another, each with its own root value', () => {
  const adding = (old, key, value) =>
    foldOnto(old, rootOf({ [key]: query(int) }), { rootValue: () => ({ [key]: value }) })
  return assertData(() => adding(adding(blog(), 'a', 1), 'b', 2), '{ a b post { title } }', {
    a: 1,
    b: 2,
    post: { title: 'Hello' },
  })
})

test.run()
