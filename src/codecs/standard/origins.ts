import type { TypeRef } from '../codec.js'

/**
 * A text that is equal for derived types that are the same in a schema, so that two inputs can share
 * a nested one with no registry. A type that holds one of the user's own, `given`, has none.
 */
export function originOf(type: TypeRef, given: ReadonlySet<unknown>): string | undefined {
  const numbers = new Map([[type, 0]])
  function numberOf(inner: TypeRef): number | undefined {
    if (!numbers.has(inner)) numbers.set(inner, numbers.size)
    return numbers.get(inner)
  }

  const parts: unknown[] = []
  for (const each of numbers.keys()) {
    if (given.has(each) || each.directives || each.extensions) return undefined
    const { _tag, name, description, oneOf, values, annotations, problem } = each
    const fields = Object.entries(each.getProps?.() ?? {}).map(([key, of]) => [key, numberOf(of)])
    const inner = each.type && numberOf(each.type)
    parts.push([_tag, name, description, oneOf, values, annotations, problem, fields, inner])
  }
  return JSON.stringify(parts)
}
