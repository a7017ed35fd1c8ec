import { integer, numeric, primaryKey, sqliteTable, text } from 'drizzle-orm/sqlite-core'

export const customers = sqliteTable('customers', {
  id: integer().primaryKey(),
  shopId: integer().notNull(),
  name: text().notNull(),
  email: text('email_address').notNull(),
  referrerId: integer(),
  deletedAt: integer({ mode: 'timestamp' }),
})

export const products = sqliteTable('products', {
  sku: text().primaryKey(),
  shopId: integer().notNull(),
  name: text().notNull(),
  price: numeric().notNull(),
  stock: integer().notNull().default(0),
  availableOn: text(),
})

export const orders = sqliteTable('orders', {
  id: numeric({ mode: 'bigint' }).primaryKey(),
  shopId: integer().notNull(),
  customerId: integer().notNull(),
  status: text({ enum: ['open', 'on hold', 'paid'] })
    .notNull()
    .default('open'),
  placedAt: integer({ mode: 'timestamp_ms' }).notNull(),
})

export const lines = sqliteTable(
  'lines',
  {
    orderId: numeric({ mode: 'bigint' }).notNull(),
    position: integer().notNull(),
    sku: text().notNull(),
    quantity: integer().notNull(),
  },
  (line) => [primaryKey({ columns: [line.orderId, line.position] })],
)
