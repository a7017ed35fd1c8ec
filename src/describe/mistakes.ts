import type { Awaitable } from './awaitable.js'
import type { Ctx } from './call.js'
import type { ContextOf, ResultOf } from './inference.js'

/** Makes a field unassignable, and puts `Message` first in the compiler's error. */
export interface Mistake<Message extends string> {
  readonly '~mistake': Message
}

/** Members that can back a field with no resolver. */
export type MemberFor<Result, Args, Source, Context> =
  Awaitable<Result> | ((args: Args, ctx: Ctx<Context, Source, Args>) => Awaitable<Result>)

export type CheckContext<T, Context, Otherwise> = [Context] extends [ContextOf<T>]
  ? Otherwise
  : Mistake<'the type of this field needs a context that its owner lacks: add .context<C>() to the owner'>

export type CheckSelf<T, Source, Otherwise> = [Source] extends [ResultOf<T>]
  ? Otherwise
  : Mistake<'RESOLVE_TO_SELF returns the source, which does not fit the type of this field'>

/** `unknown` when `Member` can back the field, and a `Mistake` when it cannot. */
export type CheckMember<Member, Result, Args, Source, Context> = [Member] extends [never]
  ? Mistake<'the source has no public member with this key: mend the spelling, or add resolve'>
  : 0 extends 1 & Member
    ? unknown
    : [Extract<Member, AnyMethod>] extends [never]
      ? CheckResult<Member, Result>
      : CheckMethod<Extract<Member, AnyMethod>, Result, Args, Source, Context> &
          CheckResult<Exclude<Member, AnyMethod>, Result>

type AnyMethod = (...parameters: never) => unknown

type CheckMethod<Method, Result, Args, Source, Context> = [Method] extends [
  (args: Args, ctx: never) => infer Returned,
]
  ? [Method] extends [(args: never, ctx: Ctx<Context, Source, Args>) => unknown]
    ? [UnreadArgs<Method, Args>] extends [never]
      ? CheckResult<Returned, Result>
      : Mistake<`args declares "${UnreadArgs<Method, Args> & string}", which the method does not take`>
    : Mistake<'the method needs a context that this type lacks: add .context<C>() to the type'>
  : Mistake<'the method must take one object of arguments, and args must declare all that it needs, with the same types'>

type UnreadArgs<Method, Args> = Method extends (args: infer Taken, ctx: never) => unknown
  ? [keyof NonNullable<Taken>] extends [never]
    ? never
    : Exclude<keyof Args, KeysOfEach<Taken>>
  : never

type KeysOfEach<T> = T extends unknown ? keyof T : never

type CheckResult<Value, Result> = [Value] extends [Awaitable<Result>]
  ? unknown
  : [NonNullable<Awaited<Value>>] extends [Result]
    ? Mistake<'the member may be null or undefined: wrap the type of this field in nullable()'>
    : Mistake<'the value of the member does not fit the type of this field'>
