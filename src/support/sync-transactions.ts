import { ignore } from './awaitable.js'

// The executor knows this much of Drizzle, since a schema with no table has nothing else that does.

/** On the session of a transaction that graphql-twofold/drizzle has opened. */
export const OPEN: unique symbol = /* @__PURE__ */ Symbol.for('twofold.drizzle.transaction')

const KIND: unique symbol = /* @__PURE__ */ Symbol.for('drizzle:entityKind')

interface Suspect {
  readonly constructor?: { readonly [KIND]?: string }
  readonly session: { readonly [OPEN]?: unknown }
}

/** The error for Drizzle's own transaction on better-sqlite3 or sql.js, which ends before any resolver starts. */
export function refusalOfSyncTransaction(value: unknown): Error | undefined {
  const suspect = value as Suspect | undefined
  const kind = suspect?.constructor?.[KIND]
  if (kind !== 'BetterSQLiteTransaction' && kind !== 'SQLJsTransaction') return undefined
  if (suspect?.session[OPEN]) return undefined
  return new Error(
    "Nothing ran, because this driver's own transaction cannot wait for a promise. Use transactionsIn from graphql-twofold/drizzle.",
  )
}

/** What `run` gives for a refusal. better-sqlite3 drops it, so it must not count as unhandled. */
export function rejection(refusal: Error): Promise<never> {
  const refused = Promise.reject(refusal)
  ignore(refused)
  return refused
}
