// Small requests that ask for much work, on a schema of 100 posts in memory.
import * as t from 'io-ts'
import * as twofold from '../../dist/index.js'
import * as relay from '../../dist/relay.js'
import { aliases, repeat } from './text.js'

const {
  dateTime,
  enumOf,
  fold,
  guardOf,
  inputOf,
  int,
  json,
  list,
  mutation,
  nullable,
  obj,
  optional,
} = twofold
const { query, string, uuid, withDefault } = twofold

const posts = Array.from({ length: 100 }, (_, id) => ({
  id,
  title: `Post ${id}`,
  at: new Date(id),
  tags: { id },
}))
// Made once, since making errors is the application's cost.
const FAILED = new Error('Failed.')
const one = () => 1
const anyone = guardOf(async () => ({}))
const Filter = inputOf('Filter', () => ({
  ...Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`f${index}`, optional(int)])),
}))

const SortKey = t.type({ id: t.number })
const Item = twofold.interfaceOf('Item').fields(() => ({
  a: query(int, { resolve: one }),
  related: query(list(Item), { resolve: () => pair }),
}))
const pair = [{ __typename: 'A' }, { __typename: 'B' }]
const [A, B] = ['A', 'B'].map((name) =>
  obj(name)
    .implements(Item)
    .fields(() => ({})),
)
const Either = twofold.eitherOf('Either', A, B)
const right = (value) => ({ _tag: 'Right', right: value })

const AuthorType = obj('Author').fields(() => ({
  posts: query(list(PostType), { resolve: () => posts }),
  later: query(list(PostType), { resolve: async () => posts }),
  batched: query(list(PostType), { batch: async (authors) => authors.map(() => posts) }),
}))
const PostType = obj('Post')
  .implements(relay.Node)
  .with({ reload: async (post) => post })
  .fields(() => ({
    title: query(string),
    at: query(dateTime),
    tags: query(json),
    author: query(AuthorType, { resolve: (post) => post }),
    self: query(PostType, { resolve: (post) => post }),
    a: query(int, { resolve: one }),
    b: query(int, { resolve: one }),
    later: query(int, { resolve: async () => 1 }),
    guarded: anyone.query(int, { resolve: one }),
    batched: query(int, { args: { n: withDefault(int, 0) }, batch: async (all) => all.map(one) }),
    both: anyone.query(int, { batch: async (all) => all.map(one) }),
    missing: query(int, { resolve: () => null }),
    wrong: query(nullable(int), { resolve: () => 'text' }),
    fails: query(nullable(int), { resolve: async () => Promise.reject(FAILED) }),
    has: query(nullable(int), { args: { ids: list(uuid) }, resolve: one }),
    since: query(nullable(int), { args: { at: dateTime }, resolve: one }),
    sum: query(nullable(int), { args: { ns: list(int) }, resolve: one }),
    find: query(nullable(int), { args: { where: list(Filter) }, resolve: one }),
    need: query(nullable(int), { args: { n: int }, resolve: one }),
    order: query(nullable(int), { args: { by: enumOf('Order', ['NEW', 'OLD']) }, resolve: one }),
    echo: query(string, { args: { text: string }, resolve: (_, { text }) => text }),
    is: query(nullable(int), { args: { id: relay.globalId }, resolve: one }),
    page: query(nullable(relay.connectionOf(PostType)), {
      args: relay.connectionArgs,
      resolve: (_, args) => relay.arrayPage(posts, args),
    }),
    sorted: query(nullable(relay.connectionOf(PostType)), {
      args: relay.connectionArgs,
      resolve: (_, args) =>
        relay.keysetPage(args, { key: SortKey, load: () => [], keyOf: (post) => post }),
    }),
    related: query(list(Item), { resolve: () => pair }),
    either: query(Either, { resolve: async (post) => right(post) }),
    all: anyone.query(Either, { args: { at: dateTime }, batch: async (all) => all.map(right) }),
    among: query(PostType, { args: { ns: list(int) }, batch: (all) => all }),
    try: anyone.mutation(Either, { resolve: async (post) => right(post) }),
    like: mutation(int, { resolve: async () => 1 }),
  }))

const Change = obj('Change').fields(() => ({
  posts: query(list(PostType), { resolve: () => posts }),
}))

export const schema = fold(
  obj('Root').fields(() => ({
    changed: twofold.subscription(Change, {
      async *subscribe() {
        yield {}
      },
    }),
    posts: query(list(PostType), { resolve: () => posts }),
    self: query(PostType, { resolve: () => posts[0] }),
  })),
  { types: [A, B] },
)

