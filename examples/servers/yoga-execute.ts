// npx tsx examples/servers/yoga-execute.ts
import { createServer } from 'node:http'
import { execute, fold } from 'graphql-twofold'
import { createYoga, type Plugin } from 'graphql-yoga'
import { BankType, contextFor } from './bank.js'
import { listen } from './listen.js'

const useTwofold: Plugin = { onExecute: ({ setExecuteFn }) => setExecuteFn(execute) }

const yoga = createYoga({
  schema: fold(BankType),
  context: ({ request }) => contextFor(request.headers.get('x-user')),
  plugins: [useTwofold],
})

listen(createServer(yoga))
