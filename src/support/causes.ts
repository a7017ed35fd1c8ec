import { type Dictionary, isObject } from './data.js'

/** An error and all that it wraps, as Drizzle wraps a driver's. */
export function causesOf(error: unknown): unknown[] {
  const chain = new Set([error])
  for (const each of chain) if (isObject(each) && 'cause' in each) chain.add(each.cause)
  return [...chain]
}

export function hasCause(error: unknown, test: (cause: Dictionary) => boolean): boolean {
  return causesOf(error).some((cause) => isObject(cause) && test(cause))
}

/** Whether a database refused a statement only because an earlier one of its transaction failed. */
export function isAftermath(error: unknown): boolean {
  return hasCause(error, ({ code }) => code === '25P02')
}
