import { GraphQLError, GraphQLScalarType, type GraphQLUnionType } from 'graphql'
import {
  dateTime,
  enumOf,
  executor,
  guardOf,
  id,
  int,
  interfaceOf,
  list,
  type Middleware,
  mutation,
  nullable,
  obj,
  query,
  string,
  uuid,
  validated,
  withoutTags,
} from 'graphql-twofold'
import { entityOf, foldSubgraph } from 'graphql-twofold/federation'
import { createHandler } from 'graphql-twofold/http'
import { globalIdOf, Node, toGlobalId } from 'graphql-twofold/relay'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { z } from 'zod'
import { dataOf, executors, runOurs, sleep } from '../support/results.js'
import { library } from './fixtures/library.js'
import { askEntities, definitionsOf, EmptyRoot, failuresOf } from './support.js'

type Row = { id: string }

const rowType = (name: string) => obj<Row>(name).fields(() => ({ id: query(id) }))
const UserType = rowType('User')
const PostType = rowType('Post')
const user = (id: unknown) => ({ __typename: 'User', id })
const post = (id: unknown) => ({ __typename: 'Post', id })
const BOTH = '__typename ... on User { id } ... on Post { id }'

function subgraphOf(loadUsers: (keys: readonly Row[]) => unknown, options = {}) {
  return foldSubgraph(EmptyRoot, {
    name: 'test',
    entities: [
      entityOf(UserType, { key: { id }, load: loadUsers as never }),
      entityOf(PostType, { key: { id }, load: (keys) => keys }),
    ],
    ...options,
  })
}

