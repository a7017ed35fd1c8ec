import { applyMiddleware } from 'graphql-middleware'
import { createYoga } from 'graphql-yoga'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { openBank, testMutationOrder } from '../resolve/mutation-order.js'
import { dataOf, type Run, runStock } from '../support/results.js'

const runYoga: Run = async (schema, query) => {
  const yoga = createYoga({ schema, maskedErrors: false, logging: false })
  const response = await yoga.fetch('http://localhost/graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query }),
  })
  return response.json()
}

testMutationOrder(test, "Yoga's executor", runYoga)

for (const [host, run] of [
  ['graphql-js', runStock],
  ['Yoga', runYoga],
] as const) {
  test(`graphql-middleware's guards hold, and the order too, on ${host}`, async () => {
    const { bank, schema } = openBank()
    const allow = async (resolve: () => unknown) => resolve()
    const refuse = async () => new Error('Refused.')
    const guarded = applyMiddleware(schema, {
      AccountMutable: { add: allow, slow: allow, mark: refuse },
    })
    dataOf(await run(guarded, 'mutation { accounts { slow { add(n: 1) } add(n: 2) } }'))
    const { errors } = await run(guarded, 'mutation { first { mark } }')
    assert.is(errors?.[0]?.message, 'Refused.')
    assert.equal([bank.log.join(' '), bank.mostAtOnce], ['a+1 a+2 b+1 b+2 c+1 c+2', 1])
  })
}

test.run()
