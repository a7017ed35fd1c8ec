import type { Mistake } from './mistakes.js'
import type { KnownReason, OneListTooMany } from './results.js'

// The compiler's error starts with the type that it was given, which for a function over rows is
// hundreds of characters. So where the reason is known, the options are let through, and the field
// becomes a `Mistake`, whose type starts with the reason.

/** Any options, if `ResolverCheck` refuses their result, and otherwise none. */
export type Excused<T, Keys, Self, Actual> = [KnownReason<Keys, Actual, T, Self>] extends [never]
  ? never
  : object

/**
 * `unknown` if a field's `resolve` or `batch` fits it, and otherwise a `Mistake`. The function
 * returns `Actual`, and asks for `Context`, where its type has `TypeContext`. The source is left
 * out, so that types share the answer.
 */
export type ResolverCheck<T, Keys, Self, Actual, TakesList, Context, TypeContext> = (
  [Excused<T, Keys, Self, Actual>] extends [never]
    ? CheckTypeContext<Context, TypeContext>
    : Mistake<OrBatch<KnownReason<Keys, Actual, T, Self>, Keys, TakesList>>
) extends infer Verdict
  ? Verdict
  : never

type CheckTypeContext<Context, TypeContext> = [TypeContext] extends [Context]
  ? unknown
  : Mistake<'this field needs a context that its type lacks: add .context<C>() to the type'>

type OrBatch<Reason, Keys, TakesList> = [Reason, TakesList, 'resolve'] extends [
  OneListTooMany,
  true,
  Keys,
]
  ? 'this function takes all the sources at once: write batch: in place of resolve:'
  : Reason & string

/** Always `unknown`. The branch that is never taken is where `.fields()` gives its context. */
export type Placed<Keys, TypeContext> = '~never' extends Keys
  ? { readonly '~takes'?: (source: never, context: TypeContext, member: never) => void }
  : unknown

/**
 * For the result of any function that makes a field: `unknown` if the type that it is put in has the
 * `Context`. The function takes `TypeContext = Context` as a type parameter, for `.fields()` to give.
 */
export type InContext<Context, TypeContext> = [TypeContext, 0] extends [unknown, 1]
  ? Placed<'~never', TypeContext>
  : CheckTypeContext<Context, TypeContext>
