import type { GuardCheck } from '../../describe/fields/field-data.js'
import { andThen } from '../../support/awaitable.js'
import { isObject, isPlainObject } from '../../support/data.js'
import { finishing } from '../../support/finishing.js'
import { remembered } from '../../support/memory.js'

// A relation's guard is asked before its parent's statement. Middleware on the way may then change
// the context in place, as one that signs a user in does. So that verdict is provisional: the first
// field with the guard takes it if the context is as it was, and otherwise asks again.

type Memory = Map<unknown, unknown>

/** A verdict as `GuardCheck.pass` keeps it, by check and context. */
interface Verdict {
  (): unknown
  /** Where a provisional one is kept until then. */
  readonly early?: Memory
}

/** A context may lead to all of an application's data. */
const MOST_VALUES = 1000

/** The members of a context, and those of the plain objects and arrays in it, nearest first. */
function valuesIn(context: unknown): unknown[] {
  const values: unknown[] = []
  const objects = new Set(isObject(context) ? [context as object] : [])
  for (const object of objects) {
    for (const key of Reflect.ownKeys(object)) {
      // A getter may do work, so it is not called.
      const value: unknown = Object.getOwnPropertyDescriptor(object, key)?.value
      if (values.push(key, value) >= MOST_VALUES) return values
      if (isPlainObject(value) || Array.isArray(value)) objects.add(value)
    }
  }
  return values
}

function areSame(before: readonly unknown[], now: readonly unknown[]): boolean {
  return before.length === now.length && before.every((value, at) => Object.is(value, now[at]))
}

function passProvisionally({ check, pass }: GuardCheck, context: unknown, memory: Memory): unknown {
  const verdicts = remembered(memory, check, () => new Map<unknown, Verdict>())
  const known = verdicts.get(context)
  if (known) return pass(context, known.early ?? memory)

  const early: Memory = new Map()
  const asItWas = (): unknown => pass(context, early)
  let values: unknown[] | undefined
  function confirmed(): unknown {
    if (!values || areSame(values, valuesIn(context))) verdicts.set(context, asItWas)
    else verdicts.delete(context)
    return pass(context, memory)
  }
  verdicts.set(context, Object.assign(confirmed, { early }))
  // Afterwards, since the guard may change the context itself.
  return finishing(asItWas, () => {
    values = valuesIn(context)
  })
}

/** The context that a guard gives. `memory` has the operation's verdicts. */
export function admitProvisionally(
  guard: readonly GuardCheck[],
  context: unknown,
  memory: Memory,
): unknown {
  return guard.reduce(
    (passed, check) => andThen(passed, (given) => passProvisionally(check, given, memory)),
    context,
  )
}
