import { GraphQLError } from 'graphql'
import { float, id, int, list, mutation, nullable, obj, query } from 'graphql-twofold'
import {
  entityOf,
  external,
  federatedTracing,
  foldSubgraph,
  requires,
} from 'graphql-twofold/federation'
import { createListener } from 'graphql-twofold/node'
import { serve } from '../support/serve.js'
import { type Context, storeOf } from '../support/store.js'

interface Review {
  readonly author: { readonly id: string }
  readonly product: { readonly sku: string }
  readonly stars: number
}

const store = storeOf<Review[]>(
  Array.from({ length: 100 }, (_, index) => ({
    author: { id: `${index + 1}` },
    product: { sku: index % 2 ? 'mug' : 'tea' },
    stars: index % 2 ? 3 : 5,
  })),
)

const ReviewType = obj<Review>('Review')
  .context<Context<Review[]>>()
  .fields(() => ({ author: query(UserType), product: query(ProductType), stars: query(int) }))

// This subgraph knows no more of a user or a product than its key.
const UserType = obj<Review['author']>('User')
  .context<Context<Review[]>>()
  .fields(() => ({
    id: query(id),
    reviews: query(nullable(list(ReviewType)), {
      readOnly: true,
      resolve: (user, _, { context }) => context.data.filter(({ author }) => author.id === user.id),
    }),
    review: mutation(ReviewType, {
      args: { sku: id, stars: int },
      resolve(author, { sku, stars }, { context }) {
        if (stars < 1 || stars > 5) throw new GraphQLError('Give one to five stars.')
        const review = { author, product: { sku }, stars }
        context.data.push(review)
        return review
      },
    }),
  }))

const priced = requires({ price: int })

const ProductType = obj<Review['product']>('Product')
  .context<Context<Review[]>>()
  .fields(() => ({
    sku: query(id),
    price: external(nullable(int)),
    pricePerStar: query(nullable(float), {
      directives: [priced],
      resolve({ sku }, _, ctx) {
        const reviews = ctx.context.data.filter(({ product }) => product.sku === sku)
        const stars = reviews.reduce((sum, review) => sum + review.stars, 0)
        return stars ? (priced.of(ctx).price * reviews.length) / stars : null
      },
    }),
  }))

const RootType = obj<object>('Root')
  .context<Context<Review[]>>()
  .fields(() => ({
    // `user` is taken by accounts, so this subgraph has its own way to a user's mutations.
    reviewer: query(nullable(UserType), { args: { id }, resolve: (_, key) => key }),
    reviews: query(nullable(list(ReviewType)), {
      readOnly: true,
      resolve: (_, __, { context }) => context.data,
    }),
  }))

const schema = foldSubgraph(RootType, {
  name: 'reviews',
  transaction: store.transaction,
  entities: [
    entityOf(UserType, {
      key: { id },
      load(keys) {
        console.log(`loads ${keys.length} of User`)
        return keys
      },
    }),
    entityOf(ProductType, { key: { sku: id }, load: (keys) => keys }),
  ],
})

await serve(() => createListener(schema, { context: store.context, tracing: federatedTracing() }))
