import { eq, sql } from 'drizzle-orm'
import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { afterCommit, type Ctx } from 'graphql-twofold'
import type { Context } from './access.js'
import type { Db } from './database.js'
import { announcePayment } from './payments.js'
import { Orders, Products } from './rows.js'
import {
  type Customer,
  customers,
  lines,
  type Order,
  orders,
  type Product,
  products,
} from './tables.js'

// The shop's rules. Each may read, decide and then write, because its transaction is serializable
// and the row that it is given is fresh.

export class OrderClosed {
  readonly message: string
  constructor(readonly status: Order['status']) {
    this.message = `The order is ${status.toLowerCase()}.`
  }
}

export class OutOfStock {
  readonly message: string
  readonly available: number
  constructor({ name, stock }: Product) {
    this.message = `The stock of ${name} is ${stock}.`
    this.available = stock
  }
}

export class UnknownProduct {
  readonly message = 'There is no such product.'
}

export class EmptyOrder {
  readonly message = 'The order has no lines.'
}

function only<Row>([row]: Row[]): Row {
  if (!row) throw new Error('No row was written.')
  return row
}

export async function signUp(db: Db, name: string): Promise<Customer> {
  return only(await db.insert(customers).values({ name }).returning())
}

export async function addProduct(db: Db, product: typeof products.$inferInsert): Promise<Product> {
  return only(await db.insert(products).values(product).returning())
}

export async function openOrder(db: Db, customerId: number): Promise<Order> {
  return only(await db.insert(orders).values({ customerId }).returning())
}

export async function addLine(
  context: Context,
  order: Order,
  productId: string,
  quantity: number,
): Promise<Either<OrderClosed | UnknownProduct | OutOfStock, Order>> {
  if (order.status !== 'OPEN') return left(new OrderClosed(order.status))
  const product = await Products.find(productId, context)
  if (!product) return left(new UnknownProduct())
  if (product.stock < quantity) return left(new OutOfStock(product))
  await Products.update(product, { stock: product.stock - quantity }, context)
  await context.db
    .insert(lines)
    .values({ orderId: order.id, productId: product.id, quantity, unitPrice: product.price })
  return right(order)
}

export async function pay(
  ctx: Ctx<Context>,
  order: Order,
): Promise<Either<OrderClosed | EmptyOrder, Order>> {
  const { context } = ctx
  if (order.status !== 'OPEN') return left(new OrderClosed(order.status))
  if (!(await context.db.$count(lines, eq(lines.orderId, order.id)))) return left(new EmptyOrder())
  const paid = await Orders.update(order, { status: 'PAID', paidAt: new Date() }, context)
  await announcePayment(context.db, paid)
  // Mail cannot be taken back, and this operation may still be undone, or run again.
  afterCommit(ctx, ({ sendReceipt }) => sendReceipt(paid))
  return right(paid)
}

export async function cancel(context: Context, order: Order): Promise<Either<OrderClosed, Order>> {
  if (order.status !== 'OPEN') return left(new OrderClosed(order.status))
  for (const line of await context.db.select().from(lines).where(eq(lines.orderId, order.id))) {
    const stock = sql`${products.stock} + ${line.quantity}`
    await context.db.update(products).set({ stock }).where(eq(products.id, line.productId))
  }
  return right(await Orders.update(order, { status: 'CANCELLED' }, context))
}
