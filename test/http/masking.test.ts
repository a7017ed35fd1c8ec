import {
  buildSchema,
  GraphQLError,
  type GraphQLObjectType,
  locatedError,
  versionInfo,
} from 'graphql'
import { GraphQLEmailAddress } from 'graphql-scalars'
import * as twofold from 'graphql-twofold'
import { createHandler } from 'graphql-twofold/http'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { sleep } from '../support/results.js'
import { post, read } from './support.js'

const { boolean, enumOf, float, fold, id, int, list, nullable, obj, query, string, uuid } = twofold

const UNEXPECTED = { message: 'Unexpected error.', extensions: { code: 'INTERNAL_SERVER_ERROR' } }
const place = { locations: [{ line: 1, column: 3 }], path: ['value'] }
const maskedAnswer = { status: 200, errors: [{ ...place, ...UNEXPECTED }], data: { value: null } }

function schemaOf(type, resolve, args = {}) {
  return fold(obj('Root').fields(() => ({ value: query(nullable(type), { args, resolve }) })))
}

async function ask(schema, body: object = { query: '{ value }' }) {
  const reported: unknown[] = []
  const handler = createHandler(schema, { onError: (error) => reported.push(error) })
  return { answer: await read(handler(post(body))), reported }
}

const throwing = (error: unknown) => schemaOf(string, () => Promise.reject(error))

const unexpected = {
  'an Error': new Error('secret'),
  'an Error with extensions': Object.assign(new Error('secret'), { extensions: { sql: 'secret' } }),
}

for (const [name, error] of Object.entries(unexpected)) {
  test(`${name} is masked, and reported as it was thrown`, async () => {
    const { answer, reported } = await ask(throwing(error))
    assert.equal(answer, maskedAnswer)
    assert.is(reported.length, 1)
    assert.is(reported[0], error)
  })
}

const disguised = {
  'a string': 'secret',
  'an object': { message: 'secret' },
  'an Error with a path': Object.assign(new Error('secret'), { path: ['secret'] }),
  'an Error that was located before': locatedError(new Error('secret'), undefined),
  'an Error from an inner execution': locatedError(new Error('secret'), undefined, ['inner']),
}

for (const [name, error] of Object.entries(disguised)) {
  test(`${name} is masked`, async () => {
    const { answer, reported } = await ask(throwing(error))
    assert.is(answer.errors[0].message, UNEXPECTED.message)
    assert.not.match(JSON.stringify(answer), 'secret')
    assert.match((reported[0] as Error).message, 'secret')
  })
}

const misfits = {
  String: [string, { password: 'secret' }],
  Int: [int, 'secret'],
  Float: [float, 'secret'],
  Boolean: [boolean, 'secret'],
  ID: [id, { password: 'secret' }],
  'an enum': [enumOf('Role', ['USER']), 'secret'],
  'a list': [list(int), 'secret'],
  'our scalar': [uuid, 'secret'],
  "a third party's scalar": [GraphQLEmailAddress, 'secret'],
}

for (const [name, [type, value]] of Object.entries(misfits)) {
  test(`a result that does not fit ${name} is masked`, async () => {
    const { answer, reported } = await ask(schemaOf(type, () => value))
    assert.equal(answer, maskedAnswer)
    assert.is(reported.length, 1)
  })
}

test('a result of the wrong object type is masked', async () => {
  for (const [type, __typename] of [
    ['A', 'A'],
    ['U', 'secret'],
    ['U', 'Query'],
  ]) {
    const schema = buildSchema(`type Query { value: ${type} } type A { a: Int } union U = A`)
    ;(schema.getType('A') as GraphQLObjectType).isTypeOf = () => false
    schema.getQueryType().getFields().value.resolve = () => ({ __typename, password: 'secret' })
    const { answer } = await ask(schema, { query: '{ value { __typename } }' })
    assert.equal(answer, maskedAnswer)
  }
})

test('a GraphQLError thrown on purpose reaches the client, without its cause', async () => {
  class Forbidden extends GraphQLError {}
  const extensions = { code: 'FORBIDDEN' }
  const errors = [
    new GraphQLError('Not yours.', { extensions }),
    new Forbidden('Not yours.', { extensions }),
    new GraphQLError('Not yours.', { extensions, originalError: new Error('secret') }),
  ]
  for (const error of errors) {
    const { answer, reported } = await ask(throwing(error))
    assert.equal(answer.errors, [{ message: 'Not yours.', ...place, extensions }])
    assert.equal(reported, [])
  }
})

test('refused input reaches the client, and is not reported', async () => {
  const schema = schemaOf(string, () => 'ok', {
    key: nullable(uuid),
    n: twofold.withDefault(int, 1),
  })
  const cases = [
    [{ query: '{ value(key: "x") }' }, /^Invalid input\. key: /],
    [{ query: '{ value(n: "x") }' }, /Int cannot represent/],
    [{ query: 'query ($n: Int) { value(n: $n) }', variables: { n: 'x' } }, /Int cannot represent/],
    [{ query: 'query ($n: Int) { value(n: $n) }', variables: { n: null } }, /^Argument "/],
  ] as const
  for (const [body, message] of cases) {
    const { answer, reported } = await ask(schema, body)
    assert.match(answer.errors[0].message, message)
    assert.equal(reported, [])
  }
})

test('a result that JSON cannot hold is a masked 500', async () => {
  const { answer, reported } = await ask(
    throwing(new GraphQLError('No.', { extensions: { n: 1n } })),
  )
  assert.equal(answer, { status: 500, errors: [UNEXPECTED] })
  assert.instance(reported[0], TypeError)
})

test("onError learns the request, the runtime's arguments and the path", async () => {
  const origins: unknown[] = []
  const handler = createHandler<unknown, [string]>(throwing(new Error('secret')), {
    onError: (_, origin) => origins.push(origin),
  })
  const request = post({ query: '{ value }' })
  await handler(request, 'env')
  assert.equal(origins, [{ request, runtime: ['env'], path: ['value'] }])
})

test('without an onError that works, the console gets the error', async () => {
  const error = new Error('secret')
  const broken = new Error('The logger is down.')
  const logged: unknown[][] = []
  const original = console.error
  console.error = (...values) => logged.push(values)
  try {
    for (const onError of [undefined, () => Promise.reject(broken)]) {
      const handler = createHandler(throwing(error), { onError })
      assert.equal(await read(handler(post({ query: '{ value }' }))), maskedAnswer)
    }
    await sleep()
  } finally {
    console.error = original
  }
  assert.equal(logged, [[error], [error, broken]])
})

test("a request that only graphql 17's executor could run, unmasked, is refused", async () => {
  const schema = buildSchema('directive @defer on INLINE_FRAGMENT type Query { value: Int }')
  const ran = { status: 200, data: { value: null } }
  const refused = {
    status: 200,
    errors: [{ message: 'This server does not run experimental directives.' }],
  }
  const { answer } = await ask(schema, { query: '{ ... @defer { value } }' })
  assert.equal(answer, versionInfo.major > 16 ? refused : ran)
  assert.equal((await ask(schema)).answer, ran)
})

test.run()
