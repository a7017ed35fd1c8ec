import {
  fold,
  int,
  interfaceOf,
  type Middleware,
  metaOf,
  mutation,
  obj,
  query,
  unionOf,
} from 'graphql-twofold'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { assertData, sdlOf } from '../support/folding.js'

const one = query(int, { resolve: () => 1 })

test('each step leaves the builder before it as it was', () => {
  const Named = interfaceOf('Named').fields(() => ({ one }))
  const base = obj('Root')
  base.implements(Named)
  base.extends(Named)
  base.with({ description: 'Changed.' })
  assert.is(sdlOf(fold(base.fields(() => ({ own: one }))), 'Root'), 'type Root { own: Int! }')
})

test('descriptions are frozen data with string tags, so a copy folds alike', () => {
  const Root = obj('Root').fields(() => ({ one: { ...one } }))
  assert.ok([Root, one, unionOf('Any', () => [Root])].every(Object.isFrozen))
  assert.is(sdlOf(fold({ ...Root }), 'Root'), 'type Root { one: Int! }')
})

test('no thunk runs before the fold, and each runs once in it', () => {
  const calls: string[] = []
  const noted = <T>(name: string, value: T) => {
    calls.push(name)
    return value
  }
  const Named = interfaceOf('Named').fields(() => noted('Named', { one }))
  const Any = unionOf('Any', () => noted('Any', [Root]))
  const Root = obj('Root')
    .implements(() => noted('parents', [Named]))
    .fields(() => noted('Root', {}))
  assert.equal(calls, [])
  fold(Root, { types: [Any] })
  assert.equal(calls.sort(), ['Any', 'Named', 'Root', 'parents'])
})

test('a description is on the Query type and on the twin', () => {
  const Named = interfaceOf('Named')
    .with({ description: 'An interface.' })
    .fields(() => ({ one, write: mutation(int, { resolve: () => 1 }) }))
  const Any = unionOf('Any', () => [Root], { description: 'A union.' })
  const Root = obj('Root')
    .implements(Named)
    .with({ description: 'An object.' })
    .fields(() => ({ any: query(Any, { resolve: () => ({}) }) }))
  const schema = fold(Root)
  for (const suffix of ['', 'Mutable']) {
    assert.equal(
      ['Root', 'Named', 'Any'].map((name) => schema.getType(name + suffix)?.description),
      ['An object.', 'An interface.', 'A union.'],
    )
  }
})

test('a second .with adds to the first, and loses no middleware or tag', async () => {
  const times =
    (factor: number): Middleware =>
    (next) =>
      (next() as number) * factor
  const Root = obj('Root')
    .with({ description: 'Kept.', meta: { a: 1, b: 1, tags: ['x'] }, middleware: [times(2)] })
    .with({ meta: { b: 2, tags: ['y'] }, middleware: [times(5)] })
    .fields(() => ({ one }))
  const type = fold(Root).getQueryType()
  assert.is(type?.description, 'Kept.')
  assert.equal(metaOf(type), { a: 1, b: 2, tags: ['x', 'y'] })
  await assertData(() => fold(Root), '{ one }', { one: 10 })
})

test('.context names what resolvers get', async () => {
  const Root = obj('Root')
    .context<{ n: number }>()
    .fields(() => ({ n: query(int, { resolve: (_, __, { context }) => context.n }) }))
  await assertData(() => fold(Root), '{ n }', { n: 4 }, { context: { n: 4 } })
})

test.run()
