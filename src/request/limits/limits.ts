import { GraphQLError } from 'graphql'
import { isGraphQLError } from '../../execute/graphql-error.js'
import { limitError } from '../../execute/limit-error.js'
import type { RunLimits } from '../../execute/run/state.js'

/** Bounds on a request. `Infinity` lifts one. */
export interface Limits {
  /** Characters of source text. The default is 1,000,000. */
  readonly sourceLength: number
  /** Lines of source text. The default is 20,000. */
  readonly lines: number
  /** Tokens of source text. The default is 50,000. */
  readonly tokens: number
  /** Fields inside fields, counted through fragments. The default is 64. */
  readonly depth: number
  /** Fragments inside fragments, inline ones too. The default is 128. */
  readonly fragmentDepth: number
  /** Lists and objects inside a literal or a variable. The default is 64. */
  readonly valueDepth: number
  /** Lists, objects and scalars in arguments, counted at each use. The default is 100,000. */
  readonly values: number
  /** Fields and fragments, once every fragment is expanded. The default is 50,000. */
  readonly fields: number
  /** Pairs of repeated fields and fragments that validation compares. The default is 250,000. */
  readonly comparisons: number
  /** Fields and list items of a result. The default is 1,000,000 in servers, and none in `executor`. */
  readonly resultValues?: number
  /** Characters of its keys and strings. The default is 50,000,000 in servers, and none in `executor`. */
  readonly resultLength?: number
  /** Errors in a response. The default is 100. */
  readonly errors?: number
  /** The time that an operation may run. There is no default. */
  readonly milliseconds?: number
}

export type AllLimits = Required<Limits>

type DocumentLimit = Exclude<keyof Limits, keyof RunLimits>

export type LimitOptions = { readonly [K in keyof Limits]?: number | undefined } | false

export const SERVER_LIMITS: AllLimits = {
  sourceLength: 1_000_000,
  lines: 20_000,
  tokens: 50_000,
  depth: 64,
  fragmentDepth: 128,
  valueDepth: 64,
  values: 100_000,
  fields: 50_000,
  comparisons: 250_000,
  resultValues: 1_000_000,
  resultLength: 50_000_000,
  errors: 100,
  milliseconds: Infinity,
}

const COUNTED: Record<DocumentLimit, string> = {
  sourceLength: 'characters',
  lines: 'lines',
  tokens: 'tokens',
  depth: 'levels of selections',
  fragmentDepth: 'levels of fragments',
  valueDepth: 'levels in a value',
  values: 'values in its arguments',
  fields: 'fields once fragments are expanded',
  comparisons: 'comparisons between repeated fields',
}

/** Lays the user's bounds over the defaults. A misspelt one must not be ignored. */
export function withBounds<Bounds extends object>(
  defaults: Bounds,
  given: object | undefined,
  option: string,
): Bounds {
  const bounds = { ...defaults }
  for (const [key, value] of Object.entries(given ?? {})) {
    if (value === undefined) continue
    if (!(Object.hasOwn(defaults, key) && typeof value === 'number' && value >= 0)) {
      const keys = Object.keys(defaults).join(', ')
      throw new TypeError(`${option}.${key} is not valid: give a number from 0 up for ${keys}.`)
    }
    Object.assign(bounds, { [key]: value })
  }
  return bounds
}

export function limitsOf(
  options: LimitOptions | undefined,
  defaults: AllLimits,
): AllLimits | undefined {
  return options === false ? undefined : withBounds(defaults, options, 'limits')
}

export function enforce(limits: AllLimits, limit: DocumentLimit, count: number): void {
  if (count <= limits[limit]) return
  throw limitError(limit, `The request has more than ${limits[limit]} ${COUNTED[limit]}`)
}

/** With a limit on depth lifted, the call stack is the limit. Any other error is thrown on. */
export function asRefusal(error: unknown): GraphQLError {
  if (isGraphQLError(error)) return error
  if (!(error instanceof RangeError)) throw error
  return new GraphQLError('The request is nested too deeply to be read.', {
    extensions: { code: 'LIMIT_EXCEEDED' },
  })
}
