import type { AppliedDirective } from '../describe/applied-directive.js'
import type { Middleware } from '../describe/call.js'
import type { OutputType } from '../describe/checks/inference.js'
import type { ParentOf } from '../describe/types.js'
import type { Transaction } from '../resolve/contract.js'
import type { Awaitable } from '../support/awaitable.js'
import type { FieldFilter } from './families/filter.js'
import type { Expectations } from './option-checks.js'

/** A type that needs no more context than the root has. */
export type Within<Context> = OutputType & { readonly '~needs'?: (context: Context) => void }

/** A type or an extension that needs no more context than the root has. */
type Listed<Context> = { readonly '~needs'?: (context: Context) => void } & (
  | OutputType
  | { readonly _tag: 'twofold.extension' }
)

export interface FoldOptions<Source, Context = unknown> {
  /**
   * Turns on `standardRoots`, `strictLists`, `requireGuards`, `requireTargets` and `readField`. Each
   * can be set back. Use it in a new API.
   */
  readonly strict?: boolean | undefined
  /** Types that no field returns, such as implementers of an interface, and what `extend` makes. */
  readonly types?: readonly Listed<Context>[] | undefined
  /** Replaces `new Root()`: a value, or a function of the context, called once for each operation. */
  readonly rootValue?: Source | ((context: Context) => Awaitable<Source>) | undefined
  /** Runs around every field, outside the middleware of types and fields. */
  readonly middleware?: readonly Middleware<Context>[] | undefined
  /** Makes the items of result lists non-null: `[T!]!` in place of `[T]!`. */
  readonly strictLists?: boolean | undefined
  /** What follows a type's name in its twin's. The default is `Mutable`. */
  readonly mutableSuffix?: string | undefined
  /** Keeps the fields for which it returns true. */
  readonly filter?: FieldFilter | undefined
  /** Starts mutations at this type's twin, in place of the root's. It has the same root value. */
  readonly mutationRoot?: (ParentOf<Source, 'object'> & Within<Context>) | undefined
  /** Names the roots `Query`, `Mutation` and `Subscription`. */
  readonly standardRoots?: boolean | undefined
  /** Makes each mutation that has no guard a problem. */
  readonly requireGuards?: boolean | undefined
  /** In a mutation operation, a query that leads to mutations and gives null fails with `NOT_FOUND`. */
  readonly requireTargets?: boolean | undefined
  /** Gives each object twin but the root's the field `read`, which returns its Query type. */
  readonly readField?: boolean | undefined
  /** Wraps each mutation operation. `run` executes it, and rejects when the work must be undone. */
  readonly transaction?: Transaction<Context> | undefined
  /** Wraps each query operation, the opening of a subscription, and each of its events. */
  readonly readTransaction?: Transaction<Context> | undefined
  /** The directives of the schema itself. */
  readonly directives?: readonly AppliedDirective<'SCHEMA'>[] | undefined
}

export const FOLD_OPTIONS: Expectations = {
  types: 'an array',
  rootValue: 'anything',
  middleware: 'an array of functions',
  strictLists: 'a boolean',
  mutableSuffix: 'a string',
  filter: 'a function',
  mutationRoot: 'anything',
  standardRoots: 'a boolean',
  requireGuards: 'a boolean',
  transaction: 'a function',
  directives: 'anything',
  strict: 'a boolean',
  requireTargets: 'a boolean',
  readField: 'a boolean',
  readTransaction: 'a function',
}

/** This list never grows, or a schema would change under its users. */
const STRICT = [
  'standardRoots',
  'strictLists',
  'requireGuards',
  'requireTargets',
  'readField',
] as const

/** Fills in the options that `strict` stands for. */
export function withStrictness<Options extends FoldOptions<unknown>>(options: Options): Options {
  const filled = STRICT.map((key) => [key, options[key] ?? options.strict])
  return { ...options, ...Object.fromEntries(filled) }
}