for (const [name, run] of executors) {
  test(`each type is loaded in one call, and plain rows keep their order, on ${name}`, async () => {
    const calls: unknown[] = []
    const schema = subgraphOf(async (keys) => {
      calls.push(keys)
      return keys.map((key) => (key.id === '9' ? undefined : Object.freeze({ ...key })))
    })
    const all = [user('1'), post('1'), user('9'), { ...user(2), other: true }]
    assert.equal(dataOf(await askEntities(run, schema, BOTH, all)), {
      _entities: [user('1'), post('1'), null, user('2')],
    })
    assert.equal(calls, [[{ id: '1' }, { id: '9' }, { id: '2' }]])
  })

  test(`single, compound and nested keys each find their loader, on ${name}`, async () => {
    const keys = [
      { id: 'b1' },
      { title: 'Emma', edition: 2 },
      { title: 'Emma', shelf: { code: 'A7' } },
      { id: null, title: 'Emma', edition: null, shelf: { code: 'A7' } },
      { title: 'Emma', edition: 3 },
      { title: 'Emma', shelf: {} },
    ]
    const all = keys.map((key) => ({ __typename: 'Book', ...key }))
    const result = await askEntities(run, library, '... on Book { id }', all)
    assert.equal(result.data, { _entities: [...Array(4).fill({ id: 'b1' }), null, null] })
    assert.equal(failuresOf(result), ['5: Invalid input. Expected the fields of a key of Book.'])
  })

  test(`a malformed representation fails that item alone, on ${name}`, async () => {
    const all = [
      'text',
      [],
      {},
      { __typename: 7 },
      user(null),
      user({}),
      { __typename: 'User' },
      user('1'),
    ]
    const result = await askEntities(
      run,
      subgraphOf((keys) => keys),
      BOTH,
      all,
    )
    assert.equal(result.data, { _entities: [...Array(7).fill(null), user('1')] })
    assert.equal(failuresOf(result), [
      ...[0, 1, 2, 3].map((at) => `${at}: Invalid input. Expected an object with a __typename.`),
      ...[4, 5, 6].map((at) => `${at}: Invalid input. id: Expected ID.`),
    ])
  })

  test(`what a load gets wrong fails its own items, on ${name}`, async () => {
    const all = [user('1'), user('2'), post('1')]
    const twice = (message: string) => [`0: ${message}`, `1: ${message}`]
    const cases: [(keys: readonly Row[]) => unknown, string[]][] = [
      [([first]) => [first, new Error('Gone.')], ['1: Gone.']],
      [([first]) => [sleep().then(() => first), Promise.reject(new Error('Late.'))], ['1: Late.']],
      [() => Promise.reject(new Error('Down.')), twice('Down.')],
      [() => JSON.parse('null').rows, twice("Cannot read properties of null (reading 'rows')")],
      [() => [], twice('The load of User returned 0 results for 2 keys.')],
      [() => new Map(), twice('The load of User returned no array for 2 keys.')],
    ]
    for (const [load, failures] of cases) {
      const result = await askEntities(run, subgraphOf(load), BOTH, all)
      assert.equal(failuresOf(result), failures)
      assert.equal(result.data?._entities, [failures[1] ? null : user('1'), null, post('1')])
    }
  })

  test(`one source may be loaded under two types, on ${name}`, async () => {
    const typeOf = (name: string) =>
      obj<Row | string>(name).fields(() => ({
        id: query(id, { resolve: (source) => (typeof source === 'string' ? source : source.id) }),
      }))
    for (const shared of [{ id: '1' }, '1']) {
      const entities = ['User', 'Post'].map((name) =>
        entityOf(typeOf(name), { key: { id }, load: (keys) => keys.map(() => shared) }),
      )
      const schema = foldSubgraph(EmptyRoot, { name: 'test', entities })
      const all = [user('1'), post('1'), post('1'), user('1')]
      assert.equal(dataOf(await askEntities(run, schema, BOTH, all)), { _entities: all })
    }
  })

  test(`an interface's key loads its implementers, on ${name}`, async () => {
    class Film {
      constructor(readonly id: string) {}
    }
    const MediaType = interfaceOf<Row>('Media').fields(() => ({ id: query(id) }))
    const FilmType = obj('Film', Film)
      .implements(MediaType)
      .fields(() => ({}))
    const SongType = obj<Row>('Song')
      .implements(MediaType)
      .fields(() => ({}))
    const rows: Record<string, Row> = {
      f: new Film('f'),
      s: { __typename: 'Song', id: 's' } as Row,
      odd: { id: 'odd' },
    }
    let calls = 0
    const load = (keys: readonly Row[]) => keys.map((key) => rows[key.id], calls++)
    const schema = foldSubgraph(EmptyRoot, {
      name: 'test',
      types: [FilmType, SongType],
      entities: [entityOf(MediaType, { key: { id }, load })],
    })
    const all = ['Media f', 'Media s', 'Film f', 'Film s', 'Media odd'].map((text) => {
      const [__typename, id] = text.split(' ')
      return { __typename, id }
    })
    const result = await askEntities(run, schema, '__typename', all)
    const types = ['Film', 'Song', 'Film'].map((__typename) => ({ __typename }))
    assert.equal(result.data, { _entities: [...types, null, null] })
    assert.match(failuresOf(result).join(), /^4: .*Cannot tell which type this Media is/)
    assert.is(calls, 1)
    const { Media, Film: film } = await definitionsOf(schema)
    assert.is(Media, 'interface Media @key(fields: "id") { id: ID! }')
    assert.is(film, 'type Film implements Media @key(fields: "id") { id: ID! }')
  })
}

test('an unknown type, a twin and a type with no load are refused alike, and briefly', async () => {
  const TeamType = obj<Row>('Team').fields(() => ({
    id: query(id),
    leave: mutation(id, { resolve: (team) => team.id }),
  }))
  const RootType = obj<object>('Root').fields(() => ({
    team: query(TeamType, { resolve: () => ({ id: '1' }) }),
  }))
  const schema = foldSubgraph(RootType, {
    name: 'test',
    entities: [
      entityOf(TeamType, { key: { id }, load: (keys) => keys }),
      entityOf(UserType, { key: { id } }),
    ],
  })
  assert.ok(schema.getType('TeamTestMutable'))
  assert.equal((schema.getType('_Entity') as GraphQLUnionType).getTypes().map(String), ['Team'])
  const names = ['Nothing', 'TeamTestMutable', 'User', 'Query', '__proto__']
  const all = [...names, 'Team', 'x'.repeat(9999)].map((__typename) => ({ __typename, id: '1' }))
  const result = await askEntities(runOurs, schema, '__typename', all)
  assert.equal(result.data, { _entities: [...names.map(() => null), { __typename: 'Team' }, null] })
  const failures = failuresOf(result)
  assert.ok((failures.pop() as string).length < 300)
  assert.equal(
    failures,
    names.map(
      (name, at) =>
        `${at}: Invalid input. __typename: This subgraph loads no entity called "${name}".`,
    ),
  )
})

