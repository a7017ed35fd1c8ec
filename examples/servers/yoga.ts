// npx tsx examples/servers/yoga.ts
import { fold } from 'graphql-twofold'
import { createYoga } from 'graphql-yoga'
import { BankType, contextFor } from './bank.js'
import { listen } from './listen.js'

const yoga = createYoga({
  schema: fold(BankType),
  context: ({ request }) => contextFor(request.headers.get('x-user')),
})

listen(yoga)
