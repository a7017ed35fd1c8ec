// As pg-core.js, for SQLite.
import { snakeCase } from 'drizzle-orm/sqlite-core'

export * from 'drizzle-orm/sqlite-core'
export const { table: sqliteTable, view: sqliteView } = snakeCase