test('a representation may be a literal', async () => {
  const source =
    '{ _entities(representations: [{ __typename: "Book", id: "b1" }]) { ... on Book { title } } }'
  assert.equal(dataOf(await runOurs(library, source)), { _entities: [{ title: 'Emma' }] })
})

test("keys have the schema's names, and load gets decoded values under the user's", async () => {
  const Level = enumOf('Level', { LOW: 1, HIGH: 2 })
  const Upper = new GraphQLScalarType({
    name: 'Upper',
    parseValue: (text) => (text as string).toUpperCase(),
  })
  const SlotType = obj<{
    starts_at: Date
    level: 1 | 2
    room: string
    seats: number[]
    code: string
  }>('Slot').fields(() => ({
    starts_at: query(dateTime),
    level: query(Level),
    room: query(Upper, { name: 'hall' }),
    seats: query(list(int)),
    code: query(string),
  }))
  const code = validated(
    string,
    z.string().refine(async (text) => text !== 'bad', 'No such code'),
  )
  const received: unknown[] = []
  const schema = foldSubgraph(EmptyRoot, {
    name: 'test',
    entities: [
      entityOf(SlotType, {
        key: { starts_at: dateTime, level: Level, room: Upper, seats: list(int), code },
        load(keys) {
          received.push(...keys)
          return keys.map(() => null)
        },
      }),
    ],
  })
  assert.match((await definitionsOf(schema)).Slot, '@key(fields: "startsAt level hall seats code")')
  const sound = {
    __typename: 'Slot',
    startsAt: '2030-01-02T03:04:05Z',
    level: 'HIGH',
    hall: 'a',
    seats: [1],
    code: 'ok',
  }
  const faults = [
    { startsAt: 'soon' },
    { level: 2 },
    { hall: 1 },
    { seats: [1.5] },
    { seats: 1 },
    { code: 'bad' },
  ]
  const all = [...faults, {}].map((fault) => ({ ...sound, ...fault }))
  const { errors = [] } = await askEntities(runOurs, schema, '__typename', all)
  assert.equal(received, [
    { starts_at: new Date(sound.startsAt), level: 2, room: 'A', seats: [1], code: 'ok' },
  ])
  assert.equal(
    errors.map(({ extensions }) => [
      extensions.code,
      ...(extensions.issues as { path: string[] }[])[0].path,
    ]),
    faults.map((fault) => ['BAD_USER_INPUT', ...Object.keys(fault)]),
  )
})

test('a global id is a key, and arrives as the own id', async () => {
  const NoteType = obj<Row>('Note')
    .implements(Node)
    .fields(() => ({ own: query(id, { resolve: (note) => note.id }) }))
  const entities = [entityOf(NoteType, { key: { id: globalIdOf(NoteType) }, load: (keys) => keys })]
  const schema = foldSubgraph(EmptyRoot, { name: 'test', entities })
  const note = { __typename: 'Note', id: toGlobalId(NoteType, 7) }
  const result = await askEntities(runOurs, schema, '__typename ... on Note { id own }', [note])
  assert.equal(dataOf(result), { _entities: [{ ...note, own: '7' }] })
})

test("a server shows why a representation is malformed, and masks a load's error", async () => {
  const TokenType = obj<Row>('Token').fields(() => ({ id: query(uuid) }))
  const load = () => Promise.reject(new Error('The password is hunter2.'))
  const entities = [entityOf(TokenType, { key: { id: uuid }, load })]
  const handler = createHandler(foldSubgraph(EmptyRoot, { name: 'test', entities }), {
    onError() {},
  })
  const all = ['no', crypto.randomUUID(), 5].map((id) => ({ __typename: 'Token', id }))
  const source = 'query ($all: [_Any!]!) { _entities(representations: $all) { __typename } }'
  const response = await handler(
    new Request('http://localhost/graphql', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query: source, variables: { all } }),
    }),
  )
  const text = await response.text()
  assert.not.match(text, 'hunter2')
  assert.equal(
    JSON.parse(text).errors.map(({ extensions }: GraphQLError) => extensions.code),
    ['BAD_USER_INPUT', 'INTERNAL_SERVER_ERROR', 'BAD_USER_INPUT'],
  )
})

