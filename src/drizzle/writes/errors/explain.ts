import { GraphQLError } from 'graphql'
import { refusing } from '../../../resolve/steps/refusals.js'
import { isObject } from '../../../support/data.js'
import { FORBIDDEN_MARK } from '../returning.js'
import { type Attempt, culpritsOf } from './culprits.js'
import { type ConstraintCode, causesOf, reportOf } from './reports.js'

export function gone(): never {
  throw new GraphQLError('This object no longer exists.', { extensions: { code: 'NOT_FOUND' } })
}

export function forbidden(): GraphQLError {
  return new GraphQLError('You may not write this object.', { extensions: { code: 'FORBIDDEN' } })
}

const MESSAGES: Readonly<Record<ConstraintCode, string>> = {
  UNIQUE_VIOLATION: 'This value is already taken.',
  FOREIGN_KEY_VIOLATION: 'This refers to an object that does not exist.',
  CHECK_VIOLATION: 'This value is not allowed.',
  NOT_NULL_VIOLATION: 'A value is required.',
  EXCLUSION_VIOLATION: 'This value conflicts with another object.',
}

/** Only `FORBIDDEN` replaces the error. That of a broken constraint stays, and learns its public form. */
async function explanationOf(attempt: Attempt, error: unknown): Promise<unknown> {
  const report = reportOf(error, attempt.model.isPostgres)
  if (!report || !isObject(error)) {
    const isForbidden = causesOf(error).some(({ message }) => `${message}`.includes(FORBIDDEN_MARK))
    return isForbidden ? forbidden() : error
  }
  const { code } = report
  const culprits = await culpritsOf(attempt, report).catch(() => [])
  const isReferredTo = code === 'FOREIGN_KEY_VIOLATION' && !attempt.values.length
  const message = isReferredTo ? 'Other objects still refer to this one.' : MESSAGES[code]
  return refusing(error, { code, message, culprits })
}

export async function explained<Result>(attempt: Attempt, work: Promise<Result>): Promise<Result> {
  try {
    return await work
  } catch (error) {
    throw await explanationOf(attempt, error)
  }
}
