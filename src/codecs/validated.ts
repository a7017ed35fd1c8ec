import * as t from 'io-ts'
import type {
  DefaultOf,
  InputType,
  IsDefaulted,
  MayBeAbsent,
  ResultOf,
  ValueOf,
} from '../describe/checks/inference.js'
import { type Awaitable, andThen } from '../support/awaitable.js'
import { isObject } from '../support/data.js'
import type { PathEntry, Validation } from './codec.js'
import { type Around, around } from './modifiers.js'
import { mayBeAbsent } from './peel.js'
import { checkAbsent } from './props.js'
import type { CheckOverlap } from './standard/overlap.js'

interface StandardIssue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

type StandardResult<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly StandardIssue[] }

/** The part of Standard Schema, version 1, that we use. */
export interface StandardSchema<Input = unknown, Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => Awaitable<StandardResult<Output>>
    readonly types?: { readonly input: Input; readonly output: Output } | undefined
  }
}

export interface Validated<T, Output> extends Around<T> {
  readonly _A: Output
  readonly '~result': ResultOf<T>
  readonly '~default': DefaultOf<T>
  readonly '~absent': MayBeAbsent<T>
  readonly '~defaulted': IsDefaulted<T>
}

function entryOf(step: NonNullable<StandardIssue['path']>[number]): PathEntry {
  const key = isObject(step) ? step.key : step
  return { key: String(key), type: t.unknown, isIndex: typeof key === 'number' }
}

/**
 * An input whose GraphQL type is `type`, and whose value any Standard Schema (Zod, Valibot,
 * ArkType) then checks or transforms, sync or async.
 *
 * @example
 * mutation(UserType, { args: { email: validated(string, z.email()) } })
 */
export function validated<T extends InputType, Input, Output, Schema = unknown>(
  type: T,
  schema: NoInfer<CheckOverlap<ValueOf<T>, Input, Schema>> & StandardSchema<Input, Output> & Schema,
): Validated<T, Output> {
  const standard = schema?.['~standard']
  if (!standard) throw new TypeError('validated(type, schema) needs a Standard Schema.')

  function apply(value: unknown, context: t.Context): Awaitable<Validation> {
    return andThen(standard.validate(value), (result) => {
      if (!result.issues) return t.success(result.value)
      // The schema may fill in an absent value, but `type` alone says whether one is required.
      if (value === undefined) return t.success(undefined)
      if (!result.issues.length) return t.failure(value, context)
      return t.failures(
        Array.from(result.issues, ({ message, path = [] }) => ({
          value,
          message,
          context: [...context, ...Array.from(path, entryOf)],
        })),
      )
    })
  }

  return around('validated', type, (inner) => ({
    implied: false,
    fills: true,
    check(value, context, part) {
      const isAbsent = value === undefined && !inner.defaulted && mayBeAbsent(inner)
      const checked = isAbsent ? checkAbsent(inner, context, part) : part(inner, value, context)
      return andThen(checked, (result) =>
        result._tag === 'Right' ? apply(result.right, context) : result,
      )
    },
  }))
}
