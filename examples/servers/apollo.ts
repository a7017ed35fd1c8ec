// npx tsx examples/servers/apollo.ts
import { ApolloServer } from '@apollo/server'
import { startStandaloneServer } from '@apollo/server/standalone'
import { fold } from 'graphql-twofold'
import { BankType, type Context, contextFor } from './bank.js'
import { HOST, PORT } from './listen.js'

const server = new ApolloServer<Context>({ schema: fold(BankType) })

const { url } = await startStandaloneServer(server, {
  listen: { host: HOST, port: PORT },
  context: async ({ req }) => contextFor(req.headers['x-user']),
})
console.log(`Serving ${url}`)
