import type { TypeData } from '../describe/types.js'
import { outcomeOf, remembered } from '../support/memory.js'
import type { Step } from './contract.js'
import { isTopLevel, type StateOf } from './operation.js'

function construct(rootClass: new () => unknown): unknown {
  try {
    return new rootClass()
  } catch (cause) {
    if (!(cause instanceof TypeError)) throw cause
    const mend = "If the root's constructor takes arguments, give fold a rootValue"
    throw new TypeError(`${cause.message}. ${mend}.`, { cause })
  }
}

/** Gives the source of a top-level field, or a promise of it. */
export function rootSource(
  rootClass: TypeData['sourceClass'],
  option: unknown,
  stateOf: StateOf,
): Step {
  let instance: unknown
  return (call) => {
    // A field may return the root's type, and its value is then the source.
    if (!isTopLevel(call)) return call.source
    if (rootClass && call.source instanceof rootClass) return call.source
    if (typeof option === 'function') {
      // A failure is kept too, so that the function runs once however many fields wait for it.
      const make = (): (() => unknown) => outcomeOf(() => option(call.context))
      return remembered(stateOf(call).lasting, option, make)()
    }
    if (option !== undefined) return option
    if (!rootClass) return call.source ?? {}
    instance ??= construct(rootClass)
    return instance
  }
}
