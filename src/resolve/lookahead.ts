import { isObject } from '../support/data.js'
import type { Call } from './contract.js'

// How a source of data learns what is selected below a field, so that it can read ahead.

const READS = /* @__PURE__ */ Symbol.for('twofold.reads')
const LOOK = /* @__PURE__ */ Symbol.for('twofold.look')

/** Declares that a function of ours reads only these members of its source, and shows it to nobody. */
export function reading<Reader extends object>(
  members: readonly string[] | undefined,
  reader: Reader,
): Reader {
  return Object.assign(reader, { [READS]: members })
}

/** Nothing for a function of the user's, which may read anything. */
export function membersReadBy(reader: object): readonly string[] | undefined {
  return (reader as { [READS]?: readonly string[] })[READS]
}

/** The call that a promise of rows turned out to answer. */
export interface Destination {
  readonly call: Call
  /** The function that gave the promise. */
  readonly by: unknown
  /** The type of the rows, where the field's own is an interface or a union. */
  readonly typeName?: string
}

/** Marks a promise of rows that wants to know its destination, if it is returned as it is. */
export function lookingAhead<Rows>(
  promise: Promise<Rows>,
  look: (destination: Destination) => void,
): Promise<Rows> {
  return Object.defineProperty(promise, LOOK, { value: look })
}

/** Gives back what a function returned, after telling it its destination if it wants to know. */
export function destined<Result>(result: Result, destination: Destination): Result {
  if (isObject(result)) (result as { [LOOK]?: (to: Destination) => void })[LOOK]?.(destination)
  return result
}
