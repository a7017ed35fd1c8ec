import { isObject, isPlainObject } from './data.js'

/**
 * A spread, as in `{ ...context, db }`, loses what a context inherits: its class's methods, or most
 * of its members in a batched request on Yoga. This gives them back to such a copy.
 */
export function withInherited<Copy>(copy: Copy, original: unknown): Copy {
  const hasLost =
    isObject(original) &&
    !isPlainObject(original) &&
    isPlainObject(copy) &&
    Object.keys(original).every((key) => key in copy)
  return hasLost
    ? Object.create(Object.getPrototypeOf(original), Object.getOwnPropertyDescriptors(copy))
    : copy
}

/** A copy of a context with these members, which keeps its getters and all that it inherits. */
export function withMembers<Context>(context: Context, members: object): Context {
  return Object.create(Object.getPrototypeOf(context), {
    ...Object.getOwnPropertyDescriptors(context),
    ...Object.getOwnPropertyDescriptors(members),
  })
}
