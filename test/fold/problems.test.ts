import { versionInfo } from 'graphql'
import {
  abstractOf,
  FoldError,
  fold,
  int,
  interfaceOf,
  list,
  mutation,
  nullable,
  type ObjectType,
  obj,
  optional,
  query,
  string,
  tryFold,
  unionOf,
} from 'graphql-twofold'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { problemsOf } from '../support/folding.js'

const resolve = () => ({})
const read = query(int, { resolve: () => 1 })
const write = mutation(int, { resolve: () => 1 })
const chained = { RESOLVE_TO_MUTABLE: true }
const Post = obj('Post').fields(() => ({ read, write }))
const Plain = obj('Plain').fields(() => ({ read }))
const rootOf = (fields: object) => obj('Root').fields(() => fields as never)
const INVALID =
  'is not a valid name: use letters, digits and _, and start with neither a digit nor __.'

test('one error lists every problem', () => {
  const Root = rootOf({
    'a-b': read,
    find_post: query(int, { args: { the_post: Post as never }, resolve: () => 1 }),
    make: mutation(Plain, { resolve, meta: chained }),
  })
  const message = [
    'The description cannot be folded:',
    `- Root.a-b: "a-b" ${INVALID}`,
    '- Root.find_post(the_post): Post is for results, and cannot be an input. Describe one with inputOf.',
    '- Root.make: has RESOLVE_TO_MUTABLE, but Plain has no twin. Remove it, or add a mutation.',
  ].join('\n')
  assert.throws(
    () => fold(Root),
    (error: Error) => error instanceof FoldError && error.message === message,
  )
  const result = tryFold(Root)
  assert.is(result._tag === 'Left' && result.left.message, message)
})

test('invalid names of types, fields and arguments', () => {
  const Bad = obj('My Type').fields(() => ({ read, write }))
  const Root = rootOf({
    __mine: read,
    named: query(int, { name: '1st', resolve: () => 1 }),
    bad: query(Bad, { args: { é: int }, resolve }),
  })
  assert.equal(problemsOf(Root), [
    `Root.__mine: "__mine" ${INVALID}`,
    `Root.named: "1st" ${INVALID}`,
    `My Type (at Root.bad): "My Type" ${INVALID}`,
    `Root.bad(é): "é" ${INVALID}`,
  ])
  assert.equal(problemsOf(Post, { mutableSuffix: '!' }), [`the twin of Post: "Post!" ${INVALID}`])
})

test('duplicate names, also after camelCase', () => {
  const Root = rootOf({
    post_count: read,
    postCount: write,
    find: query(Post, { args: { by_id: int, byId: int }, resolve }),
    other: query(
      obj('Post').fields(() => ({ read })),
      { resolve },
    ),
    text: query(
      obj('String').fields(() => ({ read })),
      { resolve },
    ),
  })
  assert.equal(problemsOf(Root), [
    'Root.postCount: the name "postCount" is also that of Root.post_count. Rename one of them.',
    'Root.find(byId): the name "byId" is also that of Root.find(by_id). Rename one of them.',
    'Post (at Root.other): the name "Post" is also that of Post (at Root.find). Rename one of them.',
    'String (at Root.text): the name "String" is also that of one of GraphQL\'s scalars. Rename one of them.',
  ])
})

test("a user's type with the name of a twin", () => {
  const Root = rootOf({
    post: query(Post, { resolve }),
    mine: query(
      obj('PostMutable').fields(() => ({ read })),
      { resolve },
    ),
  })
  assert.equal(problemsOf(Root), [
    'the twin of Post: the name "PostMutable" is also that of PostMutable (at Root.mine). Rename one of them, or set mutableSuffix.',
  ])
  assert.equal(problemsOf(Root, { mutableSuffix: 'Edit' }), [])
})

test('a factory that calls itself is reported, and does not run for ever', () => {
  const page = (): ObjectType<unknown> =>
    obj('Page').fields(() => ({ next: query(page(), { resolve }) }))
  assert.equal(problemsOf(page()), [
    'Page (at Page.next): the name "Page" is also that of Page (at root). Rename one of them.',
  ])
})

