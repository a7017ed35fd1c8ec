import { setTimeout } from 'node:timers/promises'
import { GraphQLError } from 'graphql'
import { id, int, list, mutation, nullable, obj, query, string } from 'graphql-twofold'
import { entityOf, federatedTracing, foldSubgraph } from 'graphql-twofold/federation'
import { createListener } from 'graphql-twofold/node'
import { serve } from '../support/serve.js'
import { type Context, storeOf } from '../support/store.js'

interface User {
  readonly id: string
  name: string
  credits: number
}

type Users = Map<string, User>

const store = storeOf<Users>(
  new Map(
    Array.from({ length: 100 }, (_, index) => {
      const id = `${index + 1}`
      return [id, { id, name: `User ${id}`, credits: 10 }]
    }),
  ),
)

function changeCredits(user: User, change: number): User {
  if (user.credits + change < 0) throw new GraphQLError(`${user.name} has too few credits.`)
  user.credits += change
  return user
}

const UserType = obj<User>('User').fields(() => ({
  id: query(id),
  // A field that may be null lets the rest of a result stand while this subgraph is down.
  name: query(nullable(string)),
  credits: query(nullable(int)),
  rename: mutation(UserType, {
    args: { name: string },
    resolve: (user, { name }) => Object.assign(user, { name }),
  }),
  topUp: mutation(UserType, {
    args: { credits: int },
    // A payment takes a while, and the next mutation waits for it.
    resolve: (user, { credits }) => setTimeout(20).then(() => changeCredits(user, credits)),
  }),
  spend: mutation(UserType, {
    args: { credits: int },
    resolve: (user, { credits }) => changeCredits(user, -credits),
  }),
}))

const RootType = obj<object>('Root')
  .context<Context<Users>>()
  .fields(() => ({
    user: query(nullable(UserType), {
      args: { id },
      resolve: (_, args, { context }) => context.data.get(args.id),
    }),
    users: query(nullable(list(UserType)), {
      readOnly: true,
      resolve: (_, __, { context }) => context.data.values(),
    }),
  }))

const schema = foldSubgraph(RootType, {
  name: 'accounts',
  transaction: store.transaction,
  entities: [
    entityOf(UserType, {
      key: { id },
      load(keys, { context }) {
        console.log(`loads ${keys.length} of User`)
        return keys.map((key) => context.data.get(key.id))
      },
    }),
  ],
})

await serve(() => createListener(schema, { context: store.context, tracing: federatedTracing() }))
