// npx tsx examples/servers/hono.ts
import { getRequestListener } from '@hono/node-server'
import { fold } from 'graphql-twofold'
import { createHandler } from 'graphql-twofold/http'
import { Hono, type Context as HonoContext } from 'hono'
import { BankType, contextFor } from './bank.js'
import { listen } from './listen.js'

const graphql = createHandler(fold(BankType), {
  context: (_request, c: HonoContext) => contextFor(c.req.header('x-user')),
})

const app = new Hono().all('/graphql', (c) => graphql(c.req.raw, c))

listen(getRequestListener(app.fetch))
