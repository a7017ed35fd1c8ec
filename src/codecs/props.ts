import type { Context } from 'io-ts'
import { type Awaitable, all, andThen } from '../describe/awaitable.js'
import type { Dictionary } from '../describe/data.js'
import { check, contextAt, join, type TypeRef, type Validation } from './codec.js'

export function ownValue(object: Dictionary, key: string): unknown {
  return Object.hasOwn(object, key) ? object[key] : undefined
}

/** Decodes the keys that `object` has, and those that a type fills in. Absent keys stay absent. */
export function checkProps(
  props: readonly (readonly [key: string, type: TypeRef])[],
  object: Dictionary,
  context: Context,
): Awaitable<Validation> {
  const given = props.filter(([key, type]) => type.fills || ownValue(object, key) !== undefined)
  const results = given.map(([key, type]) =>
    check(type, ownValue(object, key), contextAt(context, key, type)),
  )
  return andThen(all(results), (settled) =>
    join(settled, (values) => {
      const decoded: Dictionary = {}
      given.forEach(([key], index) => {
        if (values[index] !== undefined) decoded[key] = values[index]
      })
      return decoded
    }),
  )
}