const signedIn = guardOf((context: { user?: string }) => {
  if (!context.user) throw new GraphQLError('Sign in first.')
  return { viewer: context.user }
})

for (const [name, run] of executors) {
  test(`guards hold on an entity and on its fields, on ${name}`, async () => {
    const seen: string[] = []
    const NoteType = obj<Row>('Note')
      .context<{ user?: string }>()
      .fields(() => ({
        id: query(id),
        text: signedIn.query(nullable(string), { resolve: () => 'Hi' }),
      }))
    const schema = foldSubgraph(
      obj<object>('Root')
        .context<{ user?: string }>()
        .fields(() => ({})),
      {
        name: 'test',
        entities: [
          entityOf(UserType, {
            key: { id },
            guard: signedIn,
            load: (keys, { context }) => keys.filter(() => seen.push(context.viewer)),
          }),
          entityOf(PostType, {
            key: { id },
            guard: signedIn.and(async () => Promise.reject(new GraphQLError('Staff only.'))),
            load: (keys) => keys,
          }),
          entityOf(NoteType, { key: { id }, load: (keys) => keys }),
        ],
      },
    )
    const ask = (context: object) =>
      askEntities(
        run,
        schema,
        '... on User { id } ... on Note { text }',
        [user('1'), post('1'), { __typename: 'Note', id: '1' }],
        context,
      )
    assert.equal(failuresOf(await ask({})), [
      '0: Sign in first.',
      '1: Sign in first.',
      '2.text: Sign in first.',
    ])
    assert.equal(seen, [])
    const result = await ask({ user: 'ada' })
    assert.equal(result.data, { _entities: [{ id: '1' }, null, { text: 'Hi' }] })
    assert.equal(failuresOf(result), ['1: Staff only.'])
    assert.equal(seen, ['ada'])
  })
}

test("the fold's and the root's middleware run around _entities, and a type's around its fields", async () => {
  const log: string[] = []
  const logging =
    (label: string): Middleware =>
    (next, { info }) => {
      log.push(`${label} ${info.fieldName}`)
      return next()
    }
  const logged = (name: string) => obj<Row>(name).with({ middleware: [logging(name)] })
  const schema = foldSubgraph(
    logged('Root').fields(() => ({})),
    {
      name: 'test',
      middleware: [logging('fold')],
      entities: [
        entityOf(
          logged('User').fields(() => ({ id: query(id) })),
          { key: { id }, load: (keys) => keys },
        ),
      ],
    },
  )
  dataOf(await askEntities(runOurs, schema, '... on User { id }', [user('1')]))
  assert.equal(log, ['fold _entities', 'Root _entities', 'fold id', 'User id'])
})

test('an item keeps its type when middleware takes out another with the same source', async () => {
  const shared = { id: '1' }
  const entities = [UserType, PostType].map((type) =>
    entityOf(type, { key: { id }, load: () => [shared] }),
  )
  const withoutFirst: Middleware = (next, { info }) =>
    info.fieldName === '_entities' ? [null, ...(next() as unknown[]).slice(1)] : next()
  const schema = subgraphOf(() => [], { entities, middleware: [withoutFirst] })
  assert.equal(dataOf(await askEntities(runOurs, schema, BOTH, [user('1'), post('1')])), {
    _entities: [null, post('1')],
  })
})

