import type { Checks } from '../support/test-database.js'
import { expressionChecks } from './expressions.js'
import { keyChecks } from './keys.js'
import { realDatabaseChecks } from './real-databases.js'
import { roundTripChecks } from './round-trips.js'

/** On PostgreSQL, statements that follow one another must share a connection, for its settings. */
export function valueChecks(rounds: number): Checks {
  return { ...roundTripChecks(rounds), ...expressionChecks, ...keyChecks, ...realDatabaseChecks }
}
