import type { Awaitable } from '../../support/awaitable.js'
import type { AppliedDirective } from '../applied-directive.js'
import type { Ctx, Meta, Middleware } from '../call.js'
import type { ContextOf, InputFields, ResultOf, ValuesOf } from '../checks/inference.js'
import type {
  CheckGuard,
  CheckMember,
  CheckSelf,
  CheckType,
  IsPlainRead,
  MemberFor,
  Mistake,
  TypeArgument,
} from '../checks/mistakes.js'
import type { Excused, Placed, ResolverCheck } from '../checks/resolvers.js'
import type { Batch, ExplainReturn, Returned, Returning } from '../checks/results.js'
import { type FieldData, field } from './field-data.js'

// The compiler evaluates these types once for each field of a user's schema. They are flat, and
// take few parameters, because each base and each parameter is paid for that many times.

/** A described field of `Source`. `Member` is what the source holds under the field's key. */
export interface Field<Source, Context = unknown, Member = unknown> {
  readonly _tag: 'twofold.field'
  readonly '~takes'?: (source: Source, context: Context, member: Member) => void
}

export interface CommonOptions<Source, Context, Args> {
  readonly args?: Args
  /** The name in the schema, when it is not the key in camelCase. */
  readonly name?: string | undefined
  readonly description?: string | undefined
  /** Why the field is deprecated. */
  readonly deprecated?: string | undefined
  readonly meta?: Meta | undefined
  readonly directives?: readonly AppliedDirective<'FIELD_DEFINITION'>[] | undefined
  /** Added to the `extensions` of the graphql-js field, for other tools to read. */
  readonly extensions?: { readonly [key: string]: unknown } | undefined
  readonly middleware?: readonly NoInfer<Middleware<Context, Source, ValuesOf<Args>>>[] | undefined
}

// The two conditions are never true. They make the compiler put `T` in before it reads a function,
// or `() => 'NEW'` would give a string.
export interface FieldOptions<Source, Context, Args, T, Self>
  extends CommonOptions<Source, Context, Args> {
  readonly meta?: (Meta & { readonly RESOLVE_TO_SELF?: Self }) | undefined
  /** Keeps a query off the Mutable twin, so that no mutation is reached through it. */
  readonly readOnly?: boolean | undefined
  /** Computes the value. Without it, the field is the source's member of the same key. */
  readonly resolve?: [T, 0] extends [unknown, 1]
    ? never
    : (
        source: Source,
        args: ValuesOf<Args>,
        ctx: Ctx<Context, Source, ValuesOf<Args>>,
      ) => Awaitable<NoInfer<Returned<T, Self>>>
  /** Resolves all waiting sources at once: one result, or `Error`, for each, in their order. */
  readonly batch?: [T, 0] extends [unknown, 1]
    ? never
    : (
        sources: readonly Source[],
        args: ValuesOf<Args>,
        ctx: Ctx<Context, Source, ValuesOf<Args>>,
      ) => Awaitable<Batch<NoInfer<Returned<T, Self>>>>
}

export type OptionKey = keyof FieldOptions<unknown, unknown, unknown, unknown, unknown>

export type HasResolver<Keys> = [Keys & ('resolve' | 'batch')] extends [never] ? false : true

/** The member that a field asks for when it is written outside `.fields()`. */
export type NeededMember<T, Args, Keys, Self, Source, Context> =
  HasResolver<Keys> extends true
    ? unknown
    : MemberFor<Returned<T, Self>, ValuesOf<Args>, Source, Context>

export type NoArgs = Record<never, never>

/** Puts the reason first when a type for results is given as an argument. */
export type Arguments = {
  readonly [key: string]: object & { readonly '~input'?: true }
} & InputFields

/**
 * `unknown` for a correct field, and otherwise a `Mistake`. The outer condition keeps this name in
 * the declaration of a generic helper, and keeps the compiler from inferring from each check.
 */
export type FieldCheck<
  T,
  Source,
  Context,
  Member,
  Args = NoArgs,
  Keys = never,
  Self = false,
  Needed = unknown,
  Given = never,
> = (
  IsPlainRead<T, Member, Context, Needed, Keys> extends true
    ? unknown
    : CheckType<T, Context> &
        CheckGuard<Context, Needed> &
        (Self extends true ? CheckSelf<T, Source> : unknown) &
        (HasResolver<Keys> extends true
          ? unknown
          : CheckMember<
              Member,
              Returned<T, Self>,
              ValuesOf<Args>,
              Source,
              OwnContext<Context, Given>
            >)
) extends infer Verdict
  ? Verdict
  : never

/** The context of a field's own code: its type's, or `Given` by a guard. */
export type OwnContext<Context, Given> =
  (Context & ([Given] extends [never] ? unknown : never)) | Given

