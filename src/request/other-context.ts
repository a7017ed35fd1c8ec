import { isObject, isPlainObject } from '../support/data.js'
import type { Around } from './options.js'

// An `around` may hand `run` to a function that calls it with an argument of its own, as in
// `tracer.startActiveSpan(name, run)`. That argument must not take the place of the context.

const warned = /* @__PURE__ */ new WeakSet<Around>()

const LEFT_OUT =
  'The option around called run with a value that has no member of the context, so the context ' +
  'stays as it was. Write () => run() for a callback, or give the new context as a plain object.'

/** A span, a number or a function is no context where the context is an object with members. */
function isStray(given: unknown, context: unknown): boolean {
  if (given === null || isPlainObject(given) || !isObject(context)) return false
  let hasMembers = false
  for (const member in context) {
    if (isObject(given) && member in given) return false
    hasMembers = true
  }
  return hasMembers
}

/** The context that `run(given)` runs with. */
export function contextFor(around: Around, given: unknown, context: unknown): unknown {
  if (given === undefined) return context
  if (!isStray(given, context)) return given
  if (!warned.has(around)) console.warn(LEFT_OUT)
  warned.add(around)
  return context
}
