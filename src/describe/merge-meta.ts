import type { Meta } from './call.js'

/** Later keys win, but lists of guards and of tags add up, so that none is lost by accident. */
export function mergeMeta(earlier: Meta | undefined, later: Meta | undefined): Meta {
  const merged: Record<string, unknown> = { ...earlier, ...later }
  for (const key of ['NATIVE_MIDDLEWARE', 'tags']) {
    if (earlier?.[key]) merged[key] = [...new Set([earlier[key], later?.[key] ?? []].flat())]
  }
  return Object.freeze(merged)
}
