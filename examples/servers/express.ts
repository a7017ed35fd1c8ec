// npx tsx examples/servers/express.ts
import express from 'express'
import { createHandler } from 'graphql-http/lib/use/express'
import { fold } from 'graphql-twofold'
import { BankType, contextFor } from './bank.js'
import { listen } from './listen.js'

const app = express().all(
  '/graphql',
  createHandler({
    schema: fold(BankType),
    context: ({ raw }) => ({ ...contextFor(raw.get('x-user')) }),
  }),
)

listen(app)
