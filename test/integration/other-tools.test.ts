import { createRequire } from 'node:module'
import { ApolloServer } from '@apollo/server'
import { startStandaloneServer } from '@apollo/server/standalone'
import {
  execute as executeByGraphQL,
  parse,
  subscribe as subscribeByGraphQL,
  versionInfo,
} from 'graphql'
import {
  directiveOf,
  execute,
  fold,
  int,
  obj,
  query,
  subscribe,
  subscription,
} from 'graphql-twofold'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { post } from '../http/support.js'

// examples/servers/shield.ts says why these are not imported.
const require = createRequire(import.meta.url)
const { applyMiddleware } = require('graphql-middleware')
const { rule, shield } = require('graphql-shield')

test('Apollo Server turns @cacheControl into a header', async () => {
  const cacheControl = directiveOf('cacheControl', {
    on: ['FIELD_DEFINITION', 'OBJECT'],
    args: { maxAge: int },
  })
  const Page = obj('Page')
    .with({ directives: [cacheControl({ maxAge: 30 })] })
    .fields(() => ({ n: query(int) }))
  const Root = obj('Root').fields(() => ({
    n: query(int, { resolve: () => 1, directives: [cacheControl({ maxAge: 60 })] }),
    page: query(Page, { resolve: () => ({ n: 1 }) }),
    live: query(int, { resolve: () => 1 }),
  }))
  const server = new ApolloServer({ schema: fold(Root) })
  const { url } = await startStandaloneServer(server, { listen: { host: '127.0.0.1', port: 0 } })
  try {
    for (const [source, header] of [
      ['{ n }', 'max-age=60, public'],
      ['{ n page { n } }', 'max-age=30, public'],
      ['{ n live }', 'no-store'],
    ]) {
      assert.is(
        (await fetch(post({ query: source }, {}, url))).headers.get('cache-control'),
        header,
      )
    }
  } finally {
    await server.stop()
  }
})

for (const [name, functions] of [
  ['ours', { execute, subscribe }],
  ['graphql-js', { execute: executeByGraphQL, subscribe: subscribeByGraphQL }],
]) {
  // Under tsx, `require` gives graphql-shield a second copy of graphql 17.
  const on16 = versionInfo.major === 16 ? test : test.skip
  on16(
    `${name}: graphql-shield keeps a denied client from a stream, and execute reaches nothing`,
    async () => {
      let opened = 0
      const ticks = () =>
        ++opened &&
        (async function* () {
          yield 1
        })()
      const Root = obj('Root').fields(() => ({ ticks: subscription(int, { subscribe: ticks }) }))
      const isAllowed = rule()((_, __, context) => context.isAllowed)
      const schema = applyMiddleware(fold(Root), shield({ RootSubscription: { ticks: isAllowed } }))
      const args = { schema, document: parse('subscription { ticks }'), rootValue: { ticks } }

      const denied = await functions.subscribe({ ...args, contextValue: { isAllowed: false } })
      assert.is(denied.errors[0].message, 'Not Authorised!')
      assert.is(
        (await functions.execute({ ...args, contextValue: { isAllowed: true } })).data,
        null,
      )
      assert.is(opened, 0)

      const stream = await functions.subscribe({ ...args, contextValue: { isAllowed: true } })
      assert.is((await stream.next()).value.data.ticks, 1)
    },
  )
}

test.run()
