import { GraphQLSchema } from 'graphql'
import { createHandler } from 'graphql-twofold/http'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { counterSchema } from './support.js'

const { schema } = counterSchema()

const mistakes = [
  [{ introspect: false }, 'The option introspect is none of context, '],
  [{ introspection: 'false' }, 'The option introspection must be of type boolean.'],
  [{ context: { user: 'ann' } }, 'The option context must be of type function.'],
  [{ bodyLimit: '1mb' }, 'The option bodyLimit must be of type number.'],
  [{ bodyLimit: Number.NaN }, 'The option bodyLimit must be a number from 0 up.'],
  [{ cors: true }, 'The option cors must be of type object.'],
  [{ cors: { origins: [] } }, 'The option cors.origins is none of origin, '],
  [{ graphiql: { assetUrl: '/assets' } }, 'The option graphiql.assetUrl must be of type function.'],
  [{ limits: { deep: 1 } }, 'limits.deep is not valid'],
] as const

for (const [options, message] of mistakes) {
  test(`${JSON.stringify(options)} is refused at once`, () => {
    assert.throws(
      () => createHandler(schema, options as never),
      (error: Error) => error.message.startsWith(message),
    )
  })
}

test('an invalid schema is refused at once', () => {
  assert.throws(() => createHandler(new GraphQLSchema({})), /Query root type must be provided/)
})

test.run()
