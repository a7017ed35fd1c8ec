import { GraphQLError } from 'graphql'
import { isThenable } from '../../support/awaitable.js'
import { isObject } from '../../support/data.js'
import type { InputIssue } from '../arguments/issues.js'
import { type Culprit, pathTo } from '../arguments/paths.js'
import type { SlotShape } from '../arguments/shape.js'
import type { Step } from '../contract.js'

// A store that refuses a write knows nothing of the mutation's arguments. Its error stays as it is
// for the user's code, and becomes one for the client when it leaves the field.

const REFUSAL = /* @__PURE__ */ Symbol.for('twofold.refusal')

/** What a client may know of a refused write. */
export interface Refusal {
  readonly code: string
  readonly message: string
  readonly culprits: readonly Culprit[]
  /** If no culprit came from the client, the error is the server's, and stays as it is. */
  readonly needsInput?: boolean
  /** Set when it leaves the resolver. */
  issues?: readonly InputIssue[]
}

/** Marks an error, or the value of a `Left`. */
export function refusing<Carrier extends object>(carrier: Carrier, refusal: Refusal): Carrier {
  return Object.defineProperty(carrier, REFUSAL, { value: refusal, configurable: true })
}

export function refusalIn(carrier: unknown): Refusal | undefined {
  return isObject(carrier) ? (carrier as { [REFUSAL]?: Refusal })[REFUSAL] : undefined
}

/** Around a mutation's resolver: finds the inputs that are at fault. */
export function placingRefusals(step: Step, slots: readonly SlotShape[]): Step {
  return (call) => {
    function place(outcome: unknown): void {
      const isLeft = isObject(outcome) && '_tag' in outcome && outcome._tag === 'Left'
      const refusal =
        isLeft || outcome instanceof Error ? refusalIn(isLeft ? outcome.left : outcome) : undefined
      if (!refusal) return
      const paths = refusal.culprits.map((culprit) => pathTo(culprit, slots, call.args))
      const distinct = new Map(paths.map((path) => [path?.join(), path]))
      refusal.issues = [...distinct.values()].flatMap((path) =>
        path ? { path, message: refusal.message } : [],
      )
    }
    const result = step(call)
    // Another thenable may do its work again for each listener.
    if (result instanceof Promise) result.then(place, place).catch(() => {})
    return result
  }
}

function reword(error: unknown): never {
  const refusal = refusalIn(error)
  if (!refusal || (refusal.needsInput && !refusal.issues?.length)) throw error
  const { code, message, issues = [] } = refusal
  const reworded = new GraphQLError(message, { extensions: { code, issues } })
  throw Object.defineProperty(reworded, 'cause', { value: (error as Error).cause })
}

/** Around a mutation's middleware. */
export function rewordingRefusals(step: Step): Step {
  return (call) => {
    const result = step(call)
    return isThenable(result) ? Promise.resolve(result).catch(reword) : result
  }
}
