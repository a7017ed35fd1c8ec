import * as t from 'io-ts'
import { around } from '../../codecs/modifiers.js'
import type { string } from '../../codecs/scalars.js'
import { andThen } from '../../support/awaitable.js'

/** Stands for any input, where the compiler cannot know which. */
export type AnyInput = typeof string

/** An input whose decoded value `reasonOf` may refuse, and `convert` may then change. */
export function checked(
  type: unknown,
  reasonOf: (value: never) => string | undefined,
  convert: (value: never) => unknown = t.identity,
): AnyInput {
  return around('validated', type, (inner) => ({
    implied: false,
    check: (given, context, part) =>
      andThen(part(inner, given, context), (result) => {
        if (result._tag === 'Left') return result
        const reason = reasonOf(result.right as never)
        return reason
          ? t.failure(given, context, reason)
          : t.success(convert(result.right as never))
      }),
  }))
}
