// What the compiler would refuse, as a JavaScript user might write it.
import * as twofold from 'graphql-twofold'
import * as t from 'io-ts'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { problemsOf } from '../support/folding.js'

// biome-ignore lint/suspicious/noExplicitAny: JavaScript has no types.
const { int, interfaceOf, mutation, obj, query, unionOf } = twofold as any

class Post {}
const noop = () => 1
const n = query(int)
const fields = () => ({ n })
const Plain = obj('Plain').fields(fields)
const Named = interfaceOf('Named').fields(fields)
const CYCLE = 'If modules import each other, refer to it only inside a thunk.'
const NO_THUNK = 'needs a thunk: write () => ({ … }) for fields, and () => [ … ] for types.'

test('a field with a mistake', () => {
  const mistakes = [
    [int, 'is no field. Write query(type) or mutation(type).'],
    [query(), `expected a type, found undefined. ${CYCLE}`],
    [query(Post), 'expected a type, found a class or function. Pass its description.'],
    [query([Plain]), 'expected a type, found an array. A list is written list(type).'],
    [query('String'), 'expected a type, found a value of type string. Replace it.'],
    [query(obj('Post')), 'expected a type, found a builder. End it with .fields(() => ({ … })).'],
    [query(int, noop), 'its options are no object. Write { resolve: … } for a resolver.'],
    [query(int, 'A number.'), 'its options are no object. Write { option: value }.'],
    [
      query(int, { kind: 'mutation' }),
      'has no option "kind". Use one of args, resolve, batch, readOnly, name, description, deprecated, meta, middleware, directives, extensions.',
    ],
    [query(int, { resolve: 1 }), 'resolve must be a function.'],
    [query(int, { args: [int] }), 'args must be a plain object.'],
    [query(int, { args: () => ({}) }), 'args must be a plain object.'],
    [query(int, { args: t.type({}) }), 'args must be a plain object.'],
    [query(int, { deprecated: true }), 'deprecated must be a string.'],
    [query(int, { middleware: noop }), 'middleware must be an array of functions.'],
    [query(int, { middleware: [undefined] }), `middleware must be an array of functions. ${CYCLE}`],
    [query(int, { meta: 'admin' }), 'meta must be a plain object.'],
    [
      query(int, { meta: { NATIVE_MIDDLEWARE: noop } }),
      'NATIVE_MIDDLEWARE must be an array of functions.',
    ],
    [
      mutation(int, { batch: noop }),
      'batch is for a query that has no resolve. Remove one of them.',
    ],
  ]
  for (const [it, message] of mistakes)
    assert.equal(problemsOf(obj('Root').fields(() => ({ it }))), [`Root.it: ${message}`])
})

test('a type with a mistake, which causes no further problem', () => {
  const it = obj('It')
  const mistakes = [
    [it.fields({ n }), `It: ${NO_THUNK}`],
    [it.fields(() => {}), `It: ${NO_THUNK}`],
    [it.fields(async () => ({ n })), `It: ${NO_THUNK}`],
    [it.fields(() => ({ n: int })), 'It.n: is no field. Write query(type) or mutation(type).'],
    [unionOf('It', [Plain]), `It: ${NO_THUNK}`],
    [
      unionOf('It', () => [Plain], { describe: '' }),
      'It: has no option "describe". Use one of description, meta, directives, extensions.',
    ],
    [
      obj('It', new Post()).fields(fields),
      'It: its class is no class. Define or import the class before this.',
    ],
    [
      it.extends(Post).fields(() => ({})),
      'It.extends(): expected a description, found a class or function. Pass its description.',
    ],
    [
      it.implements(Plain).fields(fields),
      'It.implements(): Plain is no interface. Use .extends().',
    ],
    [
      it.with({ middlewares: [] }).fields(fields),
      'It: has no option "middlewares". Use one of description, meta, directives, extensions, middleware, isTypeOf, reload.',
    ],
    [it.with({ isTypeOf: true }).fields(fields), 'It: isTypeOf must be a function.'],
    [
      it.with({ meta: { NATIVE_MIDDLEWARE: [noop] } }).fields(fields),
      'It: NATIVE_MIDDLEWARE is for fields. Move it to the meta of each.',
    ],
    [
      it.implements(interfaceOf('Pet').with({ isTypeOf: noop }).fields(fields)).fields(fields),
      'Pet: isTypeOf is for an obj. Move it to each type that inherits from this one.',
    ],
  ]
  for (const [type, problem] of mistakes)
    assert.equal(problemsOf(obj('Root').fields(() => ({ it: mutation(type) }))), [problem])
})

test('a class in the place of a name', () => {
  assert.equal(problemsOf(obj(Post).fields(fields)), [
    "root: a type needs its name first: write obj('Name', Class).",
  ])
})

test('a mistake in the call of fold', () => {
  const mistakes = [
    [undefined, {}, `root: expected an obj, found undefined. ${CYCLE}`],
    [Post, {}, 'root: expected an obj, found a class or function. Pass its description.'],
    [Named, {}, 'root: expected an obj, found a description of the kind "interface". Replace it.'],
    [
      Plain,
      { mutationRoot: Post },
      'mutationRoot: expected an obj, found a class or function. Pass its description.',
    ],
    [Plain, { types: Plain }, 'fold: types must be an array.'],
    [Plain, { types: [undefined] }, `types[0]: expected a type, found undefined. ${CYCLE}`],
    [Plain, { middleware: noop }, 'fold: middleware must be an array of functions.'],
    [Plain, { filter: ['admin'] }, 'fold: filter must be a function.'],
    [Plain, null, 'fold: its options are no object. Write { option: value }.'],
    [
      Plain,
      { filters: noop },
      'fold: has no option "filters". Use one of types, rootValue, middleware, strictLists, mutableSuffix, filter, mutationRoot, standardRoots, requireGuards, transaction, directives, strict, requireTargets, readField, readTransaction.',
    ],
  ]
  for (const [root, options, problem] of mistakes)
    assert.equal(problemsOf(root, options), [problem])
})

test.run()
