import { sql } from 'drizzle-orm'
import {
  decimal,
  eitherOf,
  fold,
  int,
  interfaceOf,
  nullable,
  obj,
  query,
  string,
} from 'graphql-twofold'
import { transactionsIn } from 'graphql-twofold/drizzle'
import { globalIdOf, Node, nodeFields, nodeLoader } from 'graphql-twofold/relay'
import { anyone, type Context, ownedBy, signedIn, staff } from './access.js'
import { Customers, Lines, Orders, Products } from './rows.js'
import { type Customer, lines, type Order } from './tables.js'
import { name, price, quantity } from './values.js'
import * as writes from './writes.js'

const oneself = ownedBy((customer: Customer) => customer.id)
const ownOrder = ownedBy((order: Order) => order.customerId)

const paged = { defaultSize: 20, readOnly: true }
const sumOfLines = sql<string>`coalesce(sum(${lines.unitPrice} * ${lines.quantity}), 0.00)`

const CustomerType = Customers.obj('Customer')
  .implements(Node)
  .fields(() => ({
    ...Customers.fields('name', 'isStaff'),
    number: query(int, { description: 'For the x-customer header.', resolve: ({ id }) => id }),
    orders: Customers.toMany(OrderType, paged),
    rename: signedIn.mutation(CustomerType, {
      args: { name },
      middleware: [oneself],
      resolve: (customer, args, { context }) => Customers.update(customer, args, context),
    }),
  }))

const ProductType = Products.obj('Product')
  .implements(Node)
  .fields(() => ({
    ...Products.fields('name', 'price', 'stock'),
    cost: staff.query(Products.typeOf('cost'), { description: 'What the shop pays for one.' }),
    restock: staff.mutation(ProductType, {
      args: { quantity },
      resolve: (product, args, { context }) =>
        Products.update(product, { stock: product.stock + args.quantity }, context),
    }),
    setPrice: staff.mutation(ProductType, {
      args: { price },
      resolve: (product, args, { context }) => Products.update(product, args, context),
    }),
  }))

const LineType = Lines.obj('Line').fields(() => ({
  ...Lines.fields('quantity'),
  unitPrice: query(decimal, { description: 'The price when the line was added.' }),
  // Whoever sees a line sees its order, but toOne cannot know that, and would allow null.
  order: query(OrderType, { readOnly: true, batch: Orders.one({ on: { id: 'orderId' } }) }),
  product: Lines.toOne(ProductType, { readOnly: true }),
}))

const OrderType = Orders.obj('Order')
  .implements(Node)
  .fields(() => ({
    ...Orders.fields('status', 'paidAt'),
    total: query(decimal, { batch: Lines.aggregate(sumOfLines, { on: { orderId: 'id' } }) }),
    lines: Orders.toMany(LineType, { as: 'list' }),
    customer: query(CustomerType, {
      readOnly: true,
      batch: Customers.one({ on: { id: 'customerId' } }),
    }),
    addLine: signedIn.mutation(AddLineResult, {
      description: 'Takes the items out of stock.',
      args: { product: globalIdOf(ProductType), quantity },
      meta: { RESOLVE_TO_MUTABLE: true },
      middleware: [ownOrder],
      resolve: (order, args, { context }) =>
        writes.addLine(context, order, args.product, args.quantity),
    }),
    pay: signedIn.mutation(PayResult, {
      middleware: [ownOrder],
      resolve: (order, _, ctx) => writes.pay(ctx, order),
    }),
    cancel: signedIn.mutation(CancelResult, {
      description: 'Puts the items back in stock.',
      middleware: [ownOrder],
      resolve: (order, _, { context }) => writes.cancel(context, order),
    }),
  }))

const Refusal = interfaceOf<{ message: string }>('Refusal').fields(() => ({
  message: query(string),
}))
const OrderClosed = obj('OrderClosed', writes.OrderClosed)
  .implements(Refusal)
  .fields(() => ({ status: query(Orders.typeOf('status')) }))
const OutOfStock = obj('OutOfStock', writes.OutOfStock)
  .implements(Refusal)
  .fields(() => ({ available: query(int) }))
const UnknownProduct = obj('UnknownProduct', writes.UnknownProduct)
  .implements(Refusal)
  .fields(() => ({}))
const EmptyOrder = obj('EmptyOrder', writes.EmptyOrder)
  .implements(Refusal)
  .fields(() => ({}))

const AddLineResult = eitherOf(
  'AddLineResult',
  [OrderClosed, UnknownProduct, OutOfStock],
  OrderType,
)
const PayResult = eitherOf('PayResult', [OrderClosed, EmptyOrder], OrderType)
const CancelResult = eitherOf('CancelResult', OrderClosed, OrderType)

const RootType = obj('Root')
  .context<Context>()
  .fields(() => ({
    ...nodeFields([
      nodeLoader(CustomerType, Customers.load),
      nodeLoader(ProductType, Products.load),
      nodeLoader(OrderType, Orders.load),
    ]),
    me: query(nullable(CustomerType), {
      resolve: (_, __, { context }) => context.viewer && Customers.find(context.viewer.id, context),
    }),
    product: query(nullable(ProductType), {
      args: { id: globalIdOf(ProductType) },
      batch: Products.byId(),
    }),
    order: signedIn.query(nullable(OrderType), {
      args: { id: globalIdOf(OrderType) },
      batch: Orders.byId(),
    }),
    products: Products.all(ProductType, paged),
    customers: Customers.all(CustomerType, { ...paged, guard: staff }),
    orders: Orders.all(OrderType, { ...paged, guard: staff }),
    signUp: anyone.mutation(CustomerType, {
      args: { name },
      resolve: (_, args, { context }) => writes.signUp(context.db, args.name),
    }),
    addProduct: staff.mutation(ProductType, {
      args: { name, price, cost: nullable(price) },
      resolve: (_, args, { context }) => writes.addProduct(context.db, args),
    }),
    openOrder: signedIn.mutation(OrderType, {
      meta: { RESOLVE_TO_MUTABLE: true },
      resolve: (_, __, { context }) => writes.openOrder(context.db, context.viewer.id),
    }),
    orderPaid: signedIn.subscription(nullable(OrderType), {
      description: "Each of the customer's orders as it is paid. Staff hear of everyone's.",
      subscribe: (_, __, { context: { payments, viewer } }) =>
        payments.watch(viewer.isStaff ? undefined : viewer.id),
      resolve: ([id], _, { context }) => Orders.find(id, context),
    }),
  }))

export const schema = fold(RootType, {
  strict: true,
  // Each operation runs as if no other ran beside it, and again if another got in its way.
  ...transactionsIn<Context>('db', { isolationLevel: 'serializable' }),
})
