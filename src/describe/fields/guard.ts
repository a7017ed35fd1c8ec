import { isThenable } from '../../support/awaitable.js'
import { isObject } from '../../support/data.js'
import { withInherited } from '../../support/inherit.js'
import { outcomeOf, remembered } from '../../support/memory.js'
import type { FieldData, FieldKind, GuardCheck } from './field-data.js'
import type { FieldCombinator, NotForMutations } from './fields.js'
import type { SubscriptionCombinator } from './subscription.js'

/** An object, but no promise, `Either` or `Option`, any of which could hold a refusal. */
export type PassedContext = object & { readonly then?: undefined; readonly _tag?: undefined }

export type Rule = 'return the context to let a call through, and throw to refuse it'

// The compiler's error names a guard's function or its result, so both names show the rule.
export type GuardMust<_Rule, Needed, Given> = (context: Needed) => Must<Rule, Given>

type Must<_Rule, Given> = Given | Promise<Given> | PromiseLike<Given>

/** Makes fields that only a context of type `Needed` which passes can call. They get `Given`. */
export interface Guard<Needed, Given> {
  readonly query: FieldCombinator<unknown, Needed, Given>
  readonly mutation: FieldCombinator<NotForMutations, Needed, Given>
  readonly subscription: SubscriptionCombinator<Needed, Given>
  /** A stricter guard, whose function gets what this one returned. */
  and<Next extends PassedContext>(check: GuardMust<Rule, Given, Next>): Guard<Needed, Next>
}

type Check = (context: unknown) => unknown

type Combinator = (type: unknown, options?: object) => FieldData

/** A function that answers `false` or a `Left`, or forgets to return, must not let anyone through. */
function accepted(result: unknown): object {
  if (result instanceof Error) throw result
  const tag = isObject(result) && /^(Left|Right|None|Some)$/.exec(`${result._tag}`)?.[0]
  const found =
    tag || ({}.toString.call(result) === '[object Response]' ? 'a Response' : typeof result)
  if (found === 'object' && result) return result as object
  throw new TypeError(
    `A guard must throw, or return the context. This one gave ${result === null ? 'null' : found}.`,
  )
}

function checkOf(check: Check): GuardCheck {
  if (typeof check !== 'function') throw new TypeError('A guard needs a function of the context.')
  return {
    check,
    pass(context, memory) {
      const byContext = remembered(memory, check, () => new Map())
      function decide(): unknown {
        const verdict = check(context)
        if (!isThenable(verdict)) return withInherited(accepted(verdict), context)
        return Promise.resolve(verdict).then((given) => {
          const outcome = outcomeOf(() => withInherited(accepted(given), context))
          // Fields that come later need not wait.
          byContext.set(context, outcome)
          return outcome()
        })
      }
      return remembered(byContext, context, () => outcomeOf(decide))()
    },
  }
}

/** `query`, `mutation` and `subscription`, as a guard's fields are made before they get its checks. */
export type Combinators = Readonly<Record<FieldKind, unknown>>

export function describeGuard(
  combinators: Combinators,
  check: unknown,
  earlier: readonly GuardCheck[] = [],
): unknown {
  const guard = [...earlier, checkOf(check as Check)]
  function guarding(plain: unknown): Combinator {
    return (type, options) => Object.freeze({ ...(plain as Combinator)(type, options), guard })
  }
  return Object.freeze({
    query: guarding(combinators.query),
    mutation: guarding(combinators.mutation),
    subscription: guarding(combinators.subscription),
    and: (next: unknown): unknown => describeGuard(combinators, next, guard),
  })
}