test('each way to break the contract of an interface', () => {
  const Parent = interfaceOf('Parent').fields(() => ({
    it: mutation(Post, { args: { n: int }, resolve }),
  }))
  const args = { n: int }
  const narrower = 'give it the same type, or a narrower one'
  const overrides = [
    [query(Post, { args, resolve }), 'make it a mutation'],
    [mutation(Post, { args, resolve, name: 'other' }), 'give it the name "it"'],
    [mutation(Plain, { args, resolve }), narrower],
    [mutation(nullable(Post), { args, resolve }), narrower],
    [mutation(list(Post), { args, resolve: () => [] }), narrower],
    [mutation(Post, { resolve }), 'give it the argument "n", of type Int!'],
    [mutation(Post, { args: { n: string }, resolve }), 'give it the argument "n", of type Int!'],
    [
      mutation(Post, { args: { n: int, the_rest: int }, resolve }),
      'make the further argument "the_rest" optional, or give it a default',
    ],
    [
      mutation(Post, { args, resolve, meta: chained }),
      'set RESOLVE_TO_MUTABLE on both, or on neither',
    ],
    [
      mutation(Post, { args, resolve, deprecated: 'Old.' }),
      versionInfo.major > 16 && 'deprecate both, or neither',
    ],
    [mutation(Post, { args: { n: int, more: optional(int) }, resolve }), false],
  ] as const
  for (const [it, mend] of overrides) {
    assert.equal(
      problemsOf(
        obj('Root')
          .implements(Parent)
          .fields(() => ({ it })),
      ),
      mend ? [`Root.it: does not fit Parent.it: ${mend}.`] : [],
    )
  }
})

test('an override whose twin can fit only one of two interfaces', () => {
  const [A, B] = [
    interfaceOf('A').fields(() => ({ read })),
    interfaceOf('B').fields(() => ({ read })),
  ]
  const Both = interfaceOf('Both')
    .implements(A, B)
    .fields(() => ({}))
  const Thing = obj('Thing')
    .implements(Both)
    .fields(() => ({ write }))
  const builder = obj('Root').implements(
    interfaceOf('HasA').fields(() => ({ it: query(A, { resolve }) })),
    interfaceOf('HasB').fields(() => ({ it: query(B, { resolve }) })),
  )
  assert.equal(
    problemsOf(
      builder.fields(() => ({ it: query(Both, { resolve }) })),
      { types: [Thing] },
    ),
    ['Root.it: has no twin that fits HasA.it and HasB.it. Narrow it to an object type.'],
  )
  assert.equal(problemsOf(builder.fields(() => ({ it: query(Thing, { resolve }) }))), [])
})

test('an interface in use with no implementer', () => {
  assert.equal(
    problemsOf(
      rootOf({
        pet: query(
          interfaceOf('Pet').fields(() => ({ read })),
          { resolve },
        ),
      }),
    ),
    [
      'Root.pet: returns the interface Pet, which has no implementer. List its implementers in fold(Root, { types: [ … ] }).',
    ],
  )
})

test('an inheritance cycle', () => {
  const A: ObjectType<unknown> = obj('A')
    .extends(() => [B])
    .fields(() => ({ read }))
  const B = obj('B')
    .extends(A)
    .fields(() => ({}))
  const Self: ObjectType<unknown> = obj('Self')
    .extends(() => [Self])
    .fields(() => ({ read }))
  assert.equal(problemsOf(A), ['B.extends(): inherits from itself: A → B → A. Cut one link.'])
  assert.equal(problemsOf(Self), [
    'Self.extends(): inherits from itself: Self → Self. Cut one link.',
  ])
})

test('RESOLVE_TO_MUTABLE on a leaf, and on a query', () => {
  assert.equal(
    problemsOf(
      rootOf({
        a: mutation(int, { resolve: () => 1, meta: chained }),
        b: query(Post, { resolve, meta: chained }),
      }),
    ),
    [
      'Root.b: RESOLVE_TO_MUTABLE is for mutations. Remove it.',
      'Root.a: has RESOLVE_TO_MUTABLE, but Int has no twin. Remove it, or add a mutation.',
    ],
  )
})

test('a mutation that returns a type with nothing to select', () => {
  const Root = rootOf({
    a: mutation(
      obj('Empty').fields(() => ({})),
      { resolve },
    ),
    b: mutation(
      obj('Actions').fields(() => ({ write })),
      { resolve },
    ),
  })
  assert.equal(problemsOf(Root), [
    'Root.a: returns Empty, which has nothing to select. Give it a query field.',
    'Root.b: returns Actions, which has nothing to select. Give it a query field, or set RESOLVE_TO_MUTABLE.',
  ])
})

test('unions with no member, a member twice, or one that is no object', () => {
  const Named = interfaceOf('Named').fields(() => ({ read }))
  const types = [
    unionOf('None', () => []),
    unionOf('Twice', () => [Post, Post]),
    unionOf('Odd', () => [Named, list(Post)] as never),
  ]
  assert.equal(problemsOf(Plain, { types }), [
    'None: has no member. List at least one.',
    'Twice: lists Post twice. Give it distinct types.',
    'Odd: Named is no object type. List only those.',
    'Odd: list(Post) is no object type. List only those.',
  ])
})

test("an inherited field's problem is reported once, where it was written", () => {
  const Parent = interfaceOf('Parent').fields(() => ({
    it: query(abstractOf().fields(() => ({})) as never) as never,
  }))
  const types = ['A', 'B'].map((name) =>
    obj(name)
      .implements(Parent)
      .fields(() => ({})),
  )
  assert.equal(problemsOf(Plain, { types }), [
    'Parent.it: an abstractOf is no type. Use obj or interfaceOf.',
  ])
})

test.run()
