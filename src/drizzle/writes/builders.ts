import type { SQL } from 'drizzle-orm'
import type { Dictionary } from '../../support/data.js'

// The part of Drizzle's builders that writes use. PostgreSQL and SQLite have it in common. Writes go
// through them for their defaults, `$onUpdate` and the invalidation of Drizzle's cache.

export interface Runnable {
  execute(): PromiseLike<Dictionary[]>
}

export interface Returning {
  returning(fields: object): Runnable
}

interface Conditional<Next> {
  where(condition: SQL | undefined): Next
}

interface Insert extends Returning {
  onConflictDoUpdate(config: {
    target: unknown[]
    set: object
    setWhere: SQL | undefined
  }): Returning
}

export interface Select extends Runnable {
  /** PostgreSQL's. */
  for(lock: string): Select
  $withCache?(isUsed: false): Select
}

export interface Writer {
  insert(table: object): { values(rows: object[]): Insert }
  update(table: object): { set(values: object): Conditional<Returning> }
  delete(table: object): Conditional<Returning>
  select(fields: object): { from(source: SQL): Conditional<Select> }
  /** D1's, which keeps all of its statements or none. */
  batch?(statements: readonly Runnable[]): PromiseLike<Dictionary[][]>
  readonly dialect: {
    sqlToQuery(statement: SQL): { readonly sql: string; readonly params: readonly unknown[] }
  }
}
