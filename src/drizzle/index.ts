export type { ColumnType } from './columns/types.js'
export type { Relations } from './relations/types.js'
export { type GraphTable, type TableOf, tablesIn } from './tables.js'
export { type TransactionOptions, transactionsIn } from './transactions/transactions-in.js'
