import { GraphQLSchema, printSchema } from 'graphql'
import {
  enumOf,
  fold,
  inputOf,
  int,
  interfaceOf,
  list,
  mutation,
  nullable,
  obj,
  query,
  tryFold,
  unionOf,
} from 'graphql-twofold'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { assertData, assertSdl, sdlOf } from '../support/folding.js'

const resolve = () => ({})
const read = query(int, { resolve: () => 1 })
const write = mutation(int, { resolve: () => 2 })
const Counter = obj('Counter').fields(() => ({ read, write }))
const COUNTER = 'type Counter { read: Int! } type CounterMutable { write: Int! }'
const ROOTS = 'schema { query: Root mutation: RootMutable }'

test('1: a type with no query field is dropped, with the fields that return it', async () => {
  const Actions = obj('Actions').fields(() => ({ write }))
  const Holder = obj('Holder').fields(() => ({ actions: query(Actions, { resolve }) }))
  const Root = obj('Root').fields(() => ({ read, holder: query(Holder, { resolve }) }))
  assertSdl(
    fold(Root),
    `${ROOTS} type Root { read: Int! } type RootMutable { holder: HolderMutable! }
    type HolderMutable { actions: ActionsMutable! } type ActionsMutable { write: Int! }`,
  )
  await assertData(() => fold(Root), 'mutation { holder { actions { write } } }', {
    holder: { actions: { write: 2 } },
  })
})

test('1: a union loses its dropped members, and goes with the last', () => {
  const Empty = obj('Empty').fields(() => ({}))
  const Plain = obj('Plain').fields(() => ({ read }))
  const Root = obj('Root').fields(() => ({
    some: query(
      unionOf('Some', () => [Empty, Plain]),
      { resolve },
    ),
    none: query(
      unionOf('None', () => [Empty]),
      { resolve },
    ),
  }))
  assertSdl(
    fold(Root),
    'schema { query: Root } type Root { some: Some! } union Some = Plain type Plain { read: Int! }',
  )
})

test('1: an interface loses a field that an implementer has lost', () => {
  const Empty = obj('Empty').fields(() => ({}))
  const Any = unionOf('Any', () => [Empty, Root])
  const Holder = interfaceOf('Holder').fields(() => ({ read, held: query(Any, { resolve }) }))
  const Root = obj('Root')
    .implements(Holder)
    .fields(() => ({ held: query(Empty, { resolve }) }))
  assertSdl(
    fold(Root),
    'schema { query: Root } interface Holder { read: Int! } type Root implements Holder { read: Int! }',
  )
})

test('1: a root with no query field gets a placeholder', async () => {
  const Root = obj('Root').fields(() => ({ write }))
  assert.equal(Object.keys(fold(Root).getQueryType()?.getFields() ?? {}), ['_empty'])
  await assertData(() => fold(Root), '{ _empty }', { _empty: null })
  await assertData(() => fold(Root), 'mutation { write }', { write: 2 })
})

test('2: a cycle with no mutation makes no twin, and no mutation root', () => {
  const Other = obj('Other').fields(() => ({ root: query(Root, { resolve }) }))
  const Root = obj('Root').fields(() => ({ other: query(Other, { resolve }) }))
  assertSdl(
    fold(Root),
    'schema { query: Root } type Root { other: Other! } type Other { root: Root! }',
  )
})

test('2: a mutation at any distance makes twins, through cycles too', () => {
  const Aside = obj('Aside').fields(() => ({ again: query(Aside, { resolve }) }))
  const Far = obj('Far').fields(() => ({
    back: query(Root, { resolve }),
    counter: query(Counter, { resolve }),
  }))
  const Root = obj('Root').fields(() => ({
    far: query(Far, { resolve }),
    aside: query(Aside, { resolve }),
  }))
  assertSdl(
    fold(Root),
    `${ROOTS} ${COUNTER} type Aside { again: Aside! }
    type Root { far: Far! aside: Aside! } type RootMutable { far: FarMutable! }
    type Far { back: Root! counter: Counter! } type FarMutable { back: RootMutable! counter: CounterMutable! }`,
  )
})

test('3: lists and nullability are kept, and inputs and enums have no twins', () => {
  const Size = enumOf('Size', ['BIG'])
  const Patch = inputOf('Patch', () => ({ size: Size }))
  const Root = obj('Root').fields(() => ({
    grid: query(nullable(list(list(Counter))), { args: { size: Size }, resolve: () => null }),
    some: query(list(nullable(Counter)), { resolve: () => [] }),
    make: mutation(list(Counter), { args: { patch: Patch }, resolve: () => [] }),
  }))
  assertSdl(
    fold(Root),
    `${ROOTS} ${COUNTER} enum Size { BIG } input Patch { size: Size! }
    type Root { grid(size: Size!): [[Counter]] some: [Counter]! }
    type RootMutable { grid(size: Size!): [[CounterMutable]] some: [CounterMutable]! make(patch: Patch!): [Counter]! }`,
  )
  assert.is(
    sdlOf(fold(Root, { strictLists: true, mutableSuffix: 'Edit' }), 'RootEdit'),
    'type RootEdit { grid(size: Size!): [[CounterEdit!]!] some: [CounterEdit]! make(patch: Patch!): [Counter!]! }',
  )
})

