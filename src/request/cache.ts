export interface CacheBounds {
  /** The default is 1,000. */
  readonly entries: number
  /** An estimate of the memory that documents and their plans hold. The default is 16 MiB. */
  readonly bytes: number
}

export interface Cache<Value> {
  get(key: string): Value | undefined
  /** Returns a function that adds to the entry's bytes. */
  set(key: string, value: Value, bytes: number): (more: number) => void
}

/** A cache that forgets what was used least recently. */
export function boundedCache<Value>(bounds: CacheBounds): Cache<Value> {
  const entries = new Map<string, { readonly value: Value; bytes: number }>()
  let newest: unknown
  let total = 0

  function remove(key: string): void {
    if (entries.get(key) === newest) newest = undefined
    total -= entries.get(key)?.bytes ?? 0
    entries.delete(key)
  }

  return {
    get(key) {
      const entry = entries.get(key)
      if (entry && entry !== newest) {
        entries.delete(key)
        entries.set(key, entry)
        newest = entry
      }
      return entry?.value
    },
    set(key, value, bytes) {
      const entry = { value, bytes: 0 }
      function grow(more: number): void {
        if (entries.get(key) !== entry) return
        entry.bytes += more
        total += more
        // One entry that is too large must not push all the others out.
        if (entry.bytes > bounds.bytes) remove(key)
        for (const oldest of entries.keys()) {
          if (total <= bounds.bytes && entries.size <= bounds.entries) break
          remove(oldest)
        }
      }
      remove(key)
      entries.set(key, entry)
      newest = entry
      grow(bytes)
      return grow
    },
  }
}
