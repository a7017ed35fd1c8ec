import { GraphQLError } from 'graphql'
import { guardOf, type Middleware } from 'graphql-twofold'
import type { Db } from './database.js'
import type { Payments } from './payments.js'
import type { Order } from './tables.js'

/** It is taken on trust. A public server would check a session or a token in its place. */
export const CUSTOMER_HEADER = 'x-customer'

export interface Viewer {
  readonly id: number
  readonly isStaff: boolean
}

export interface Context {
  readonly db: Db
  readonly payments: Payments
  readonly sendReceipt: (order: Order) => unknown
  readonly viewer: Viewer | null
}

function forbidden(message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code: 'FORBIDDEN' } })
}

export const anyone = guardOf((context: Context) => context)

export const signedIn = guardOf((context: Context) => {
  if (context.viewer) return { ...context, viewer: context.viewer }
  const message = `Sign in first: send a customer's number, as in "${CUSTOMER_HEADER}: 1".`
  throw new GraphQLError(message, { extensions: { code: 'UNAUTHENTICATED' } })
})

export const staff = signedIn.and((context) => {
  if (context.viewer.isStaff) return context
  throw forbidden('This is for staff.')
})

/** Only its customer may change it. */
export function ownedBy<Row>(ownerOf: (row: Row) => number): Middleware<{ viewer: Viewer }, Row> {
  return (next, { source, context }) => {
    if (ownerOf(source) === context.viewer.id) return next()
    throw forbidden('This belongs to another customer.')
  }
}
