import { entityKind, type SQL } from 'drizzle-orm'

// What transactions need of Drizzle's objects. It is the same in 0.45 and 1.0.

export interface Session<Client = object> {
  client: Client
  logger: { logQuery(text: string, parameters: unknown[]): void }
  prepareQuery(query: { readonly sql: string }, ...rest: unknown[]): object
  transaction(work: (database: Database) => unknown, options?: object): unknown
}

export interface Database<Client = object> {
  readonly session: Session<Client>
  /** Set by `withReplicas`. */
  readonly $primary?: Database<Client>
  /** PostgreSQL's. */
  execute(statement: SQL): PromiseLike<unknown>
  /** SQLite's. */
  run(statement: SQL): unknown
  transaction(work: (database: Database) => unknown): unknown
}

/** The name that Drizzle gives to an object's class, which no minifier changes. */
export function kindOf(value: unknown): string {
  return (value as { constructor?: { [entityKind]?: string } })?.constructor?.[entityKind] ?? ''
}

export function primaryOf(database: unknown): Database {
  return (database as Database | undefined)?.$primary ?? (database as Database)
}

/** A copy of `base` with these members. An heir of each short-lived object would cost V8 a new shape. */
export function variantOf<Base extends object>(base: Base, members: object): Base {
  return Object.assign(Object.create(Object.getPrototypeOf(base)), base, members)
}
