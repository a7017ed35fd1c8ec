// npx tsx examples/servers/shield.ts
import { createRequire } from 'node:module'
import { GraphQLError } from 'graphql'
import { execute, fold } from 'graphql-twofold'
import { createYoga, type Plugin } from 'graphql-yoga'
import { BankType, type Context, contextFor } from './bank.js'
import { listen } from './listen.js'

// The ES build of graphql-shield 7.6 imports util.isUndefined, which Node 24 does not have. Its CJS
// build works only with the CJS build of graphql-middleware.
const require = createRequire(import.meta.url)
const { applyMiddleware }: typeof import('graphql-middleware') = require('graphql-middleware')
const { rule, shield }: typeof import('graphql-shield') = require('graphql-shield')

const isTeller = rule()((_account, _args, { user }: Context) => user === 'teller')

// A rule names a type of the schema, and mutations are on the Mutable twin.
const permissions = shield(
  { AccountMutable: { empty: isTeller } },
  { fallbackError: new GraphQLError('Only a teller may.'), allowExternalErrors: true },
)

// The header lets one server show that the rule holds on Yoga's executor and on ours.
const useChosenExecutor: Plugin = {
  onExecute({ args, setExecuteFn }) {
    if (args.contextValue.request.headers.get('x-executor') === 'twofold') setExecuteFn(execute)
  },
}

const yoga = createYoga({
  schema: applyMiddleware(fold(BankType), permissions),
  context: ({ request }) => contextFor(request.headers.get('x-user')),
  plugins: [useChosenExecutor],
})

listen(yoga)
