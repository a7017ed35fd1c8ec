import type { Column } from 'drizzle-orm'
import { type Dictionary, isObject } from '../../support/data.js'
import type { Keyed } from '../model/table.js'
import { hexOf, isBytes } from '../values/bytes.js'
import { parameterOf } from '../values/parameters.js'

// Something that a `Map` finds again for an equal key.

function partOf(column: Column, value: unknown): unknown {
  if (!isObject(value)) return value
  const mapped = parameterOf(column, value)
  if (isBytes(mapped)) return `bytes ${hexOf(mapped)}`
  return isObject(mapped) ? undefined : `mapped ${mapped}`
}

/** Null for a key with a null, which no row has. Undefined for one that we cannot tell from others. */
export function identityIn(source: Dictionary, by: readonly Keyed[]): unknown {
  if (by.length === 1) {
    const [member, column] = by[0] as Keyed
    return partOf(column, source[member])
  }
  const parts = by.map(([member, column]) => partOf(column, source[member]))
  if (parts.includes(undefined)) return undefined
  return parts.includes(null) ? null : JSON.stringify(parts.map(String))
}
