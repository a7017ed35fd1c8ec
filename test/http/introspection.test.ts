import { buildSchema, getIntrospectionQuery } from 'graphql'
import { createHandler } from 'graphql-twofold/http'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { counterSchema, post, read } from './support.js'

const { schema } = counterSchema()
const open = createHandler(schema)
const closed = createHandler(schema, { introspection: false })

const introspections = [
  getIntrospectionQuery(),
  '{ __type(name: "Counter") { name } }',
  '{ ...F } fragment F on Root { a: __schema { __typename } }',
]

test('introspection is on until it is turned off', async () => {
  for (const query of introspections) {
    assert.equal((await read(open(post({ query })))).errors, undefined)
    const { data, errors } = await read(closed(post({ query })))
    assert.is(data, undefined)
    assert.match(errors[0].message, 'introspection has been disabled')
  }
})

test('__typename still works', async () => {
  assert.equal((await read(closed(post({ query: '{ __typename }' })))).data, { __typename: 'Root' })
})

const byVariable = 'query ($p: Paint!) { mix(paint: $p) }'
const guesses = [
  ['counter', { query: '{ countar }' }],
  ['Counter', { query: '{ ... on Countar { __typename } }' }],
  ['text', { query: '{ echo(text: "", taxt: "") }' }],
  ['CRIMSON', { query: '{ mix(paint: { colour: CRIMSAN }) }' }],
  ['CRIMSON', { query: '{ mix(paint: { colour: "crimson" }) }' }],
  ['CRIMSON', { query: byVariable, variables: { p: { colour: 'CRIMSAN' } } }],
] as const

for (const [name, body] of guesses) {
  test(`${JSON.stringify(body)} is told of ${name} only with introspection on`, async () => {
    assert.match(await (await open(post(body))).text(), name)
    const { errors } = await read(closed(post(body)))
    assert.not.match(JSON.stringify(errors), new RegExp(`${name}|Did you mean`))
  })
}

test('nor are several names, input fields or implementers suggested', async () => {
  const pets = buildSchema(`
    type Query { pet(where: Where): Pet, name1: Int, name2: Int, name3: Int }
    input Where { owner: Int }
    interface Pet { id: ID }
    type Dog implements Pet { id: ID, bark: Int }
  `)
  const bodies = [
    { query: '{ name }' },
    { query: '{ pet { bark } }' },
    { query: '{ pet(where: { owned: 1 }) { id } }' },
    { query: 'query ($w: Where) { pet(where: $w) { id } }', variables: { w: { owned: 1 } } },
  ]
  for (const body of bodies) {
    const answer = async (introspection: boolean) =>
      (await createHandler(pets, { introspection })(post(body))).text()
    assert.match(await answer(true), /name[1-3]|Dog|owner/)
    assert.not.match(await answer(false), /name[1-3]|Dog|owner/)
  }
})

test.run()
