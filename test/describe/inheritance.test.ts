import {
  abstractOf,
  fold,
  int,
  interfaceOf,
  list,
  type Middleware,
  metaOf,
  mutation,
  nullable,
  obj,
  query,
  string,
} from 'graphql-twofold'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { assertData, problemsOf, sdlOf } from '../support/folding.js'

const says = (word: string) => query(string, { resolve: () => word })
const marks =
  (mark: string): Middleware =>
  (next) =>
    `${mark}(${next()})`

test('fields, resolvers and interfaces are inherited at any distance', async () => {
  const Top = interfaceOf('Top').fields(() => ({ top: says('top') }))
  const Middle = interfaceOf('Middle')
    .implements(Top)
    .fields(() => ({ middle: says('middle') }))
  const Shared = abstractOf()
    .implements(() => [Middle])
    .fields(() => ({ shared: says('shared') }))
  const Parent = obj('Parent')
    .extends(Shared)
    .fields(() => ({ parent: says('parent') }))
  const Root = obj('Root')
    .extends(() => [Parent])
    .fields(() => ({ own: says('own') }))
  const schema = fold(Root)
  assert.is(
    sdlOf(schema, 'Root'),
    'type Root implements Middle & Top { top: String! middle: String! shared: String! parent: String! own: String! }',
  )
  assert.is(
    sdlOf(schema, 'Middle'),
    'interface Middle implements Top { top: String! middle: String! }',
  )
  assert.is(schema.getType('Parent'), undefined)
  await assertData(() => schema, '{ top middle shared parent }', {
    top: 'top',
    middle: 'middle',
    shared: 'shared',
    parent: 'parent',
  })
})

test('a root is spread over abstract descriptions, each with its own middleware', async () => {
  const Reads = abstractOf()
    .with({ middleware: [marks('reads')] })
    .fields(() => ({ read: says('r') }))
  const Writes = abstractOf().fields(() => ({ write: mutation(string, { resolve: () => 'w' }) }))
  const Root = obj('Root')
    .extends(Reads, Writes)
    .fields(() => ({ own: says('o') }))
  await assertData(() => fold(Root), '{ read own }', { read: 'reads(r)', own: 'o' })
  await assertData(() => fold(Root), 'mutation { write }', { write: 'w' })
})

test('an override keeps the middleware, name and metadata that it inherits', async () => {
  const Parent = interfaceOf('Parent')
    .with({ middleware: [marks('parentType')] })
    .fields(() => ({
      word: query(string, {
        name: 'term',
        resolve: () => 'old',
        middleware: [marks('parentField')],
        meta: { a: 1, b: 1, tags: ['x'] },
      }),
    }))
  const Root = obj('Root')
    .implements(Parent)
    .with({ middleware: [marks('type')] })
    .fields(() => ({
      word: query(string, {
        resolve: () => 'new',
        middleware: [marks('field')],
        meta: { b: 2, tags: ['y'] },
      }),
    }))
  await assertData(() => fold(Root), '{ term }', {
    term: 'parentType(type(parentField(field(new))))',
  })
  assert.equal(metaOf(fold(Root).getQueryType()?.getFields().term), {
    a: 1,
    b: 2,
    tags: ['x', 'y'],
  })
})

test('an override keeps native middleware, and not RESOLVE_TO_SELF', async () => {
  const Parent = abstractOf().fields(() => ({
    it: query(Root, {
      resolve: () => 'ignored',
      meta: { RESOLVE_TO_SELF: true, NATIVE_MIDDLEWARE: [(resolve) => `native(${resolve()})`] },
    }),
  }))
  const Root = obj('Root')
    .extends(Parent)
    .fields(() => ({
      it: query(string, { resolve: () => 'own', meta: { NATIVE_MIDDLEWARE: undefined } }),
    }))
  await assertData(() => fold(Root), '{ it }', { it: 'native(own)' })
})

test('in a diamond the nearer definition holds, and middleware runs once', async () => {
  const Top = abstractOf()
    .with({ middleware: [marks('top')] })
    .fields(() => ({ word: says('top') }))
  const Left = abstractOf()
    .extends(Top)
    .fields(() => ({}))
  const Right = abstractOf()
    .extends(Top)
    .fields(() => ({ word: says('right') }))
  for (const parents of [
    [Left, Right],
    [Right, Left],
    [Right, Top],
  ]) {
    await assertData(
      () =>
        fold(
          obj('Root')
            .extends(...parents)
            .fields(() => ({})),
        ),
      '{ word }',
      { word: 'top(right)' },
    )
  }
})

test('unrelated parents may define a field alike, and the middleware of both runs', async () => {
  const parent = (name: string) =>
    interfaceOf<{ word: string; words: string[] }>(name).fields(() => ({
      word: query(string, { middleware: [marks(name)] }),
      words: query(list(nullable(string))),
    }))
  const Root = obj<{ word: string; words: string[] }>('Root')
    .implements(parent('A'), parent('B'))
    .fields(() => ({}))
  await assertData(() => fold(Root, { rootValue: { word: 'w', words: [] } }), '{ word words }', {
    word: 'A(B(w))',
    words: [],
  })
})

test('unrelated parents that differ are an error, unless the type overrides the field', () => {
  const resolve = () => ({})
  const Thing = obj('Thing').fields(() => ({
    n: says('n'),
    write: mutation(int, { resolve: () => 1 }),
  }))
  const A = obj('A').fields(() => ({ it: mutation(Thing, { resolve }) }))
  const rivals = [
    query(Thing, { resolve }),
    mutation(Thing, { resolve: () => ({}) }),
    mutation(nullable(Thing), { resolve }),
    mutation(Thing, { resolve, args: { n: int } }),
    mutation(Thing, { resolve, name: 'other' }),
    mutation(Thing, { resolve, meta: { RESOLVE_TO_MUTABLE: true } }),
  ]
  for (const it of rivals) {
    const builder = obj('Root').extends(
      A,
      obj('B').fields(() => ({ it })),
    )
    assert.equal(problemsOf(builder.fields(() => ({}))), [
      'Root.it: A and B define it differently. Override it in Root.',
    ])
    assert.equal(problemsOf(builder.fields(() => ({ it }))), [])
  }
})

test.run()
