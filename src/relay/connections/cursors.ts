import type * as t from 'io-ts'
import { copy, isObject, isPlainObject } from '../../support/data.js'
import { remembered } from '../../support/memory.js'
import { fromOpaque, toOpaque } from '../opaque.js'
import { readingOnce } from '../read-once.js'

/** How the cursors of one kind of page hold their keys. */
export interface CursorFormat<Key> {
  readonly label: string
  readonly codec: { readonly decode: (json: unknown) => t.Validation<Key> }
}

interface LargeKey {
  readonly key: unknown
  /** Further calls share the key, frozen. */
  copiesLeft: number
}

interface Parsed {
  readonly label: string
  /** Shared by all the calls that get this cursor. */
  readonly json: unknown
  /** For a large one: what each codec made of it. */
  readonly keys: WeakMap<object, LargeKey> | undefined
}

/** The most values that are decoded anew for each call. */
const MAX_VALUES = 128

/** How many calls get a copy of a larger key. */
const MAX_COPIES = 4

export function toCursor(label: string, json: unknown): string {
  return toOpaque(label, Number.isFinite(json) ? `${json}` : JSON.stringify(json))
}

function isSmall(json: unknown): boolean {
  const values = [json]
  for (const value of values) {
    if (!isObject(value)) continue
    for (const part of Object.values(value)) if (values.push(part) > MAX_VALUES) return false
  }
  return true
}

function parse(cursor: string): Parsed | undefined {
  const parts = fromOpaque(cursor)
  if (!parts) return undefined
  try {
    const json: unknown = JSON.parse(parts[1])
    return { label: parts[0], json, keys: isSmall(json) ? undefined : new WeakMap() }
  } catch {
    return undefined
  }
}

const parseOnce = /* @__PURE__ */ readingOnce(parse)

function decode<Key>(json: unknown, { codec }: CursorFormat<Key>): Key | undefined {
  try {
    const key = codec.decode(copy(json))
    return key._tag === 'Right' ? key.right : undefined
  } catch {
    return undefined
  }
}

function frozen(value: unknown): unknown {
  if (!Array.isArray(value) && !isPlainObject(value)) return value
  for (const part of Object.values(value)) frozen(part)
  return Object.freeze(value)
}

export function fromCursor<Key>(cursor: string, format: CursorFormat<Key>): Key | undefined {
  const parsed = typeof cursor === 'string' ? parseOnce(cursor) : undefined
  if (parsed?.label !== format.label) return undefined
  const { json, keys } = parsed
  if (!keys) return decode(json, format)
  // A forged cursor may hold thousands of values, and reach any number of calls.
  const large = remembered(keys, format.codec, () => ({
    key: frozen(decode(json, format)),
    copiesLeft: MAX_COPIES,
  }))
  return (large.copiesLeft-- > 0 ? copy(large.key) : large.key) as Key | undefined
}
