import { isSQLWrapper } from 'drizzle-orm'
import type { Culprit } from '../../../resolve/arguments/paths.js'
import type { Refusal } from '../../../resolve/steps/refusals.js'
import { limitsOf } from '../../columns/limits.js'
import { dimensionsOf } from '../../values/column-facts.js'
import { writtenColumn } from '../target.js'
import type { Attempt } from './culprits.js'
import { driverErrorsIn } from './reports.js'

// A value that PostgreSQL could not store. `insertFields` refuses most of them before any statement,
// while an argument of the user's own knows nothing of its column.

const DATA_EXCEPTION = /^22\w{3}$/
const OVER_A_LIMIT = '54000'
/** An entry of an index has room for 2,704 bytes, and a unit of a string takes three at most. */
const ALWAYS_FITS_INDEX = 890

type Test = (value: unknown, key: string) => boolean

function refusalOf({ values }: Attempt, message: string, isAtFault: Test): Refusal | undefined {
  const culprits: Culprit[] = values.flatMap((holder, index) =>
    Object.entries(holder)
      .filter(([key, value]) => value != null && !isSQLWrapper(value) && isAtFault(value, key))
      .map(([key]) => ({ holder, key, index })),
  )
  if (!culprits.length) return undefined
  // Each culprit costs a search of the arguments.
  return { code: 'BAD_USER_INPUT', message, culprits: culprits.slice(0, 10), needsInput: true }
}

export function unfitValueIn(attempt: Attempt, error: unknown): Refusal | undefined {
  if (!attempt.model.isPostgres) return undefined
  const causes = driverErrorsIn(error)
  if (causes.some(({ code, message }) => code === OVER_A_LIMIT && /index/i.test(`${message}`))) {
    const isLong: Test = (value) => typeof value === 'string' && value.length > ALWAYS_FITS_INDEX
    return refusalOf(attempt, 'The texts of this object are too long.', isLong)
  }
  if (!causes.some(({ code }) => DATA_EXCEPTION.test(`${code}`))) return undefined
  return refusalOf(attempt, 'This value does not fit its column.', (value, key) => {
    const column = writtenColumn(attempt.model, key)
    const items = [value].flat(dimensionsOf(column)).filter((item) => item !== null)
    return limitsOf(column).some((reasonOf) => items.some((item) => reasonOf(item)))
  })
}
