import type { NodePgDatabase } from 'drizzle-orm/node-postgres'
import {
  bigint,
  date,
  integer,
  numeric,
  pgEnum,
  pgTable,
  primaryKey,
  serial,
  text,
  timestamp,
  varchar,
} from 'drizzle-orm/pg-core'

export type Database = NodePgDatabase

export const customers = pgTable('customers', {
  id: serial().primaryKey(),
  shopId: integer().notNull(),
  name: text().notNull(),
  email: text('email_address').notNull(),
  referrerId: integer(),
  deletedAt: timestamp({ withTimezone: true }),
})

export const products = pgTable('products', {
  sku: varchar({ length: 12 }).primaryKey(),
  shopId: integer().notNull(),
  name: text().notNull(),
  price: numeric({ precision: 10, scale: 2 }).notNull(),
  stock: integer().notNull().default(0),
  availableOn: date(),
})

export const orderStatus = pgEnum('orders_status', ['open', 'on hold', 'paid'])

export const orders = pgTable('orders', {
  id: bigint({ mode: 'bigint' }).primaryKey(),
  shopId: integer().notNull(),
  customerId: integer().notNull(),
  status: orderStatus().notNull().default('open'),
  placedAt: timestamp({ withTimezone: true }).notNull(),
})

export const lines = pgTable(
  'lines',
  {
    orderId: bigint({ mode: 'bigint' }).notNull(),
    position: integer().notNull(),
    sku: varchar({ length: 12 }).notNull(),
    quantity: integer().notNull(),
  },
  (line) => [primaryKey({ columns: [line.orderId, line.position] })],
)
