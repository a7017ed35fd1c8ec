import type { Awaitable } from '../../support/awaitable.js'
import type { ResultOf } from './inference.js'

/** What a field's own code returns. With `RESOLVE_TO_SELF`, nobody reads it. */
export type Returned<T, Self> = [Self] extends [true] ? unknown : ResultOf<T>

/** `Awaitable`. With `Promise` named, the error for an async function goes straight to its value. */
export type Eventually<Value> = Value | Promise<Value> | PromiseLike<Value>

type Expected<Actual, Result> = [Actual] extends [PromiseLike<unknown>]
  ? Eventually<NoInfer<Result>>
  : Awaitable<NoInfer<Result>>

/** A function that gives `Result`, under a name that shows `_Reason` in the compiler's error. */
type Mistaken<_Reason, Result, Actual> = (...parameters: never) => Expected<Actual, Result>

export type Batch<Result> = readonly Awaitable<Result | Error>[]

export interface Returning<Actual> {
  readonly resolve?: (...parameters: never) => Actual
  readonly batch?: (...parameters: never) => Actual
}

/**
 * Puts the reason first when `resolve` or `batch` returns `Actual`, which is no `Result`. It only
 * words the error, and refuses nothing that the options' own types accept. The first branch is
 * never taken, and is where `Actual` is inferred.
 */
export type ExplainReturn<Keys, Actual, T, Self> = '~never' extends Keys
  ? Returning<Actual>
  : 'batch' extends Keys
    ? ExplainBatch<Actual, Returned<T, Self>>
    : ExplainResolve<Actual, Returned<T, Self>>

type ExplainResolve<Actual, Result> = [Actual] extends [Awaitable<Result>]
  ? unknown
  : { readonly resolve?: Mistaken<Reason<Awaited<Actual>, Result>, Result, Actual> }

type ExplainBatch<Actual, Result> = [Actual] extends [Awaitable<Batch<Result>>]
  ? unknown
  : { readonly batch?: Mistaken<BatchReason<Awaited<Actual>, Result>, Batch<Result>, Actual> }

/** What a database gives. For other results, the compiler's own error is short and exact. */
type Rows = PromiseLike<object | null | undefined> | readonly unknown[]

/**
 * Why `Actual` is no result of the field, if it is rows and the reason is known. A misspelt option
 * makes `Keys` all the options, and has an error of its own.
 */
export type KnownReason<Keys, Actual, T, Self> = [Actual] extends [Rows]
  ? 'resolve' | 'batch' extends Keys
    ? never
    : 'batch' extends Keys
      ? [Actual] extends [Awaitable<Batch<Returned<T, Self>>>]
        ? never
        : Exclude<BatchReason<Awaited<Actual>, Returned<T, Self>>, DoesNotFit>
      : [Actual] extends [Awaitable<Returned<T, Self>>]
        ? never
        : Exclude<Reason<Awaited<Actual>, Returned<T, Self>>, DoesNotFit>
  : never

type DoesNotFit = 'the result does not fit the type of this field'

type BatchReason<Value, Result> = [Value] extends [readonly (infer Item)[]]
  ? Reason<Unfit<Awaited<Item>, Result | Error>, Result>
  : [Value] extends [ReadonlyMap<unknown, unknown>]
    ? 'batch returns an array, not a Map: write sources.map((source) => map.get(source.id))'
    : 'batch returns an array, with one result for each source, in their order'

type Unfit<Value, Result> = Value extends Result ? never : Value

type Reason<Value, Result, Wrong = Unfit<Value, Result>> = [Wrong] extends [never]
  ? DoesNotFit
  : [Wrong] extends [null | undefined]
    ? 'the result may be null or undefined: wrap the type of this field in nullable()'
    : // biome-ignore lint/suspicious/noConfusingVoidType: it is what a function with no result returns.
      [Wrong] extends [void]
      ? 'the function returns nothing: return a value'
      : Or<ObjectReason<NonNullable<Wrong>, NonNullable<Result>>, DoesNotFit>

type Or<First, Second> = [First] extends [never] ? Second : First

type ObjectReason<Value, Result> = [Extract<Result, { readonly _tag: 'Left' }>] extends [never]
  ? [Value] extends [readonly (infer Item)[]]
    ? ItemReason<Awaited<Item>, Result, Extract<Result, readonly unknown[]>[number]>
    : [Value] extends [Extract<Result, readonly unknown[]>[number]]
      ? 'the result is one item, and the type of this field is a list: remove list(), or return a list'
      : [Value, Result] extends [Page<infer Item>, Page<infer Wanted>]
        ? Lacks<Item, Wanted>
        : Lacks<Value, Result>
  : EitherReason<Value extends () => Promise<infer Later> ? Later : Value, Result>

interface Page<Item> {
  readonly edges: readonly { readonly node: Item }[]
}

export type OneListTooMany =
  'the result is a list of what this field gives: write list(type), or return one item'

type ItemReason<Item, Result, Wanted> = [NonNullable<Item>] extends [Result]
  ? OneListTooMany
  : [Wanted] extends [never]
    ? never
    : [NonNullable<Item>] extends [Wanted]
      ? 'an item may be null or undefined: write list(nullable(type))'
      : Lacks<NonNullable<Item>, NonNullable<Wanted>>

type EitherReason<Value, Result> = Value extends Result
  ? never
  : Value extends { readonly _tag: 'Left' }
    ? 'the Left fits none of the error types of this eitherOf'
    : Value extends { readonly _tag: 'Right' }
      ? 'the Right does not fit the value type of this eitherOf'
      : 'the result of an eitherOf is an Either: wrap it in left() or right()'

type Lacks<Value, Result> = [Value | Result] extends [object]
  ? [Result] extends [Iterable<unknown> | Date]
    ? never
    : `the result lacks "${MissingKeys<Value, Result, keyof Result> & string}": add it, or use the table of this field's type`
  : never

type MissingKeys<Value, Result, Key extends keyof Result> = Key extends keyof Value
  ? never
  : Record<never, never> extends Pick<Result, Key>
    ? never
    : Key
