// What the random operations do not reach, each compared with the installed graphql-js.
import {
  buildSchema,
  type ExecutionArgs,
  execute as executeByGraphQL,
  GraphQLObjectType,
  GraphQLSchema,
  getIntrospectionQuery,
  parse,
  versionInfo,
} from 'graphql'
import { execute } from 'graphql-twofold'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { asJson, sleep } from '../support/results.js'
import { watchingRejections } from './rejections.js'

const SDL = `
  interface Pet { name: String }
  type Dog implements Pet { name: String }
  type Query { text(at: Int): String, texts: [String], strict: [String!], pet: Pet, self: Query }
`
const schema = buildSchema(SDL)

async function outcome(run: typeof execute, args: ExecutionArgs) {
  try {
    return asJson(await run(args))
  } catch (error) {
    return { thrown: (error as Error).message }
  }
}

/** Gives our outcome, which must be graphql-js's. */
async function same(source: string, more: object = {}) {
  const args = { schema, document: parse(source), ...more }
  const ours = await outcome(execute, args)
  assert.fixture(JSON.stringify(ours), JSON.stringify(await outcome(executeByGraphQL, args)))
  return ours
}

test('introspection', async () => {
  assert.ok('data' in (await same(getIntrospectionQuery({ specifiedByUrl: true }))))
  await same('{ self { __typename __type(name: "Dog") { name interfaces { name } } } }')
})

test('a thenable is waited for as `await` does it, so its first answer counts', async () => {
  const twice = {
    // biome-ignore lint/suspicious/noThenProperty: a thenable is the subject
    then(resolve, reject) {
      resolve('first')
      resolve('second')
      reject(new Error('third'))
    },
  }
  const rootValue = { text: () => twice, texts: () => sleep(1).then(() => ['late']) }
  const result = await outcome(execute, { schema, document: parse('{ text texts }'), rootValue })
  assert.equal(result, { data: { text: 'first', texts: ['late'] } })
})

test('thenables, also ones that call back at once', async () => {
  const thenable = (value: unknown) => ({
    // biome-ignore lint/suspicious/noThenProperty: a thenable is the subject
    then: (next: (value: unknown) => unknown) => Promise.resolve(next(value)),
  })
  const rootValue = { text: () => thenable('a'), texts: () => thenable([thenable('b'), 'c']) }
  assert.equal(await same('{ text texts }', { rootValue }), {
    data: { text: 'a', texts: ['b', 'c'] },
  })
})

test('generators, and one that fails after a failing item', async () => {
  function* texts() {
    yield 'a'
    yield Promise.resolve('b')
  }
  function* broken() {
    yield new Error('item')
    throw new Error('iterator')
  }
  assert.equal(await same('{ texts }', { rootValue: { texts } }), { data: { texts: ['a', 'b'] } })
  await same('{ texts }', { rootValue: { texts: broken } })
  await same('{ texts }', { rootValue: { texts: 'no list' } })
})

test('async iterables, which only graphql 17 takes for lists', async () => {
  async function* texts() {
    yield 'a'
    await sleep()
    yield 'b'
  }
  async function* strict() {
    yield 'a'
    throw new Error('iterator')
  }
  const result = await same('{ texts }', { rootValue: { texts } })
  assert.equal('data' in result && result.data, {
    texts: versionInfo.major > 16 ? ['a', 'b'] : null,
  })
  await same('{ strict }', { rootValue: { strict } })
})

test('fieldResolver and typeResolver', async () => {
  const fieldResolver = (_: unknown, __: unknown, ___: unknown, info: { fieldName: string }) =>
    info.fieldName
  const result = await same('{ pet { __typename name } }', {
    fieldResolver,
    typeResolver: () => 'Dog',
  })
  assert.equal(result, { data: { pet: { __typename: 'Dog', name: 'name' } } })
  await same('{ pet { name } }', { fieldResolver, typeResolver: () => schema.getType('Dog') })
})

test('the keys of info', async () => {
  const text = (_: unknown, __: unknown, info: object) => Object.keys(info).join()
  await same('{ text }', { rootValue: { text } })
})

test('malformed requests', async () => {
  await same('query A { text } query B { text }')
  await same('query A { text }', { operationName: 'B' })
  await same('fragment F on Query { text }')
  await same('mutation { text }')
  await same('query ($at: Int!, $to: Int!) { text(at: $at) }', { variableValues: { at: 'x' } })
  await same('{ text }', { variableValues: '{}' })
  await same('{ text }', { document: undefined })
  const query = new GraphQLObjectType({ name: 'Empty', fields: {} })
  assert.ok('thrown' in (await same('{ text }', { schema: new GraphQLSchema({ query }) })))
})

test('documents that were never validated', async () => {
  const rootValue = { text: 'a' }
  await same('{ nope text ...Missing ... on Nope { text } }', { rootValue })
  await same('{ ...F } fragment F on Query { text ...F }', { rootValue })
  await same('{ text(at: "x") }', { rootValue })
})

