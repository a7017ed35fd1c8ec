import { and, eq, isNull, sql } from 'drizzle-orm'
import { GraphQLError } from 'graphql'
import {
  enumOf,
  type FoldedSchema,
  fold,
  guardOf,
  inputOf,
  int,
  list,
  nullable,
  obj,
  optional,
  query,
  string,
} from 'graphql-twofold'
import { tablesIn } from 'graphql-twofold/drizzle'
import {
  connectionArgs,
  connectionOf,
  globalIdOf,
  Node,
  nodeBy,
  nodeFields,
  nodeLoader,
} from 'graphql-twofold/relay'
import type * as tables from './tables.js'

export interface Context {
  db: tables.Database
  shopId: number
  clerk?: string
}

const staff = guardOf((context: Context) => {
  if (!context.clerk) throw new GraphQLError('Staff only.')
  return { ...context, clerk: context.clerk }
})

/** It takes its tables, so that each dialect can run it. D1 has no transactions. */
export function shopOf(
  { customers, products, orders, lines }: typeof tables,
  hasTransactions: boolean,
): FoldedSchema<Context> {
  const tableOf = tablesIn((context: Context) => context.db)
  const Customers = tableOf(customers, {
    where: ({ shopId }) => and(eq(customers.shopId, shopId), isNull(customers.deletedAt)),
  })
  const Products = tableOf(products, { where: ({ shopId }) => eq(products.shopId, shopId) })
  const Orders = tableOf(orders, { where: ({ shopId }) => eq(orders.shopId, shopId) })
  const Lines = tableOf(lines, {
    where: ({ shopId }) =>
      sql`exists (select 1 from ${orders} where ${orders.id} = ${lines.orderId} and ${orders.shopId} = ${shopId})`,
  })

  const NewProduct = inputOf('NewProduct', () =>
    Products.insertFields('sku', 'name', 'price', 'stock', 'availableOn'),
  )
  const ProductPatch = inputOf('ProductPatch', () =>
    Products.patchFields('name', 'price', 'availableOn'),
  )
  const ProductOrder = enumOf('ProductOrder', { NAME: { name: 'asc' }, DEAREST: { price: 'desc' } })

  const CustomerType = Customers.obj('Customer')
    .implements(Node)
    .fields(() => ({
      ...Customers.fields('name'),
      email: staff.query(Customers.typeOf('email')),
      referrer: query(nullable(CustomerType), {
        readOnly: true,
        batch: Customers.one({ on: { id: 'referrerId' } }),
      }),
      orderCount: query(int, { batch: Orders.count({ on: { customerId: 'id' } }) }),
      lastOrder: query(nullable(OrderType), {
        batch: Orders.one({ on: { customerId: 'id' }, orderBy: { placedAt: 'desc' } }),
      }),
      orders: query(connectionOf(OrderType, { totalCount: true }), {
        args: { ...connectionArgs, status: optional(Orders.typeOf('status')) },
        batch: Orders.page({
          on: { customerId: 'id' },
          where: ({ status }) => status && eq(orders.status, status),
          orderBy: { placedAt: 'desc' },
        }),
      }),
      remove: staff.mutation(CustomerType, {
        resolve: (customer, _, { context }) =>
          Customers.update(customer, { deletedAt: new Date() }, context),
      }),
    }))

  const ProductType = Products.obj('Product')
    .implements(nodeBy(Products.idOf))
    .fields(() => ({
      ...Products.fields('sku', 'name', 'price', 'stock', 'availableOn'),
      orders: staff.query(connectionOf(OrderType, { totalCount: true }), {
        args: connectionArgs,
        batch: Orders.through(Lines, { id: 'orderId' }).page({ on: { sku: 'sku' } }),
      }),
      update: staff.mutation(ProductType, {
        args: { patch: ProductPatch },
        resolve: (product, { patch }, { context }) => Products.update(product, patch, context),
      }),
    }))

  const LineType = Lines.obj('Line')
    .implements(nodeBy(Lines.idOf))
    .fields(() => ({
      ...Lines.fields('quantity'),
      product: query(ProductType, { batch: Products.one({ on: { sku: 'sku' } }) }),
    }))

  const OrderType = Orders.obj('Order')
    .implements(Node)
    .fields(() => ({
      ...Orders.fields('status', 'placedAt'),
      customer: query(nullable(CustomerType), {
        batch: Customers.one({ on: { id: 'customerId' } }),
      }),
      lines: query(list(LineType), { batch: Lines.many({ on: { orderId: 'id' } }) }),
      products: query(list(ProductType), {
        batch: Products.through(Lines, { sku: 'sku' }).many({
          on: { orderId: 'id' },
          orderBy: { name: 'desc' },
        }),
      }),
      addLine: staff.mutation(OrderType, {
        args: { sku: globalIdOf(ProductType), ...Lines.insertFields('position', 'quantity') },
        async resolve(order, line, { context }) {
          if (order.status !== 'open') throw new GraphQLError('This order is not open.')
          await context.db.insert(lines).values({ ...line, orderId: order.id })
          return order
        },
      }),
      pay: staff.mutation(OrderType, {
        resolve: (order, _, { context }) => Orders.update(order, { status: 'paid' }, context),
      }),
    }))

  const RootType = obj<object>('Root')
    .context<Context>()
    .fields(() => ({
      ...nodeFields([
        nodeLoader(CustomerType, Customers.load),
        nodeLoader(ProductType, Products.load),
        nodeLoader(OrderType, Orders.load),
        nodeLoader(LineType, Lines.load),
      ]),
      customers: query(connectionOf(CustomerType, { totalCount: true }), {
        args: connectionArgs,
        batch: Customers.page(),
      }),
      products: query(connectionOf(ProductType), {
        args: { ...connectionArgs, order: optional(ProductOrder) },
        batch: Products.page({ orderBy: ({ order }) => order }),
      }),
      named: query(list(CustomerType), {
        args: { name: string },
        batch: Customers.many({
          where: ({ name }) => sql`${customers.name} = ${name} or ${customers.email} = ${name}`,
        }),
      }),
      order: query(nullable(OrderType), {
        args: { id: globalIdOf(OrderType) },
        resolve: (_, { id }, { context }) => Orders.find(id, context),
      }),
      addProduct: staff.mutation(ProductType, {
        args: { product: NewProduct },
        async resolve(_, { product }, { context: { db, shopId } }) {
          const [added] = await db
            .insert(products)
            .values({ ...product, shopId })
            .returning()
          return added ?? Promise.reject(new Error('Nothing was added.'))
        },
      }),
    }))

  if (!hasTransactions) return fold(RootType, { requireGuards: true })
  return fold(RootType, {
    requireGuards: true,
    transaction: (run, context) => context.db.transaction((db) => run({ ...context, db })),
  })
}
