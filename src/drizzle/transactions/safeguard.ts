import { SAFEGUARD, type Safeguard } from '../../resolve/contract.js'

/** What a table's functions and fields carry, so that a schema which has one knows its database. */
export function safeguardOf(_databaseOf: (context: unknown) => unknown): {
  readonly [SAFEGUARD]: Safeguard
} {
  return { [SAFEGUARD]: (transaction) => transaction }
}
