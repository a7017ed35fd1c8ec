import {
  abstractOf,
  enumOf,
  fold,
  int,
  interfaceOf,
  list,
  mutation,
  obj,
  query,
  unionOf,
  withoutTags,
} from 'graphql-twofold'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { assertSdl, sdlOf } from '../support/folding.js'
import { executors } from '../support/results.js'

const resolve = () => ({})
const meta = { tags: ['admin'] }
const filter = withoutTags('beta', 'admin')
const read = query(int, { resolve: () => 1 })
const write = mutation(int, { resolve: () => 1 })
const ban = mutation(int, { resolve: () => 1, meta })
const BARE = 'schema { query: Root } type Root { read: Int! }'

test('one description gives a public and an admin schema', () => {
  const User = obj('User').fields(() => ({
    read,
    ban,
    role: query(enumOf('Role', ['BOSS']), { resolve: () => 'BOSS' as const, meta }),
  }))
  const Root = obj('Root').fields(() => ({ user: query(User, { resolve }) }))
  assertSdl(
    fold(Root, { filter }),
    'schema { query: Root } type Root { user: User! } type User { read: Int! }',
  )
  assertSdl(
    fold(Root),
    `schema { query: Root mutation: RootMutable } enum Role { BOSS }
    type Root { user: User! } type User { read: Int! role: Role! }
    type RootMutable { user: UserMutable! } type UserMutable { ban: Int! }`,
  )
})

test('a hidden query takes the mutations behind it', () => {
  const User = obj('User').fields(() => ({ read, write }))
  assertSdl(
    fold(
      obj('Root').fields(() => ({ read, user: query(User, { resolve, meta }) })),
      { filter },
    ),
    BARE,
  )
})

test('a tagged type goes, with the queries, mutations and unions that return it', () => {
  const Audit = obj('Audit')
    .with({ meta })
    .fields(() => ({ read, write }))
  const Root = obj('Root').fields(() => ({
    read,
    audit: query(Audit, { resolve }),
    open: mutation(Audit, { resolve }),
    any: query(
      unionOf('Any', () => [Audit]),
      { resolve },
    ),
  }))
  assertSdl(fold(Root, { filter, types: [Audit] }), BARE)
})

test('a tagged union goes too, with the fields that return it', () => {
  const Root = obj('Root').fields(() => ({
    read,
    any: query(
      unionOf('Any', () => [Root], { meta }),
      { resolve },
    ),
  }))
  assertSdl(fold(Root, { filter }), BARE)
})

test("a parent's tags hide the fields that come from it, overridden or not", () => {
  const Admin = abstractOf()
    .with({ meta })
    .fields(() => ({ secret: read, other: read, write }))
  assertSdl(
    fold(
      obj('Root')
        .extends(Admin)
        .fields(() => ({ read, other: read })),
      { filter },
    ),
    BARE,
  )
})

const Pet = interfaceOf('Pet').fields(() => ({ read, age: read, write }))
const pets = () => [{ __typename: 'Cat' }, { __typename: 'Dog' }]
const Pets = obj('Root').fields(() => ({ read, pets: query(list(Pet), { resolve: pets }) }))
const Cat = obj('Cat')
  .implements(Pet)
  .fields(() => ({}))
const HiddenDog = obj('Dog')
  .implements(Pet)
  .with({ meta })
  .fields(() => ({}))

test('a field hidden on one implementer leaves the interface, and stays on the others', () => {
  const Dog = obj('Dog')
    .implements(Pet)
    .fields(() => ({ age: query(int, { resolve: () => 1, meta }) }))
  const schema = fold(Pets, { filter, types: [Cat, Dog] })
  assert.equal(
    ['Pet', 'Dog', 'Cat'].map((name) => sdlOf(schema, name)),
    [
      'interface Pet { read: Int! }',
      'type Dog implements Pet { read: Int! }',
      'type Cat implements Pet { read: Int! age: Int! }',
    ],
  )
})

test('a value of a hidden implementer is an error that does not name it', async () => {
  const schema = fold(Pets, { filter, types: [Cat, HiddenDog] })
  for (const [, run] of executors) {
    for (const [kind, field] of [
      ['query', 'age'],
      ['mutation', 'write'],
    ] as const) {
      const { data, errors } = await run(schema, `${kind} { pets { ${field} } }`)
      assert.equal(data, { pets: [{ [field]: 1 }, null] })
      assert.equal(
        errors?.map(({ message }) => message),
        ['This Pet is of a type that has no field to select here.'],
      )
    }
  }
})

test('an interface goes from both families with its last implementer', () => {
  assertSdl(fold(Pets, { filter, types: [HiddenDog] }), BARE)
})

test('a chained mutation whose twin is gone returns the Query type', () => {
  const User = obj('User').fields(() => ({ read, ban }))
  const Root = obj('Root').fields(() => ({
    read,
    make: mutation(User, { resolve, meta: { RESOLVE_TO_MUTABLE: true } }),
  }))
  assert.is(sdlOf(fold(Root, { filter }), 'RootMutable'), 'type RootMutable { make: User! }')
})

test('a filter sees each field once, by its name in the schema', () => {
  const seen: unknown[] = []
  const Root = obj('Root')
    .with({ meta })
    .fields(() => ({ post_count: query(int, { resolve: () => 1, meta: { cost: 2 } }) }))
  const schema = fold(Root, { filter: (field) => !seen.push(field) })
  assert.equal(seen, [{ name: 'postCount', meta: { cost: 2 }, typeName: 'Root', typeMeta: [meta] }])
  assert.equal(Object.keys(schema.getQueryType()?.getFields() ?? {}), ['_empty'])
})

test.run()
