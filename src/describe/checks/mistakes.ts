import type { Awaitable } from '../../support/awaitable.js'
import type { Ctx } from '../call.js'
import type { ContextOf, OutputType, ResultOf } from './inference.js'

/** Makes a field unassignable, and puts `Message` first in the compiler's error. */
export interface Mistake<Message extends string> {
  /** In an array, or two mistakes in one field would make `never`, which fits anywhere. */
  readonly '~mistake': readonly Message[]
}

/** Members that can back a field with no resolver. */
export type MemberFor<Result, Args, Source, Context> =
  Awaitable<Result> | ((args: Args, ctx: Ctx<Context, Source, Args>) => Awaitable<Result>)

export type CheckGuard<Context, Needed> = [Context] extends [Needed]
  ? unknown
  : Mistake<'this guard needs a context that the type lacks: add .context<C>() to the type'>

export type CheckContext<T, Context, Otherwise> = [Context] extends [ContextOf<T>]
  ? Otherwise
  : Mistake<'the type of this field needs a context that its owner lacks: add .context<C>() to the owner'>

// Each check is `unknown` or a `Mistake`. It accepts by the shortest way that it can, and works out
// a reason only after that has failed.

/** A type of graphql-js. Its scalars and enums are types here too. */
type OfGraphQL = { readonly toConfig: unknown } | { readonly ofType: unknown }

/** Types, and what is often given in their place, which is let in so that it can be explained. */
export type TypeArgument =
  | OutputType
  | { readonly prototype: object }
  | { readonly fields: unknown }
  | readonly unknown[]
  | OfGraphQL

export type CheckType<T, Context> = [T] extends [OutputType]
  ? CheckContext<T, Context, unknown>
  : T extends readonly unknown[]
    ? Mistake<'a list is written list(type)'>
    : T extends OfGraphQL
      ? Mistake<'a type of graphql-js is no description: write existing<Row>(schema, name), from graphql-twofold/existing'>
      : T extends { readonly fields: unknown }
        ? Mistake<'this description is unfinished: end it with .fields(() => ({ … }))'>
        : Mistake<'a class or function is no type: pass what obj(name, Class).fields(…) returns'>

/** The usual field: no options, and a value that fits. It omits the source, so types share the answer. */
export type IsPlainRead<T, Member, Context, Needed, Keys> = [Keys, FormOf<Member>] extends [
  never,
  'value',
]
  ? unknown extends Member
    ? false
    : unknown extends CheckType<T, Context> &
          CheckGuard<Context, Needed> &
          CheckResult<Member, ResultOf<T>>
      ? true
      : false
  : false

export type CheckSelf<T, Source> = [Source] extends [ResultOf<T>]
  ? unknown
  : Mistake<'RESOLVE_TO_SELF returns the source, which does not fit the type of this field'>

/** Tells a field that any member will do for, such as a void one, from a field that needs none. */
type TakesAnyMember = { readonly '~reads'?: true }

export type CheckMember<Member, Result, Args, Source, Context> =
  FormOf<Member> extends 'value'
    ? unknown extends Member
      ? CheckResult<Member, Result> & TakesAnyMember
      : keyof Args extends never
        ? CheckResult<Member, Result>
        : Mistake<'the member is no method, so it cannot take args: add resolve'>
    : FormOf<Member> extends 'method'
      ? CheckMethod<Member, Result, Args, Source, Context>
      : FormOf<Member> extends 'either'
        ? CheckMethod<Extract<Member, AnyMethod>, Result, Args, Source, Context> &
            CheckResult<Exclude<Member, AnyMethod>, Result>
        : FormOf<Member> extends 'any'
          ? unknown
          : unknown extends Source
            ? Mistake<'this type has no source to read: write obj(name, Class) or obj<Row>(name)'>
            : Mistake<'the source has no public member with this key: mend the spelling, or add resolve'>

type AnyMethod = (...parameters: never) => unknown

type IsMethod<Member> = Member extends AnyMethod ? true : false

type FormOf<Member> = 0 extends 1 & Member
  ? 'any'
  : true extends IsMethod<Member>
    ? false extends IsMethod<Member>
      ? 'either'
      : 'method'
    : false extends IsMethod<Member>
      ? 'value'
      : 'none'

type CheckMethod<Method, Result, Args, Source, Context> = [Method] extends [
  (args: infer Taken, ctx: infer Needed) => infer Returned,
]
  ? CheckArgs<Args, Taken> &
      CheckResult<Returned, Result> &
      (unknown extends Needed ? unknown : CheckCtx<Ctx<Context, Source, Args>, Needed>)
  : NotOneObject

type NotOneObject =
  Mistake<'a method is called as method(args, ctx): let it take one object of arguments, or add resolve'>

type CheckCtx<Given, Needed> = [Given] extends [Needed]
  ? unknown
  : NonNullable<Needed> extends { readonly context: unknown }
    ? Mistake<'the method needs a context that this type lacks: add .context<C>() to the type, or use a guard that gives it'>
    : NotOneObject

type CheckArgs<Args, Taken> = [Args] extends [Taken]
  ? keyof Args extends keyof Taken
    ? unknown
    : CheckUnread<Exclude<keyof Args, KeysOfEach<Taken>>>
  : NonNullable<Taken> extends object
    ? ExplainArgs<Args, NonNullable<Taken>>
    : NotOneObject

export type KeysOfEach<T> = T extends unknown ? keyof T : never

type CheckUnread<Key> = [Key] extends [never]
  ? unknown
  : Mistake<`args declares "${Key & string}", which the method does not take`>

type ExplainArgs<Args, Taken, Reason = ArgReason<Args, Taken, keyof Taken & string>> = [
  Reason,
] extends [never]
  ? Mistake<'args must declare what the method takes, with the same keys and types'>
  : Mistake<Reason & string>

type ArgReason<Args, Taken, Key extends keyof Taken & string> = Key extends keyof Args
  ? Args[Key] extends Taken[Key]
    ? never
    : NonNullable<Args[Key]> extends Taken[Key]
      ? `the argument "${Key}" may be null or absent, which the method does not allow: see optional() and withDefault()`
      : `the argument "${Key}" has one type in args, and another in the method`
  : undefined extends Taken[Key]
    ? never
    : `the method needs the argument "${Key}": declare it in args`

type CheckResult<Value, Result> = [Value] extends [Result]
  ? unknown
  : [Awaited<Value>] extends [Result]
    ? unknown
    : ExplainResult<Awaited<Value>, Result>

// biome-ignore lint/suspicious/noConfusingVoidType: it is what a method with no result returns.
type ExplainResult<Value, Result> = [Value, void] extends [void, Value]
  ? Mistake<'the method returns nothing: return a value, or add meta: { RESOLVE_TO_SELF: true }'>
  : [NonNullable<Value>] extends [Result]
    ? Mistake<'the member may be null or undefined: wrap the type of this field in nullable()'>
    : [Value extends Iterable<infer Item> & object ? NonNullable<Item>[] : Value] extends [Result]
      ? Mistake<'an item may be null or undefined: write list(nullable(type))'>
      : [Value] extends [readonly Result[]]
        ? Mistake<'the member is a list, and the type of this field is not: write list(type)'>
        : Mistake<'the value of the member does not fit the type of this field'>
