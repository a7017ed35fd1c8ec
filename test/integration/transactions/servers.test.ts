import { stitchSchemas } from '@graphql-tools/stitch'
import { execute, executor } from 'graphql-twofold'
import { transactionsIn } from 'graphql-twofold/drizzle'
import { useTwofold } from 'graphql-twofold/envelop'
import { createYoga } from 'graphql-yoga'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { openDriver } from '../drizzle/support/drivers.js'
import { bankOn, ONE_LINE } from './bank.js'

let database: Awaited<ReturnType<typeof openDriver>>
test.before(async () => {
  database = await openDriver('libsql')
})
test.after(() => database.close())

for (const [way, options] of Object.entries({
  transactionsIn: transactionsIn('db'),
  'the one-line transaction': ONE_LINE,
})) {
  test(`${way}: a batched request on Yoga keeps the members that its context inherits`, async () => {
    const { schema } = await bankOn(database, { options })
    const yoga = createYoga({ schema, batching: true, plugins: [useTwofold()] })
    const body = JSON.stringify([{ query: 'mutation { call }' }, { query: '{ names }' }])
    const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body }
    const call = ({ context }) => !Object.hasOwn(context, 'call')
    const response = await yoga.fetch('http://localhost/graphql', request, {
      db: database.db,
      call,
    })
    assert.equal(await response.json(), [{ data: { call: true } }, { data: { names: ['old'] } }])
  })
}

test('under stitching a mutation says what to do, and then is a transaction', async () => {
  const { schema, names } = await bankOn(database)
  const send = (subschema, source) =>
    executor(stitchSchemas({ subschemas: [subschema] })).execute(`mutation { ${source} }`, {
      context: { db: database.db },
    })
  assert.match(
    (await send(schema, 'add(name: "a") { name }')).errors[0].message,
    'give the subschema an executor',
  )

  const ours = {
    schema,
    executor: ({ document, variables, context }) =>
      execute({ schema, document, variableValues: variables, contextValue: context }),
  }
  await send(ours, 'add(name: "b") { name }')
  await send(ours, 'add(name: "c") { sql(text: "no such statement") }')
  assert.equal(await names(), ['b', 'old'])
})

test.run()
