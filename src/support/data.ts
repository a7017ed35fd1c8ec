export type Dictionary = Record<string, unknown>

export const NONE: readonly never[] = []

export function isObject(value: unknown): value is Dictionary {
  return typeof value === 'object' && value !== null
}

export function isPlainObject(value: unknown): value is Dictionary {
  return isObject(value) && (Object.getPrototypeOf(value) ?? Object.prototype) === Object.prototype
}

export function isClass(value: unknown): boolean {
  // Of all functions, only classes have a prototype that cannot be replaced.
  return (
    typeof value === 'function' &&
    Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false
  )
}

/** What GraphQL takes for a list: any iterable but a string. */
export function isIterable(value: unknown): value is Iterable<unknown> {
  return isObject(value) && Symbol.iterator in value
}

/**
 * Copies arrays, plain objects and dates. As in JSON, `undefined` (which is what a variable left
 * out of a literal becomes) drops its key, or is null in an array.
 */
export function copy(value: unknown): unknown {
  if (!isObject(value)) return value
  if (Array.isArray(value)) return value.map((item) => copy(item ?? null))
  if (value instanceof Date) return new Date(value)
  if (!isPlainObject(value)) return value
  // A spread keeps a key `__proto__` as a key.
  const copied = { ...value }
  for (const key of Object.keys(copied)) {
    const item = copied[key]
    if (item === undefined) delete copied[key]
    else if (isObject(item)) copied[key] = copy(item)
  }
  return copied
}

/**
 * Deep equality of arrays, plain objects and dates. Other instances may hide their state, so they
 * are equal only to themselves, unless `sameOrigin` says that they were made from the same input.
 */
export function isSameData(
  one: unknown,
  other: unknown,
  sameOrigin = false,
  open: readonly (readonly [object, object])[] = [],
): boolean {
  if (Object.is(one, other)) return true
  if (!isObject(one) || !isObject(other)) return false
  if (Object.getPrototypeOf(one) !== Object.getPrototypeOf(other)) return false
  if (one instanceof Date) return +one === +other
  // A cycle holds nothing that is not being compared already.
  if (open.some((pair) => pair[0] === one && pair[1] === other)) return true
  const keys = Object.keys(one)
  const inner = [...open, [one, other] as const]
  return (
    (sameOrigin || Array.isArray(one) || isPlainObject(one)) &&
    keys.length === Object.keys(other).length &&
    keys.every((key) => key in other && isSameData(one[key], other[key], sameOrigin, inner))
  )
}
