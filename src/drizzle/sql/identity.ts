import type { Column } from 'drizzle-orm'
import { type Dictionary, isObject } from '../../support/data.js'
import type { Keyed } from '../model/table.js'
import { hexOf, isBytes } from '../values/bytes.js'
import { parameterOf } from '../values/parameters.js'

// Something that a `Map` finds again for an equal key. It is null for a key with a null, which no
// row has, and undefined for one that we cannot tell from others.

function partOf(column: Column, value: unknown): unknown {
  if (!isObject(value)) return value
  const mapped = isBytes(value) ? value : parameterOf(column, value)
  if (isBytes(mapped)) return `bytes ${hexOf(mapped)}`
  return isObject(mapped) ? undefined : `mapped ${mapped}`
}

function joined(parts: readonly unknown[]): unknown {
  if (parts.length === 1) return parts[0]
  if (parts.includes(undefined)) return undefined
  return parts.includes(null) ? null : JSON.stringify(parts.map(String))
}

export function identityOf(key: readonly unknown[], columns: readonly Column[]): unknown {
  return joined(columns.map((column, index) => partOf(column, key[index])))
}

export function identityIn(source: Dictionary, by: readonly Keyed[]): unknown {
  if (by.length > 1) return joined(by.map(([member, column]) => partOf(column, source[member])))
  const [member, column] = by[0] as Keyed
  return partOf(column, source[member])
}