test('a filtered view hides entities, and the keys whose fields it hides', async () => {
  const hidden = { meta: { tags: ['staff'] } }
  const KindType = interfaceOf<Row>('Kind').fields(() => ({ id: query(id) }))
  const OpenType = obj<Row>('Open')
    .implements(KindType)
    .fields(() => ({}))
  const SecretType = obj<Row>('Secret')
    .implements(KindType)
    .with(hidden)
    .fields(() => ({}))
  const PersonType = obj<Row>('Person').fields(() => ({
    id: query(id),
    email: query(string, { ...hidden, resolve: () => 'a@example.com' }),
  }))
  const loaded: string[] = []
  const load = (label: string, row: object) => () => [row as Row].filter(() => loaded.push(label))
  const schema = foldSubgraph(EmptyRoot, {
    name: 'test',
    filter: withoutTags('staff'),
    types: [OpenType],
    entities: [
      entityOf(SecretType, { key: { id }, load: load('secret', { id: '1' }) }),
      entityOf(KindType, { key: { id }, load: load('kind', { __typename: 'Secret', id: '1' }) }),
      entityOf(PersonType, { key: { id }, load: load('id', { id: '1' }) }),
      entityOf(PersonType, { key: { email: string }, load: load('email', { id: '1' }) }),
    ],
  })
  const result = await askEntities(runOurs, schema, '__typename', [
    { __typename: 'Secret', id: '1' },
    { __typename: 'Person', email: 'a@example.com' },
    { __typename: 'Kind', id: '1' },
  ])
  assert.equal(result.data, { _entities: [null, null, null] })
  assert.equal(failuresOf(result), [
    '0: Invalid input. __typename: This subgraph loads no entity called "Secret".',
    '1: Invalid input. id: Expected ID.',
  ])
  assert.equal(loaded, ['kind'])
  assert.not.match(Object.values(await definitionsOf(schema)).join(), /Secret|email/)
})

test("a filter need not know federation's fields, and _entities goes with the last entity", async () => {
  const fieldsWith = (filter: (field: { typeName: string }) => boolean) =>
    Object.keys(
      subgraphOf((keys) => keys, { filter })
        .getQueryType()
        ?.getFields() ?? {},
    )
  assert.equal(
    fieldsWith(({ typeName }) => typeName === 'User'),
    ['_service', '_entities'],
  )
  assert.equal(
    fieldsWith(() => false),
    ['_service'],
  )
})

test('the limits of a result hold through _entities', async () => {
  const limited = executor(
    subgraphOf((keys) => keys),
    { limits: { resultValues: 50 } },
  )
  const ask = (length: number) =>
    askEntities(
      async (_, source, request) => limited.execute(source, request),
      library,
      BOTH,
      Array(length).fill(user('1')),
    )
  assert.is((await ask(10)).errors, undefined)
  assert.is((await ask(30)).errors?.[0].extensions.code, 'LIMIT_EXCEEDED')
})

test('a transaction wraps mutations, and _entities neither starts one nor leads to one', async () => {
  const log: string[] = []
  const TeamType = obj<Row>('Team').fields(() => ({
    id: query(id),
    join: mutation(int, { resolve: () => log.push('join') }),
  }))
  const schema = foldSubgraph(
    obj<object>('Root').fields(() => ({ team: query(TeamType, { resolve: () => ({ id: '1' }) }) })),
    {
      name: 'test',
      entities: [entityOf(TeamType, { key: { id }, load: (keys) => keys })],
      async transaction(run, context) {
        log.push('begin')
        await run(context)
        log.push('commit')
      },
    },
  )
  dataOf(await askEntities(runOurs, schema, '__typename', [{ __typename: 'Team', id: '1' }]))
  dataOf(await runOurs(schema, 'mutation { team { join } }'))
  assert.equal(log, ['begin', 'join', 'commit'])
  assert.equal(Object.keys(schema.getMutationType()?.getFields() ?? {}), ['team'])
})

test('_entities runs inside a readTransaction, and refuses on an executor that cannot open one', async () => {
  const Tenant = obj<{ id: string }>('Tenant').fields(() => ({ id: query(id) }))
  const schema = foldSubgraph(EmptyRoot, {
    name: 'tenants',
    readTransaction: (run) => run('inside'),
    entities: [entityOf(Tenant, { key: { id }, load: (_, { context }) => [{ id: `${context}` }] })],
  })
  const [ours, stock] = await Promise.all(
    executors.map(([, run]) =>
      askEntities(
        run,
        schema,
        '... on Tenant { id }',
        [{ __typename: 'Tenant', id: 1 }],
        'outside',
      ),
    ),
  )
  assert.equal(ours, { data: { _entities: [{ id: 'inside' }] } })
  assert.match(stock.errors[0].message, "only inside the schema's readTransaction")
})

test.run()
