import {
  abstractOf,
  extend,
  fold,
  int,
  interfaceOf,
  list,
  mutation,
  obj,
  query,
  string,
  subscription,
  withoutTags,
} from 'graphql-twofold'
import { connectionOf } from 'graphql-twofold/relay'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { assertData, assertSdl, problemsOf, sdlOf } from '../support/folding.js'
import { runOurs } from '../support/results.js'

const Film = obj('Film').fields(() => ({ title: query(string), run_time: query(int) }))
const Root = obj('Root').fields(() => ({
  film: query(Film, { resolve: () => ({ title: 'M', copies: 2 }) }),
}))
const CATALOGUE = 'type Film { title: String!, runTime: Int! } type Query { film: Film! }'

const Rental = obj('Rental').fields(() => ({ film: query(Film) }))
const Rentals = [
  extend(Film).fields(() => ({
    copies: query(int),
    rent: mutation(Rental, { resolve: (film) => ({ film: { ...film, copies: film.copies - 1 } }) }),
  })),
  extend(Root).fields(() => ({ rented: subscription(Rental, { subscribe() {} }) })),
]

test('an extension adds queries, mutations and subscriptions, in a fold that lists it', async () => {
  assertSdl(
    fold(Root, { standardRoots: true, types: [...Rentals, ...Rentals] }),
    `${CATALOGUE} extend type Film { copies: Int! } type Rental { film: Film! } type FilmMutable { rent: Rental! }
    type Mutation { film: FilmMutable! } type Subscription { rented: Rental! }`,
  )
  assertSdl(fold(Root, { standardRoots: true }), CATALOGUE)
  await assertData(
    () => fold(Root, { types: Rentals }),
    'mutation { film { rent { film { copies } } } }',
    {
      film: { rent: { film: { copies: 1 } } },
    },
  )
})

test('it adds to one type, and not to the heirs of that type', () => {
  const Short = obj('Short')
    .extends(Film)
    .fields(() => ({}))
  assert.not.match(sdlOf(fold(Root, { types: [Short, ...Rentals] }), 'Short'), 'copies')
})

test('it finds a type that each call makes anew', () => {
  const Pages = obj('Root').fields(() => ({ films: query(connectionOf(Film)) }))
  const Nodes = extend(connectionOf(Film)).fields(() => ({ nodes: query(list(Film)) }))
  assert.match(sdlOf(fold(Pages, { types: [Nodes] }), 'FilmConnection'), 'nodes: [Film]!')
})

test("its middleware runs inside the type's, and its middleware and tags are for its own fields", async () => {
  const seen = []
  const noting =
    (who) =>
    (next, { info }) =>
      seen.push(`${who} ${info.fieldName}`) && next()
  const Box = obj('Box')
    .with({ middleware: [noting('type')] })
    .fields(() => ({ a: query(int) }))
  const More = extend(Box)
    .with({ middleware: [noting('extension')], meta: { tags: ['staff'] } })
    .fields(() => ({ b: query(int) }))
  await runOurs(fold(Box, { types: [More], rootValue: { a: 1, b: 2 } }), '{ a b }')
  assert.equal(seen, ['type a', 'type b', 'extension b'])
  assert.is(
    sdlOf(fold(Box, { types: [More], filter: withoutTags('staff') }), 'Box'),
    'type Box { a: Int! }',
  )
})

test('it can give a reload to a type that has none', () => {
  function create() {
    let copies = 2
    const Renting = extend(Film)
      .with({ reload: (film) => ({ ...film, copies }) })
      .fields(() => ({ rent: mutation(int, { resolve: (film) => (copies = film.copies - 1) }) }))
    return fold(Root, { types: [Renting] })
  }
  return assertData(create, 'mutation { film { a: rent b: rent } }', { film: { a: 1, b: 0 } })
})

test('what it cannot add is a problem', () => {
  const adding = (type, fields, options = {}) =>
    extend(type)
      .with(options)
      .fields(() => fields)
  const problems = (...types) => problemsOf(Root, { types })
  assert.equal(problems(adding(Film, { title: query(int), runTime: query(int), year: 1999 })), [
    'extend(Film).year: is no field. Write query(type) or mutation(type).',
    'extend(Film).title: Film has this field already, and extend replaces none. Rename it.',
    'Film.runTime: the name "runTime" is also that of Film.run_time. Rename one of them.',
  ])
  assert.match(
    problems(Rentals[0], adding(Film, { copies: query(int) }))[0],
    'has this field already',
  )
  assert.match(
    problems(adding(Film, {}, { reload() {} }), adding(Film, {}, { reload() {} }))[0],
    'has a reload already',
  )
  assert.match(problems(adding(Film, {}, { description: 'A film.' }))[0], 'are for the type itself')
  assert.equal(
    problems(
      adding(
        interfaceOf('Named').fields(() => ({})),
        {},
      ),
    ),
    ['extend(Named): only an object type can be extended. Extend each type that implements it.'],
  )
  for (const target of [undefined, abstractOf().fields(() => ({}))]) {
    assert.match(problems(adding(target, {}))[0], 'types[0]: expected an object type to extend')
  }
  assert.match(problems(extend(Film))[0], 'a builder. End it with .fields')
  assert.match(problems(adding(Film, { more: query(Rentals[0]) }))[0], 'of the kind "extension"')
})

test.run()
