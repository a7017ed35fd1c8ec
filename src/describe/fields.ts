import type { Awaitable } from './awaitable.js'
import type { Ctx, Meta, Middleware } from './call.js'
import type { ContextOf, InputFields, OutputType, ResultOf, ValuesOf } from './inference.js'
import type { CheckContext, CheckMember, CheckSelf, MemberFor } from './mistakes.js'

export type FieldKind = 'query' | 'mutation' | 'subscription'

/** A described field of `Source`. `Member` is what the source holds under the field's key. */
export interface Field<Source, Context = unknown, Member = unknown> {
  readonly _tag: 'twofold.field'
  readonly '~source'?: (source: Source) => void
  readonly '~needs'?: (context: Context) => void
  readonly '~member'?: (member: Member) => void
}

interface CorrectField<Source, Context, Member> extends Field<Source, Context, Member> {
  readonly '~mistake'?: undefined
}

/** The fields of a type. A key that is no member of the source has `never` for its member. */
export type Fields<Source, Context = unknown> = {
  readonly [K in keyof Source]?: CorrectField<Source, Context, Source[K]>
} & { readonly [key: string]: CorrectField<Source, Context, never> }

export interface CommonOptions<Source, Context, Args> {
  readonly args?: Args
  /** The name in the schema, when it is not the key in camelCase. */
  readonly name?: string | undefined
  readonly description?: string | undefined
  /** Why the field is deprecated. */
  readonly deprecated?: string | undefined
  readonly meta?: Meta | undefined
  readonly middleware?: readonly NoInfer<Middleware<Context, Source, ValuesOf<Args>>>[] | undefined
}

export interface MutationOptions<Source, Context, Args, Result>
  extends CommonOptions<Source, Context, Args> {
  /** Computes the value. Without it, the field is the source's member of the same key. */
  readonly resolve?: (
    source: Source,
    args: ValuesOf<Args>,
    ctx: Ctx<Context, Source, ValuesOf<Args>>,
  ) => Awaitable<Result>
}

export interface QueryOptions<Source, Context, Args, Result>
  extends MutationOptions<Source, Context, Args, Result> {
  /** Resolves all waiting sources at once: one result, or `Error`, for each, in their order. */
  readonly batch?: (
    sources: readonly Source[],
    args: ValuesOf<Args>,
    ctx: Ctx<Context, Source, ValuesOf<Args>>,
  ) => Awaitable<readonly Awaitable<Result | Error>[]>
}

export type OptionKey = keyof QueryOptions<unknown, unknown, unknown, unknown>

/** Infers which options were written, which saves an overload for each and its poor errors. */
export type Written<Keys extends OptionKey, Self> = { readonly [K in Keys]?: unknown } & {
  readonly meta?: { readonly RESOLVE_TO_SELF?: Self; readonly [key: string]: unknown } | undefined
}

export type Returned<T, Self> = [Self] extends [true] ? unknown : ResultOf<T>

export type HasResolver<Keys> = [Keys & ('resolve' | 'batch')] extends [never] ? false : true

/** The member that a field asks for when it is written outside `.fields()`. */
export type NeededMember<T, Args, Keys, Self, Source, Context> =
  HasResolver<Keys> extends true
    ? unknown
    : MemberFor<Returned<T, Self>, ValuesOf<Args>, Source, Context>

export type CheckField<T, Args, Keys, Self, Source, Context, Member> = CheckContext<
  T,
  Context,
  ([Self] extends [true] ? CheckSelf<T, Source, unknown> : unknown) &
    (HasResolver<Keys> extends true
      ? unknown
      : CheckMember<Member, Returned<T, Self>, ValuesOf<Args>, Source, Context>)
>

export type NoArgs = Record<never, never>

/** The signature of `query` and `mutation`. `Source`, `Context` and `Member` come from `.fields()`. */
export type FieldCombinator<Refused extends OptionKey> = <
  T extends OutputType,
  Args extends InputFields = NoArgs,
  Keys extends OptionKey = never,
  Self extends boolean | undefined = false,
  Source = unknown,
  Context = ContextOf<T>,
  Member = NeededMember<T, Args, Keys, Self, Source, Context>,
>(
  type: T,
  options?: QueryOptions<Source, Context, Args, NoInfer<Returned<T, Self>>> &
    Written<Keys, Self> & { readonly [K in Refused]?: never },
) => CheckField<T, Args, Keys, Self, Source, Context, Member> & Field<Source, Context, Member>

/** A field as the fold reads it. */
export interface FieldData extends QueryOptions<unknown, unknown, InputFields, unknown> {
  readonly _tag: 'twofold.field'
  readonly kind: FieldKind
  readonly type: unknown
  /** Turns a subscription's stream into one of root values, each holding the field `name`. */
  readonly toPayloads?: (stream: unknown, ctx: Ctx, name: string, finish: Finish) => unknown
}

/** Turns a resolver's value into what GraphQL completes. */
export type Finish = (value: unknown, info: Ctx['info']) => unknown

export function field(kind: FieldKind, type: unknown, options?: object): FieldData {
  return Object.freeze({ _tag: 'twofold.field', kind, type, ...options })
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
  field('query', type, options)) as FieldCombinator<never>

/**
 * A field that writes. It is on the Mutable twin alone, and returns a Query type.
 *
 * @example
 * const UserType = obj('User', User).fields(() => ({
 *   name: query(string),
 *   rename: mutation(UserType, { args: { name: string } }),
 * }))
 */
export const mutation = ((type: unknown, options?: object): FieldData =>
  field('mutation', type, options)) as FieldCombinator<'batch'>
