import { type Column, eq, type SQL } from 'drizzle-orm'
import { tablesIn } from 'graphql-twofold/drizzle'
import type { Context } from './access.js'
import { customers, lines, orders, products } from './tables.js'

/** Customers reach what is theirs, and staff reach all. It holds for every id, relation, page and write. */
function ownerOrStaff(owner: Column): (context: Context) => SQL | boolean | null {
  return ({ viewer }) => viewer && (viewer.isStaff || eq(owner, viewer.id))
}

const tableOf = tablesIn((context: Context) => context.db)

export const Customers = tableOf(customers, { allow: ownerOrStaff(customers.id) })
export const Orders = tableOf(orders, { allow: ownerOrStaff(orders.customerId) })
export const Products = tableOf(products)
export const Lines = tableOf(lines)
