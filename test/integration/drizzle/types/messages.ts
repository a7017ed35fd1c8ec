// A comment that starts with `reason:` gives words from the first 200 characters of the next line's error.
import { guardOf, int, list, mutation, nullable, obj, query } from 'graphql-twofold'
import { tablesIn } from 'graphql-twofold/drizzle'
import { connectionArgs, connectionOf, Node } from 'graphql-twofold/relay'
import { customers, type Database, lines, orders, products } from '../shop/tables.js'

interface Context {
  db: Database
  user?: string
}
type Order = typeof orders.$inferSelect

const tableOf = tablesIn((context: Context) => context.db)
const [Customers, Products, Orders, Lines] = [
  tableOf(customers),
  tableOf(products),
  tableOf(orders),
  tableOf(lines),
]
const signedIn = guardOf((context: Context) => context)

const CustomerType = Customers.obj('Customer').fields(() => Customers.fields('name'))
const ProductType = Products.obj('Product').fields(() => Products.fields('name'))
const LineType = Lines.obj('Line').fields(() => Lines.fields('quantity'))

export const ResolveForBatch = Orders.obj('Order').fields(() => ({
  // reason: write batch: in place of resolve:
  customer: query(CustomerType, { resolve: Customers.one({ on: { id: 'customerId' } }) }),
  // reason: write batch: in place of resolve:
  lines: query(list(LineType), { resolve: Lines.many({ on: { orderId: 'id' } }) }),
  // reason: write batch: in place of resolve:
  count: query(int, { resolve: Lines.count({ on: { orderId: 'id' } }) }),
  // reason: write batch: in place of resolve:
  all: signedIn.query(list(LineType), { resolve: Lines.many() }),
  // reason: write batch: in place of resolve:
  page: query(connectionOf(LineType), { args: connectionArgs, resolve: Lines.page() }),
  // reason: write batch: in place of resolve:
  own: query(int, { resolve: (rows: readonly Order[]) => rows.map(() => 1) }),
}))

export const NoContext = obj<Order>('Order').fields(() => ({
  // reason: add .context<C>() to the
  lines: Orders.toMany(LineType),
  // reason: add .context<C>() to the
  customer: query(CustomerType, { batch: Customers.one({ on: { id: 'customerId' } }) }),
  // reason: add .context<C>() to the
  count: query(int, { batch: Lines.count({ on: { orderId: 'id' } }) }),
  // reason: add .context<C>() to the
  first: query(nullable(CustomerType), { resolve: () => null }),
  // reason: add .context<C>() to the
  pay: signedIn.mutation(int, { resolve: () => 1 }),
}))

export const RootWithNoContext = obj('Root').fields(() => ({
  // reason: add .context<C>() to the
  all: Products.all(ProductType),
  // reason: add .context<C>() to the
  product: Products.lookup(ProductType),
  // reason: add .context<C>() to the
  products: query(list(ProductType), { batch: Products.many() }),
  // reason: add .context<C>() to the
  page: query(connectionOf(ProductType), { args: connectionArgs, batch: Products.page() }),
}))

// reason: write nodeBy(
Products.obj('Product').implements(Node)

export const WrongRoot = obj('Root')
  .context<Context>()
  .fields(() => ({
    // reason: use the table of
    all: Products.all(LineType),
    // reason: use the table of
    one: Products.lookup(LineType),
    right: Products.all(ProductType, { guard: signedIn, orderBy: { name: 'asc' } }),
  }))

export const WrongTable = Orders.obj('Order').fields(() => ({
  // reason: use the table of
  customer: query(CustomerType, { batch: Products.one({ on: { shopId: 'shopId' } }) }),
  // reason: use the table of
  lines: query(list(LineType), { batch: Products.many({ on: { shopId: 'shopId' } }) }),
  // reason: use the table of
  page: query(connectionOf(LineType), { args: connectionArgs, batch: Products.page() }),
  // reason: use the table of
  keys: query(list(LineType), { batch: Products.many({ on: { orderId: 'id' } }) }),
}))

export const Found = Orders.obj('Order').fields(() => ({
  // reason: wrap the type of this field in nullable()
  customer: query(CustomerType, {
    resolve: (order, _, { context }) => Customers.find(order.customerId, context),
  }),
}))

export const NoList = Orders.obj('Order').fields(() => ({
  // reason: write list(type)
  lines: query(LineType, { batch: Lines.many({ on: { orderId: 'id' } }) }),
  // reason: write list(type)
  found: query(LineType, { resolve: (_, __, { context }) => context.db.select().from(lines) }),
  // reason: write list(type)
  added: mutation(nullable(LineType), {
    resolve: async (_, __, { context }) => context.db.select().from(lines),
  }),
  // reason: remove list()
  customer: query(list(CustomerType), { batch: Customers.one({ on: { id: 'customerId' } }) }),
}))

obj<Order & { lines: (typeof lines.$inferSelect)[] }>('Order')
  .context<Context>()
  // reason: write list(type)
  .fields(() => ({ lines: query(LineType) }))