export const levels = (field) =>
  `{ posts ${`{ author { ${field} `.repeat(6)}{ title }${'} }'.repeat(6)} }`
/** 97 copies of a field on each of 10,000 posts, which is just inside `resultValues`. */
export const everywhere = (field) => `{ posts { author { posts { ${aliases(97, field)} } } } }`
const BLANK = '\n'.repeat(19_000)
const ID = '3f2b8c1e-9d4a-4e6b-8a57-0c1d2e3f4a5b'
const HAS = 'query ($ids: [UUID!]!) { posts { has(ids: $ids) } }'
const TYPES =
  'types { name fields { name args { name defaultValue } type { name ofType { name } } } }'

/** For each case, a function that gives the bodies to send. */
export const CASES = {
  '20,000 bad items, for each post': () => [
    { query: HAS, variables: { ids: new Array(20_000).fill(1) } },
  ],
  '20,000 good items, for each post': () => [
    { query: HAS, variables: { ids: new Array(20_000).fill(ID) } },
  ],
  'Seven levels of lists, sync': () => [{ query: levels('posts') }],
  'Seven levels of lists, async': () => [{ query: levels('later') }],
  'Seven levels of lists, batched': () => [{ query: levels('batched') }],
  'An alias of 400 KB': () => [
    { query: `{ posts { author { posts { ${'a'.repeat(400_000)}: a } } } }` },
  ],
  '3,000 aliases of __schema': () => [
    { query: `{ ${aliases(3000, '__schema { ...F }')} } fragment F on __Schema { ${TYPES} }` },
  ],
  '1,000 batches of one field': () => [
    { query: `{ posts { ${repeat(1000, (n) => `x${n}: batched(n: ${n})`)} } }` },
  ],
  'A 930 KB id under 200 aliases': () => [
    {
      query: `query ($id: ID!) { self { ${aliases(200, 'is(id: $id)')} } }`,
      variables: { id: btoa(`Post:${'1'.repeat(697_000)}`) },
    },
  ],
  'Blank lines, then failing fields': () => [
    { query: `${BLANK}{ posts { ${aliases(9000, 'wrong')} } }` },
  ],
  'Blank lines, then null arguments': () => [
    {
      query: `${BLANK}query ($n: Int = 1) { posts { ${aliases(5000, 'need(n: $n)')} } }`,
      variables: { n: null },
    },
  ],
  'Blank lines, then conflicts': () => [
    { query: `${BLANK}{ self { ${'x: a '.repeat(350)} } self { ${'x: b '.repeat(350)} } }` },
  ],
  '16,000 repeats of an argument': () => [
    { query: `${' '.repeat(800_000)}{ self { need(${'n: 1 '.repeat(16_000)}) } }` },
  ],
  'Long unknown names': () => [
    { query: `{ self { ${repeat(100, (n) => `${'a'.repeat(9000)}${n}`)} } }` },
  ],
  'A long wrong enum value': () => [
    {
      query: 'query ($by: Order!) { self { order(by: $by) } }',
      variables: { by: 'a'.repeat(1_000_000) },
    },
  ],
  '60 documents of 30,000 escapes': () =>
    Array.from({ length: 60 }, (_, n) => ({
      query: `{ self { x${n}: since(at: "${'\\n'.repeat(30_000)}") } }`,
    })),
  '50 million control characters': () => [
    {
      query: `query ($t: String!) { posts { ${aliases(4, 'echo(text: $t)')} } }`,
      variables: { t: `€${'\0'.repeat(124_000)}` },
    },
  ],
  ...Object.fromEntries(
    Object.entries({
      'plain fields': 'title',
      'async fields': 'later',
      'guarded fields': 'guarded',
      'batched fields': 'batched',
      'guarded, batched fields': 'both',
      'global ids': 'id',
      Eithers: 'either { ... on A { a } }',
      'guarded, batched Eithers': 'all(at: "2024-03-01T10:00:00Z") { __typename }',
      dates: 'at',
      'JSON values': 'tags',
      rejections: 'fails',
      'nulls in non-null fields': 'self { missing }',
      'decoded dates': 'since(at: "2024-03-01T10:00:00Z")',
      'refused dates': 'since(at: "no")',
      'list literals': `sum(ns: [${'1 '.repeat(200)}])`,
      'input objects': 'find(where: [{}, {}])',
      pages: 'page { pageInfo { endCursor } }',
      'refused pages': 'page(first: 101) { __typename }',
    }).map(([name, field]) => [`A million ${name}`, () => [{ query: everywhere(field) }]]),
  ),
  'A cursor of 800 KB, for each post': () => [
    {
      query: 'query ($c: String) { posts { sorted(after: $c) { __typename } } }',
      variables: { c: btoa(`key:${JSON.stringify({ id: 1, junk: new Array(200_000).fill({}) })}`) },
    },
  ],
  '90 cursors of 10 KB, for each post': () => {
    const cursor = (id) => btoa(`key:${JSON.stringify({ id, junk: new Array(2500).fill({}) })}`)
    const fields = repeat(90, (n) => `x${n}: sorted(after: "${cursor(n)}") { __typename }`)
    return [{ query: `{ posts { ${fields} } }` }]
  },
  'A cursor of 120 values, a million times': () => [
    {
      query: `query ($c: String) ${everywhere('sorted(after: $c) { __typename }')}`,
      variables: { c: btoa(`key:${JSON.stringify({ id: 1, junk: new Array(120).fill({}) })}`) },
    },
  ],
  '240 selections that each turn hot': () => [
    {
      query: `{ ${repeat(20, (n) => `r${n}: posts { ...F }`)} } fragment F on Post { ${repeat(240, (n) => `s${n}: self { t${n}: title }`)} }`,
    },
  ],
  'Two types at each of 17 levels': () => [
    { query: `{ self { ${'related { '.repeat(17)}${'a '.repeat(700)}${'}'.repeat(18)} }` },
  ],
  'A long list for each batch on a twin': () => [
    {
      query:
        'mutation ($ns: [Int!]!) { posts { author { posts { among(ns: $ns) { __typename } } } } }',
      variables: { ns: new Array(90_000).fill(1) },
    },
  ],
  'A million guarded mutations of an Either': () => [
    { query: `mutation ${everywhere('try { __typename }')}` },
  ],
  'A million mutations': () => [{ query: `mutation ${everywhere('like')}` }],
}