test('each operation of a document has its own plan', async () => {
  const document = parse('query A { text } query B { texts }')
  const rootValue = { text: 'a', texts: ['b'] }
  assert.equal(await same('{ _ }', { document, rootValue, operationName: 'A' }), {
    data: { text: 'a' },
  })
  assert.equal(await same('{ _ }', { document, rootValue, operationName: 'B' }), {
    data: { texts: ['b'] },
  })
})

test('@defer and @stream', async () => {
  const source = '{ ... @defer { text } texts @stream }'
  const rootValue = { text: 'a', texts: ['b'] }
  const directives = 'directive @defer on INLINE_FRAGMENT directive @stream on FIELD'
  await same(source, { rootValue })
  await same(source, { rootValue, schema: buildSchema(SDL + directives) })
})

test('abortSignal, which only graphql 17 obeys', async () => {
  for (const moment of ['before', 'sync', 'while waiting', 'never']) {
    const [ours, theirs] = await Promise.all(
      [execute, executeByGraphQL].map(async (run) => {
        const controller = new AbortController()
        const abortAt = (now: string) => now === moment && controller.abort(new Error('Enough.'))
        const seen: unknown[] = []
        async function self(_: unknown, __: unknown, info: { getAbortSignal?: () => AbortSignal }) {
          abortAt('sync')
          await sleep()
          abortAt('while waiting')
          seen.push(info.getAbortSignal?.().aborted)
          return { text: () => String(seen.push('went on')) }
        }
        abortAt('before')
        const args = { schema, document: parse('{ self { text } }'), rootValue: { self } }
        const result = await outcome(run, {
          ...args,
          abortSignal: controller.signal,
        } as ExecutionArgs)
        await sleep(5)
        return { result, seen }
      }),
    )
    assert.equal(ours, theirs, moment)
    assert.is('thrown' in ours.result, versionInfo.major > 16 && moment !== 'never')
  }
})

test('items after a failed one do not reject unhandled', async () => {
  const strict = () => [
    Promise.reject(new Error('before')),
    null,
    Promise.reject(new Error('after')),
  ]
  const { result, unhandled } = await watchingRejections(() =>
    execute({ schema, document: parse('{ strict }'), rootValue: { strict } }),
  )
  assert.equal(result.data, { strict: null })
  assert.equal(unhandled, [])
})

test('a failure does not wait for a sibling that never settles', async () => {
  const strict = () => [new Promise(() => {}), Promise.resolve(null)]
  assert.ok('errors' in (await same('{ strict }', { rootValue: { strict } })))
})

test('a thenable that does its work on each `then` does it once, before a failure too', async () => {
  let runs = 0
  // biome-ignore lint/suspicious/noThenProperty: a thenable is the subject
  const lazy = { then: (next: (value: string) => void) => next(String(++runs)) }
  await execute({
    schema,
    document: parse('{ strict }'),
    rootValue: { strict: [lazy, null, lazy] },
  })
  await sleep()
  assert.is(runs, 2)
})

test('a cursor that reuses one row', async () => {
  function* rows() {
    for (const row = { at: 0 }; row.at < 3; row.at++) yield row
  }
  const more = {
    schema: buildSchema('type Row { at: Int } type Query { rows: [Row] }'),
    rootValue: { rows },
  }
  assert.equal(await same('{ rows { at } }', more), {
    data: { rows: [{ at: 0 }, { at: 1 }, { at: 2 }] },
  })
})

test("a variable with the name of another operation's condition", async () => {
  const more = {
    schema: buildSchema('input F { a: Int } type Query { b(f: F): Int }'),
    operationName: 'B',
  }
  const source = 'query A($x: Boolean!) { b @skip(if: $x) } query B($x: F = { a: 1 }) { b(f: $x) }'
  assert.equal(await same(source, more), { data: { b: null } })
})

test('runs of a selection that cannot be collected do not share an error', async () => {
  const document = parse('query ($x: Boolean = true) { text @skip(if: $x) }')
  const run = async () =>
    (await execute({ schema, document, variableValues: { x: null } })).errors?.[0]
  const first = await run()
  assert.ok(first)
  assert.is.not(await run(), first)
})

test("no mutation starts after an abort, by graphql 17's signal or by Yoga's", async () => {
  const mutable = buildSchema('type Query { a: Int } type Mutation { a: Int, b: Int }')
  for (const option of versionInfo.major > 16 ? ['signal', 'abortSignal'] : ['signal']) {
    const controller = new AbortController()
    const ran: string[] = []
    const rootValue = { a: () => controller.abort(new Error('Enough.')), b: () => ran.push('b') }
    const args = {
      schema: mutable,
      document: parse('mutation { a b }'),
      rootValue,
      [option]: controller.signal,
    }
    assert.equal(await outcome(execute, args), { thrown: 'Enough.' })
    assert.equal(ran, [])
  }
})

test.run()
