import { auditServer } from 'graphql-http'
import { createHandler } from 'graphql-twofold/http'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { counterSchema, serving } from './support.js'

const settings = [
  ['the defaults', {}],
  ['CORS and GraphiQL', { cors: { origin: '*' }, graphiql: true }],
] as const

for (const [name, options] of settings) {
  test(`every audit of graphql-http passes with ${name}`, async () => {
    const handler = createHandler(counterSchema().schema, options)
    const results = await serving(handler, (url) => auditServer({ url }))
    assert.ok(results.length >= 60)
    const failed = results.flatMap((each) =>
      each.status === 'ok' ? [] : [`${each.name}: ${each.reason}`],
    )
    assert.equal(failed, [])
  })
}

test.run()
