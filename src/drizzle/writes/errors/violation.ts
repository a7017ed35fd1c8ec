import type { Either } from 'fp-ts/lib/Either.js'
import { enumOf } from '../../../codecs/enum.js'
import { list } from '../../../codecs/modifiers.js'
import { string } from '../../../codecs/scalars.js'
import { query } from '../../../describe/fields/fields.js'
import { type ObjectType, obj } from '../../../describe/types.js'
import { withOrigin } from '../../../relay/origin.js'
import { refusalIn, refusing } from '../../../resolve/steps/refusals.js'
import { CONSTRAINT_CODES, type ConstraintCode } from './reports.js'

/** A broken constraint, as a client may know it. */
export interface ConstraintViolation {
  readonly code: ConstraintCode
  readonly message: string
  /** From the argument to the value at fault. It is empty until the resolver has returned. */
  readonly path: readonly string[]
}

function describeViolation(): ObjectType<ConstraintViolation> {
  const code = Object.assign(enumOf('ConstraintCode', CONSTRAINT_CODES), {
    origin: 'drizzle.ConstraintCode',
  })
  const type = obj<ConstraintViolation>('ConstraintViolation')
    .with({ description: 'A write that the database refused.' })
    .fields(() => ({
      code: query(code),
      message: query(string),
      path: query(list(string), {
        description: 'From the argument to the value at fault. It is empty if no input is.',
      }),
    }))
  return withOrigin(type, 'drizzle')
}

/**
 * The error type for the `Left` of `orViolation`.
 *
 * @example
 * const AddFilmResult = eitherOf('AddFilmResult', ConstraintViolationType, FilmType)
 */
export const ConstraintViolationType = /* @__PURE__ */ describeViolation()

/**
 * Makes a table's write a typed error: a broken constraint is a `Left`. Any other failure is thrown.
 *
 * @example
 * resolve: (_, { film }, { context }) => orViolation(Films.insert(film, context))
 */
export async function orViolation<Value>(
  write: PromiseLike<Value>,
): Promise<Either<ConstraintViolation, Value>> {
  try {
    return { _tag: 'Right', right: await write }
  } catch (error) {
    const refusal = refusalIn(error)
    const code = CONSTRAINT_CODES.find((each) => each === refusal?.code)
    if (!refusal || !code) throw error
    const violation: ConstraintViolation = {
      code,
      message: refusal.message,
      get path(): string[] {
        return refusal.issues?.[0]?.path.map(String) ?? []
      },
    }
    return { _tag: 'Left', left: refusing(violation, refusal) }
  }
}
