import assert from 'node:assert/strict'
import fc from 'fast-check'
import { execute as executeByGraphQL, parse, validate } from 'graphql'
import { execute } from 'graphql-twofold'
import { test } from 'uvu'
import { diceOf } from './random/dice.js'
import { randomOperation } from './random/operation.js'
import { randomSchema } from './random/schema.js'
import { watchingRejections } from './rejections.js'

test('random operations give the JSON text that graphql-js gives, errors and their order included', async () => {
  const seen = { clean: 0, manyErrors: 0, noData: 0, sync: 0 }
  const property = fc.asyncProperty(
    fc.noBias(fc.integer()),
    fc.constantFrom(0, 0.03, 0.1, 0.25),
    fc.constantFrom(0, 0.2, 0.6),
    async (seed, failing, waiting) => {
      const dice = diceOf(seed)
      const schema = randomSchema(dice)
      const { source, variables } = randomOperation(dice, schema)
      const document = parse(source)
      assert.deepEqual(validate(schema, document), [])

      // Later rounds run on the plans of earlier ones.
      for (let round = 0; round < 4; round++) {
        const contextValue = { seed: seed + round, failing, waiting }
        const args = {
          schema,
          document,
          contextValue,
          variableValues: variables(),
          rootValue: round,
        }
        const outcome = (run: typeof execute) =>
          watchingRejections(async () => {
            const pending = run(args)
            return { sync: !(pending instanceof Promise), response: await pending }
          })
        const theirs = await outcome(executeByGraphQL)
        const ours = await outcome(execute)
        assert.equal(JSON.stringify(ours.result, null, 1), JSON.stringify(theirs.result, null, 1))
        assert.deepEqual(ours.unhandled, [])

        const { sync, response } = ours.result
        seen.sync += +sync
        seen.clean += +!response.errors
        seen.noData += +!response.data
        seen.manyErrors += +((response.errors?.length ?? 0) > 2)
      }
    },
  )
  await fc.assert(property, {
    seed: 20261220,
    includeErrorInReport: true,
    numRuns: Number(process.env.RUNS ?? 600),
  })
  for (const [kind, count] of Object.entries(seen)) assert.ok(count > 50, `only ${count} ${kind}`)
})

test.run()
