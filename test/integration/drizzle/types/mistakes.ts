import { eq, sql } from 'drizzle-orm'
import { bigint, customType, date, integer, jsonb, pgTable, point, text } from 'drizzle-orm/pg-core'
import {
  guardOf,
  inputOf,
  int,
  type Json,
  list,
  type ObjectType,
  obj,
  optional,
  query,
  string,
  type ValueOf,
} from 'graphql-twofold'
import { tablesIn } from 'graphql-twofold/drizzle'
import { connectionArgs, connectionOf, nodeFields, nodeLoader } from 'graphql-twofold/relay'
import { same } from '../../../types/codecs/same.js'
import type { Context } from '../shop/schema.js'
import * as sqlite from '../shop/sqlite-tables.js'
import { customers, orders, products } from '../shop/tables.js'

const tableOf = tablesIn((context: Context) => context.db)
const Customers = tableOf(customers)
const Orders = tableOf(orders)
const Products = tableOf(products)
const Odds = tableOf(
  pgTable('odds', {
    id: integer().primaryKey().generatedAlwaysAsIdentity(),
    double: integer().generatedAlwaysAs(sql`2`),
    place: point(),
    own: customType<{ data: string }>({ dataType: () => 'ltree' })(),
    views: bigint({ mode: 'number' }).notNull(),
    born: date({ mode: 'date' }).notNull(),
    tags: text().array().notNull(),
    settings: jsonb().$type<{ dark: boolean }>().notNull(),
  }),
)

const NewProduct = inputOf('NewProduct', () =>
  Products.insertFields('name', 'stock', 'availableOn'),
)
same<ValueOf<typeof NewProduct>, { name: string; stock?: number; availableOn?: string | null }>(
  true,
)
const Patch = inputOf('Patch', () => ({
  ...Orders.patchFields('status', 'id'),
  ...Customers.patchFields('deletedAt'),
}))
same<
  ValueOf<typeof Patch>,
  { status?: 'open' | 'on hold' | 'paid'; id?: bigint; deletedAt?: Date | null }
>(true)
const NewOdd = inputOf('NewOdd', () => Odds.insertFields('views', 'born', 'tags'))
same<ValueOf<typeof NewOdd>, { views: number; born: Date; tags: string[] }>(true)
const Settings = Odds.typeOf('settings')
same<ValueOf<typeof Settings>, NonNullable<Json>>(true)
const NewOrder = inputOf('NewOrder', () =>
  tableOf(sqlite.orders).insertFields('status', 'placedAt'),
)
same<ValueOf<typeof NewOrder>, { status?: 'open' | 'on hold' | 'paid'; placedAt: Date }>(true)

// @ts-expect-error: a misspelt column
Products.fields('name', 'prise')
// @ts-expect-error: a point has no GraphQL form
Odds.fields('id', 'place')
// @ts-expect-error: nor has a custom type
Odds.typeOf('own')
// @ts-expect-error: the database generates it
Odds.insertFields('id')
// @ts-expect-error: and this one
Odds.patchFields('double')
Odds.obj('Odd').fields(() => Odds.fields('id', 'double', 'views', 'born', 'tags', 'settings'))
// @ts-expect-error: the columns of another table
Customers.obj('Customer').fields(() => Products.fields('price'))

const signedIn = guardOf((context: Context) => ({ ...context, user: 7 }))
const OrderType = Orders.obj('Order').fields(() => ({
  customer: query(CustomerType, { batch: Customers.one({ on: { id: 'customerId' } }) }),
}))
const CustomerType = Customers.obj('Customer').fields(() => ({
  orders: signedIn.query(list(OrderType), {
    args: { top: int, note: optional(string) },
    batch: Orders.many({
      on: { customerId: 'id' },
      where(args, context) {
        same<typeof args, { top: number; note?: string }>(true)
        same<typeof context.user, number>(true)
        return eq(orders.shopId, context.user)
      },
      limit: ({ top }) => top,
    }),
  }),
  // @ts-expect-error: no such column
  a: query(int, { batch: Orders.count({ on: { customer: 'id' } }) }),
  // @ts-expect-error: no such member
  b: query(int, { batch: Orders.count({ on: { customerId: 'key' } }) }),
  // @ts-expect-error: a member of another type
  c: query(int, { batch: Orders.count({ on: { customerId: 'name' } }) }),
  // @ts-expect-error: rows of another table
  d: query(list(OrderType), { batch: Products.many() }),
  // @ts-expect-error: a list is no page
  e: query(connectionOf(OrderType), { args: connectionArgs, batch: Orders.many() }),
  // @ts-expect-error: no such column
  f: query(list(OrderType), { batch: Orders.many({ orderBy: { placed: 'asc' } }) }),
  // @ts-expect-error: no such argument
  g: query(int, { batch: Orders.count({ where: ({ shop }) => eq(orders.shopId, shop) }) }),
  h: query(int, {
    // @ts-expect-error: `on` names a column of the link
    batch: Products.through(Orders, { shopId: 'shopId' }).count({ on: { stock: 'id' } }),
  }),
}))
same<typeof CustomerType, ObjectType<typeof customers.$inferSelect, Context>>(true)

obj<object>('Root').fields(() => ({
  // @ts-expect-error: the root has no context with a database
  count: query(int, { batch: Orders.count() }),
}))
// @ts-expect-error: nor here
obj<object>('Root').fields(() => nodeFields([nodeLoader(OrderType, Orders.load)]))
// @ts-expect-error: the loader of another table
nodeLoader(OrderType, Products.load)
