// The suites ask for snake_case as an option of the database. In 1.0 it belongs to each table.
import { snakeCase } from 'drizzle-orm/pg-core'

export * from 'drizzle-orm/pg-core'
export const {
  table: pgTable,
  view: pgView,
  materializedView: pgMaterializedView,
  schema: pgSchema,
} = snakeCase
