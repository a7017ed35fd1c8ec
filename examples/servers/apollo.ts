// npx tsx examples/servers/apollo.ts
import { ApolloServer, HeaderMap } from '@apollo/server'
import express from 'express'
import { fold } from 'graphql-twofold'
import { BankType, type Context, contextFor } from './bank.js'
import { listen } from './listen.js'

// `listen` finishes running requests on a signal, which Apollo's own handler would cut short.
const apollo = new ApolloServer<Context>({
  schema: fold(BankType),
  stopOnTerminationSignals: false,
})
await apollo.start()

// Apollo's standalone server has no place for a health route, so Express hands it the requests.
const app = express().all('/graphql', express.json(), async (request, response) => {
  const { method, url, headers, body } = request
  const answer = await apollo.executeHTTPGraphQLRequest({
    httpGraphQLRequest: {
      method,
      headers: new HeaderMap(Object.entries(headers).map(([name, value]) => [name, `${value}`])),
      search: new URL(url, 'http://localhost').search,
      body,
    },
    context: async () => contextFor(request.get('x-user')),
  })
  response.writeHead(answer.status ?? 200, Object.fromEntries(answer.headers))
  if (answer.body.kind === 'complete') response.write(answer.body.string)
  else for await (const chunk of answer.body.asyncIterator) response.write(chunk)
  response.end()
})

listen(app)