test('4: an interface with a mutation has an interface twin', async () => {
  const Pet = interfaceOf('Pet').fields(() => ({ read, feed: write }))
  const Dog = obj('Dog')
    .implements(Pet)
    .fields(() => ({ walk: write }))
  const Root = obj('Root').fields(() => ({
    pet: query(Pet, { resolve: () => ({ __typename: 'Dog' }) }),
  }))
  const schema = fold(Root, { types: [Dog] })
  assertSdl(
    schema,
    `${ROOTS} type Root { pet: Pet! } type RootMutable { pet: PetMutable! }
    interface Pet { read: Int! } interface PetMutable { feed: Int! }
    type Dog implements Pet { read: Int! } type DogMutable implements PetMutable { feed: Int! walk: Int! }`,
  )
  await assertData(() => schema, 'mutation { pet { feed ... on DogMutable { walk } } }', {
    pet: { feed: 2, walk: 2 },
  })
})

test('4: any other interface or union has a union twin, so a mixed list works', async () => {
  const Animal = interfaceOf('Animal').fields(() => ({ read }))
  const Dog = obj('Dog')
    .implements(Animal)
    .fields(() => ({ feed: write }))
  const Fox = obj('Fox')
    .implements(Animal)
    .fields(() => ({}))
  const both = () => [{ __typename: 'Dog' }, { __typename: 'Fox' }]
  const Root = obj('Root').fields(() => ({
    animals: query(list(Animal), { resolve: both }),
    found: query(list(unionOf('Found', () => [Dog, Fox])), { resolve: both }),
  }))
  assertSdl(
    fold(Root),
    `${ROOTS} type Root { animals: [Animal]! found: [Found]! }
    type RootMutable { animals: [AnimalMutable]! found: [FoundMutable]! }
    interface Animal { read: Int! } union AnimalMutable = DogMutable | Fox
    union Found = Dog | Fox union FoundMutable = DogMutable | Fox
    type Dog implements Animal { read: Int! } type Fox implements Animal { read: Int! } type DogMutable { feed: Int! }`,
  )
  for (const field of ['animals', 'found']) {
    await assertData(
      () => fold(Root),
      `mutation { ${field} { ... on DogMutable { feed } ... on Fox { read } } }`,
      { [field]: [{ feed: 2 }, { read: 1 }] },
    )
  }
})

test('5: narrowed overrides stay valid on twins', async () => {
  const Animal = interfaceOf('Animal').fields(() => ({ read }))
  const Canine = interfaceOf('Canine')
    .implements(Animal)
    .fields(() => ({}))
  const Dog = obj('Dog')
    .implements(Canine)
    .fields(() => ({ feed: write }))
  const Fox = obj('Fox')
    .implements(Animal)
    .fields(() => ({}))
  const Home = interfaceOf('Home').fields(() => ({ lodger: query(nullable(Animal), { resolve }) }))
  const home = (name: string, lodger: typeof Dog | typeof Canine) =>
    obj(name)
      .implements(Home)
      .fields(() => ({ lodger: query(lodger, { resolve: () => ({ __typename: 'Dog' }) }) }))
  const Root = obj('Root').fields(() => ({
    home: query(Home, { resolve: () => ({ __typename: 'Pound' }) }),
  }))
  const schema = fold(Root, {
    types: [home('Kennel', Dog), home('Den', Fox), home('Pound', Canine)],
  })
  assert.equal(
    ['Kennel', 'Den', 'Pound'].map((name) => sdlOf(schema, `${name}Mutable`)),
    [
      'type KennelMutable implements HomeMutable { lodger: DogMutable! }',
      'type DenMutable implements HomeMutable { lodger: Fox! }',
      'type PoundMutable implements HomeMutable { lodger: AnimalMutable! }',
    ],
  )
  await assertData(() => schema, 'mutation { home { lodger { ... on DogMutable { feed } } } }', {
    home: { lodger: { feed: 2 } },
  })
})

test('a twin that no operation can reach is left out', () => {
  const Root = obj('Root').fields(() => ({ read, make: mutation(Counter, { resolve }) }))
  assertSdl(
    fold(Root),
    `${ROOTS} type Root { read: Int! } type RootMutable { make: Counter! } type Counter { read: Int! }`,
  )
})

test('the fold runs no constructor or resolver, and gives the same SDL every time', () => {
  class Root {
    constructor() {
      assert.unreachable('constructor')
    }
  }
  const Type = obj('Root', Root).fields(() => ({
    counter: query(Counter, { resolve: () => assert.unreachable('resolver') }),
  }))
  const result = tryFold(Type)
  assert.instance(fold(Type), GraphQLSchema)
  assert.is(result._tag === 'Right' && printSchema(result.right), printSchema(fold(Type)))
})

test('a chain of 10,000 types folds, whether it is kept or dropped', () => {
  function chainTo(end: typeof Counter) {
    let head = end
    for (let index = 0; index < 10_000; index++) {
      const next = head
      head = obj(`Link${index}`).fields(() => ({ next: query(next, { resolve }) }))
    }
    return fold(head)
  }
  const kept = chainTo(Counter)
  assert.is(sdlOf(kept, 'Link0'), 'type Link0 { next: Counter! }')
  assert.is(sdlOf(kept, 'Link9999Mutable'), 'type Link9999Mutable { next: Link9998Mutable! }')
  const dropped = chainTo(obj('End').fields(() => ({ write })))
  assert.is(dropped.getType('Link0'), undefined)
  assert.is(sdlOf(dropped, 'Link0Mutable'), 'type Link0Mutable { next: EndMutable! }')
})

test('a field is inherited through 500 parents', async () => {
  let type = Counter
  for (let index = 0; index < 500; index++)
    type = obj(`Heir${index}`)
      .extends(type)
      .fields(() => ({}))
  await assertData(() => fold(type), 'mutation { write }', { write: 2 })
})

test.run()
