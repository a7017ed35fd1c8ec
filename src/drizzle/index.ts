export type { ColumnType } from './columns/types.js'
export type { Filter, FilterValue, Ordering } from './filters/types.js'
export type { TableWithOptions } from './model/options.js'
export type { Relations } from './relations/types.js'
export { type GraphTable, type TableOf, tablesIn } from './tables.js'
export { type TransactionOptions, transactionsIn } from './transactions/transactions-in.js'
export {
  type ConstraintViolation,
  ConstraintViolationType,
  orViolation,
} from './writes/errors/violation.js'
