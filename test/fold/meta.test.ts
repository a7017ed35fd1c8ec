import type { GraphQLObjectType } from 'graphql'
import {
  fold,
  int,
  interfaceOf,
  metaOf,
  mutation,
  type NativeMiddleware,
  nullable,
  obj,
  query,
  unionOf,
} from 'graphql-twofold'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { assertData, sdlOf } from '../support/folding.js'
import { executors, sleep } from '../support/results.js'

test('metaOf reads types and fields of both families', () => {
  const Named = interfaceOf('Named')
    .with({ meta: { on: 'interface' } })
    .fields(() => ({
      any: query(Any, { resolve: () => ({}), meta: { on: 'field' } }),
    }))
  const Any = unionOf('Any', () => [Root], { meta: { on: 'union' } })
  const Root = obj('Root')
    .implements(Named)
    .with({ meta: { on: 'object' } })
    .fields(() => ({ write: mutation(int, { resolve: () => 1 }) }))
  const schema = fold(Root)
  for (const suffix of ['', 'Mutable']) {
    const [root, named, any] = ['Root', 'Named', 'Any'].map(
      (name) => schema.getType(name + suffix) as GraphQLObjectType,
    )
    assert.equal(
      [root, named, any, root?.getFields().any, named?.getFields().any].map(
        (part) => metaOf(part).on,
      ),
      ['object', 'interface', 'union', 'field', 'field'],
    )
  }
  for (const bare of [
    schema.getMutationType()?.getFields().write,
    schema.getType('Int'),
    undefined,
  ])
    assert.equal(metaOf(bare), {})
})

class Counter {
  count = 0
  add({ n }: { n: number }) {
    this.count += n
    return this
  }
  reset() {
    this.count = 0
  }
  async double() {
    await sleep()
    this.count *= 2
  }
  refuse() {
    return new Error('Refused.')
  }
  async fail() {
    throw new Error('Failed.')
  }
}
const self = { RESOLVE_TO_SELF: true } as const
const CounterType = obj('Counter', Counter).fields(() => ({
  count: query(int),
  add: mutation(CounterType, { args: { n: int }, meta: { RESOLVE_TO_MUTABLE: true } }),
  reset: mutation(CounterType, { meta: { ...self, RESOLVE_TO_MUTABLE: true } }),
  double: mutation(CounterType, { meta: self }),
  refuse: mutation(nullable(CounterType), { meta: self }),
  fail: mutation(nullable(CounterType), { meta: self }),
}))

test('RESOLVE_TO_MUTABLE chains mutations, and RESOLVE_TO_SELF gives the source once they finish', async () => {
  assert.match(
    sdlOf(fold(CounterType), 'CounterMutable') ?? '',
    'add(n: Int!): CounterMutable! reset: CounterMutable! double: Counter!',
  )
  await assertData(
    () => fold(CounterType),
    'mutation { add(n: 9) { reset { add(n: 2) { double { count } } } } }',
    { add: { reset: { add: { double: { count: 4 } } } } },
  )
})

for (const [name, run] of executors) {
  test(`RESOLVE_TO_SELF hides no failure, on ${name}`, async () => {
    const { data, errors } = await run(
      fold(CounterType),
      'mutation { refuse { count } fail { count } }',
    )
    assert.equal(data, { refuse: null, fail: null })
    assert.equal(
      errors?.map(({ message }) => message),
      ['Refused.', 'Failed.'],
    )
  })
}

test('NATIVE_MIDDLEWARE wraps in order, and may pass on other arguments', async () => {
  const doubles: NativeMiddleware = (resolve, source, args, context, info) =>
    resolve(source, { the_n: Number(args.the_n) * 2 }, context, info)
  const reports: NativeMiddleware = (resolve, _, args, context, info) => {
    assert.equal([args, context, info.fieldName], [{ the_n: 6 }, 'context', 'echo'])
    return Number(resolve()) + 1
  }
  const Root = obj('Root').fields(() => ({
    echo: query(int, {
      args: { the_n: int },
      resolve: (_, { the_n }) => the_n,
      meta: { NATIVE_MIDDLEWARE: [doubles, reports] },
    }),
  }))
  await assertData(() => fold(Root), '{ echo(theN: 3) }', { echo: 7 }, { context: 'context' })
})

test.run()
