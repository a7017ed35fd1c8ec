import { GraphQLError } from 'graphql'
import type { Culprit } from '../../../resolve/arguments/paths.js'
import { refusing } from '../../../resolve/steps/refusals.js'
import { type Dictionary, isObject } from '../../../support/data.js'
import { declaredBy } from '../../links/declared.js'
import { blamingUnfitValue } from '../../values/postgres/unfit.js'
import { FORBIDDEN_MARK } from '../returning.js'
import { type Attempt, culpritsOf } from './culprits.js'
import { type ConstraintCode, driverErrorsIn, reportOf } from './reports.js'
import { unfitValueIn } from './unfit.js'

export function gone(): never {
  throw new GraphQLError('This object no longer exists.', { extensions: { code: 'NOT_FOUND' } })
}

export function forbidden(): GraphQLError {
  return new GraphQLError('You may not write this object.', { extensions: { code: 'FORBIDDEN' } })
}

const MESSAGES: Readonly<Record<ConstraintCode, string>> = {
  UNIQUE_VIOLATION: 'This value is already taken.',
  FOREIGN_KEY_VIOLATION: 'This breaks a reference between objects.',
  CHECK_VIOLATION: 'This value is not allowed.',
  NOT_NULL_VIOLATION: 'A value is required.',
  EXCLUSION_VIOLATION: 'This value conflicts with another object.',
}

/** By our own check, or by a policy or a view's check option on PostgreSQL. */
function isForbidden({ message, routine }: Dictionary): boolean {
  return `${message}`.includes(FORBIDDEN_MARK) || routine === 'ExecWithCheckOptions'
}

/** A foreign key breaks from either end. */
function referenceMessageOf({ model, values }: Attempt, culprits: readonly Culprit[]): string {
  if (!values.length) return 'Other objects still refer to this one.'
  const referring = declaredBy(model.table).foreignKeys.flatMap(({ keys }) => keys)
  const refers = culprits.some(({ key }) => referring.includes(key as string))
  return refers ? 'This refers to an object that does not exist.' : MESSAGES.FOREIGN_KEY_VIOLATION
}

/** Only `FORBIDDEN` replaces the error. That of a broken constraint stays, and learns its public form. */
async function explanationOf(attempt: Attempt, error: unknown): Promise<unknown> {
  const report = reportOf(error, attempt.model.isPostgres)
  if (!isObject(error)) return error
  if (!report) {
    if (driverErrorsIn(error).some(isForbidden)) return forbidden()
    const unfit = unfitValueIn(attempt, error)
    return unfit ? refusing(error, unfit) : blamingUnfitValue(attempt.model, error)
  }
  const { code } = report
  const culprits = await culpritsOf(attempt, report).catch(() => [])
  const message =
    code === 'FOREIGN_KEY_VIOLATION' ? referenceMessageOf(attempt, culprits) : MESSAGES[code]
  return refusing(error, { code, message, culprits })
}

export async function explained<Result>(attempt: Attempt, work: Promise<Result>): Promise<Result> {
  try {
    return await work
  } catch (error) {
    throw await explanationOf(attempt, error)
  }
}