/**
 * The signatures of `query` and `mutation`. `Source`, `Context` and `Member` come from `.fields()`,
 * and `Keys` are the options that were written. A field that knows its source has been checked
 * against its member, and so asks for none in its own type. A guard needs `Needed`, and gives `Given`.
 * `Explanation` and `Excuse` are never inferred: as defaults they are worked out once for a call.
 * `Actual` is inferred in a branch that is never taken, which would cost more under an alias.
 */
export interface FieldCombinator<Refused, Needed = unknown, Given = never> {
  <
    T extends TypeArgument,
    Source = unknown,
    Context = ContextOf<T> & Needed,
    Member = MemberFor<ResultOf<T>, NoArgs, Source, OwnContext<Context, Given>>,
  >(
    type: T,
  ): FieldCheck<T, Source, Context, Member, NoArgs, never, false, Needed, Given> &
    Field<Source, Context, unknown extends Source ? Member : unknown>
  <
    T extends TypeArgument,
    Args extends Arguments = NoArgs,
    Keys extends OptionKey = never,
    Self extends boolean | undefined = false,
    Source = unknown,
    Context = ContextOf<T> & Needed,
    Member = NeededMember<T, Args, Keys, Self, Source, OwnContext<Context, Given>>,
    Actual = never,
    TypeContext = Context,
    Explanation = ExplainReturn<Keys, Actual, T, Self>,
    Excuse = Excused<T, Keys, Self, Actual>,
  >(
    type: T,
    options:
      | (('~never' extends Keys ? Returning<Actual> : NoInfer<Explanation>) &
          FieldOptions<Source, OwnContext<Context, Given>, Args, T, Self> & {
            readonly [K in Keys]?: unknown
          } & Refused)
      | NoInfer<Excuse>
      | undefined,
  ): ResolverCheck<
    T,
    Keys,
    Self,
    Actual,
    Source extends readonly unknown[] ? true : false,
    Context,
    TypeContext
  > &
    Placed<Keys, TypeContext> &
    FieldCheck<T, Source, Context, Member, Args, Keys, Self, Needed, Given> &
    Field<Source, Context, HasResolver<Keys> extends true ? unknown : Member>
}

/**
 * `FieldCombinator<unknown>`, written out. Most fields are plain queries, and the compiler does a
 * sixth less work on them when their signatures have no outer type parameters.
 */
export interface QueryCombinator {
  <
    T extends TypeArgument,
    Source = unknown,
    Context = ContextOf<T>,
    Member = MemberFor<ResultOf<T>, NoArgs, Source, Context>,
  >(
    type: T,
  ): FieldCheck<T, Source, Context, Member> &
    Field<Source, Context, unknown extends Source ? Member : unknown>
  <
    T extends TypeArgument,
    Args extends Arguments = NoArgs,
    Keys extends OptionKey = never,
    Self extends boolean | undefined = false,
    Source = unknown,
    Context = ContextOf<T>,
    Member = NeededMember<T, Args, Keys, Self, Source, Context>,
    Actual = never,
    TypeContext = Context,
    Explanation = ExplainReturn<Keys, Actual, T, Self>,
    Excuse = Excused<T, Keys, Self, Actual>,
  >(
    type: T,
    options:
      | (('~never' extends Keys ? Returning<Actual> : NoInfer<Explanation>) &
          FieldOptions<Source, Context, Args, T, Self> & {
            readonly [K in Keys]?: unknown
          })
      | NoInfer<Excuse>
      | undefined,
  ): ResolverCheck<
    T,
    Keys,
    Self,
    Actual,
    Source extends readonly unknown[] ? true : false,
    Context,
    TypeContext
  > &
    Placed<Keys, TypeContext> &
    FieldCheck<T, Source, Context, Member, Args, Keys, Self> &
    Field<Source, Context, HasResolver<Keys> extends true ? unknown : Member>
}

export interface NotForMutations {
  readonly batch?: Mistake<'a mutation is never batched: use resolve'>
  readonly readOnly?: Mistake<'readOnly is for queries: a mutation always writes'>
}

/**
 * A field that reads. It is on the Query type, and on the Mutable twin if it leads to a mutation.
 *
 * @example
 * obj('User', User).fields(() => ({
 *   name: query(string),
 *   initial: query(string, { resolve: (user) => user.name.slice(0, 1) }),
 * }))
 */
export const query = ((type: unknown, options?: object): FieldData =>
  field('query', type, options)) as QueryCombinator

/** `mutation`, less the code that fold/combinators.ts adds. */
export const describeMutation = ((type: unknown, options?: object): FieldData =>
  field('mutation', type, options)) as FieldCombinator<NotForMutations>
