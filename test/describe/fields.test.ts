import type { GraphQLObjectType } from 'graphql'
import {
  annotate,
  type Ctx,
  fold,
  inputOf,
  int,
  list,
  mutation,
  nullable,
  obj,
  query,
  string,
} from 'graphql-twofold'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { assertData, sdlOf } from '../support/folding.js'
import { executors, sleep } from '../support/results.js'

test('a member is a property, a getter, a method or a promise, and subclasses override it', async () => {
  class Base {
    #hidden = 'getter'
    property = 'property'
    promised = Promise.resolve('promised')
    arrow = () => 'arrow'
    get getter() {
      return this.#hidden
    }
    async method({ n }: { n: number }) {
      return `${this.property} ${n}`
    }
    overridden() {
      return 'base'
    }
    optional?(): string
    *generated() {
      yield 1
    }
  }
  class Derived extends Base {
    override overridden() {
      return 'derived'
    }
  }
  const Type = obj('Base', Base).fields(() => ({
    property: query(string),
    promised: query(string),
    arrow: query(string),
    getter: query(string),
    method: query(string, { args: { n: int } }),
    overridden: query(string),
    optional: query(nullable(string)),
    generated: query(list(int)),
  }))
  const Root = obj('Root').fields(() => ({ it: query(Type, { resolve: () => new Derived() }) }))
  await assertData(
    () => fold(Root),
    '{ it { property promised arrow getter method(n: 2) overridden optional generated } }',
    {
      it: {
        property: 'property',
        promised: 'promised',
        arrow: 'arrow',
        getter: 'getter',
        method: 'property 2',
        overridden: 'derived',
        optional: null,
        generated: [1],
      },
    },
  )
})

test('resolve takes the place of the member', async () => {
  const Root = obj<{ n: number }>('Root').fields(() => ({
    n: query(int, { args: { by: int }, resolve: (root, { by }) => root.n * by }),
    later: query(int, { resolve: async (root) => root.n }),
  }))
  await assertData(() => fold(Root, { rootValue: { n: 2 } }), '{ n(by: 3) later }', {
    n: 6,
    later: 2,
  })
})

for (const [name, run] of executors) {
  test(`ctx belongs to one call and survives await, on ${name}`, async () => {
    const calls: Ctx[] = []
    class Item {
      async read(args: { n: number }, ctx: Ctx) {
        await sleep(3 - args.n)
        calls[args.n] = ctx
        return args.n
      }
    }
    const item = new Item()
    const ItemType = obj('Item', Item).fields(() => ({
      read: query(int, { args: { n: int }, meta: { cost: 1 } }),
    }))
    const Root = obj('Root').fields(() => ({ item: query(ItemType, { resolve: () => item }) }))
    const context = Object.freeze({})
    await run(fold(Root), '{ item { a: read(n: 0) b: read(n: 1) } }', { context })
    assert.equal(
      calls.map(({ args, meta, info }) => [args, meta, info.path.key, info.parentType.name]),
      [
        [{ n: 0 }, { cost: 1 }, 'a', 'Item'],
        [{ n: 1 }, { cost: 1 }, 'b', 'Item'],
      ],
    )
    assert.ok(calls.every((ctx) => ctx.source === item && ctx.context === context))
  })
}

test('name, description and deprecated reach both families', async () => {
  class Root {
    self = this
    write() {
      return 1
    }
  }
  const Type = obj('Root', Root).fields(() => ({
    self: query(Type, { name: 'same_one', description: 'Has """quotes""".', deprecated: 'Old.' }),
    write: mutation(int, { name: 'save' }),
    one: query(int, { resolve: () => 1 }),
  }))
  for (const name of ['Root', 'RootMutable']) {
    const field = (fold(Type).getType(name) as GraphQLObjectType).getFields().same_one
    assert.equal([field?.description, field?.deprecationReason], ['Has """quotes""".', 'Old.'])
  }
  await assertData(() => fold(Type), 'mutation { same_one { save } }', { same_one: { save: 1 } })
})

test('snake_case keys become camelCase, and leading underscores stay', () => {
  const keys = ['a_b_c', '_private_key', 'line_2', 'two__gaps', 'trailing_', 'MAX_SIZE', 'asIs']
  const field = query(int, { resolve: () => 1 })
  const schema = fold(obj('Root').fields(() => Object.fromEntries(keys.map((key) => [key, field]))))
  assert.equal(Object.keys(schema.getQueryType()?.getFields() ?? {}), [
    'aBC',
    '_privateKey',
    'line2',
    'twoGaps',
    'trailing_',
    'MAX_SIZE',
    'asIs',
  ])
})

test('arguments and input fields come back under the keys that were written', async () => {
  const Range = inputOf('Range', () => ({ low_end: int }))
  const Root = obj('Root').fields(() => ({
    echo: query(string, {
      args: { page_size: int, in_ranges: list(Range), q: annotate(int, { name: 'as_given' }) },
      resolve: (_, args) => JSON.stringify(args),
    }),
  }))
  assert.is(
    sdlOf(fold(Root), 'Root'),
    'type Root { echo(pageSize: Int!, inRanges: [Range!]!, as_given: Int!): String! }',
  )
  await assertData(
    () => fold(Root),
    '{ echo(pageSize: 1, inRanges: [{ lowEnd: 2 }], as_given: 3) }',
    { echo: '{"page_size":1,"in_ranges":[{"low_end":2}],"q":3}' },
  )
})

test('keys that every object has are ordinary fields', async () => {
  const one = query(int, { resolve: () => 1 })
  const Root = obj('Root').fields(() =>
    Object.fromEntries([
      ['constructor', one],
      ['valueOf', one],
    ]),
  )
  await assertData(() => fold(Root), '{ a: constructor b: valueOf }', { a: 1, b: 1 })
})

test.run()
