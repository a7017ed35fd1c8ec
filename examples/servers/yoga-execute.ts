// npx tsx examples/servers/yoga-execute.ts
import { fold } from 'graphql-twofold'
import { useTwofold } from 'graphql-twofold/envelop'
import { createYoga } from 'graphql-yoga'
import { BankType, contextFor } from './bank.js'
import { listen } from './listen.js'

const yoga = createYoga({
  schema: fold(BankType),
  context: ({ request }) => contextFor(request.headers.get('x-user')),
  plugins: [useTwofold()],
})

listen(yoga)
