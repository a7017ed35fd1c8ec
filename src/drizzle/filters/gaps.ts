import { type Filter, givenIn } from './conditions.js'

// In a read, what is empty asks for nothing. It may be all that is left of a key that a client
// forgot, so a write would reach more rows than the client meant.

function isEmpty(value: unknown): boolean {
  return !givenIn(value).length
}

function hasGap(filter: Filter, value: unknown): boolean {
  if (isEmpty(value)) return true
  return givenIn(value).some(([key, given]) => {
    const entry = filter.entries().get(key)
    if (isEmpty(given)) return true
    if (!entry) return [given].flat().some((item) => hasGap(filter, item))
    if (entry.kind === 'toOne') return hasGap(entry.filter, given)
    return givenIn(given).some(([name, part]) => {
      if (entry.kind !== 'comparison') return name !== 'isEmpty' && hasGap(entry.filter, part)
      return Array.isArray(part)
        ? !part.length && name !== 'eq'
        : part === '' && entry.operators[name]?.takes === 'text'
    })
  })
}

/** The reason why no write may go by a value, or by a list of them, if there is one. */
export function gapIn(filter: Filter, given: unknown): string | undefined {
  const values = [given].flat(Number.POSITIVE_INFINITY)
  if (values.length && values.every((value) => value !== null && !hasGap(filter, value)))
    return undefined
  return 'Expected a filter with no null and no empty object, list or search text, since this leads to a write.'
}
