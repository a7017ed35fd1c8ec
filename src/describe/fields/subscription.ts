import type { Awaitable } from '../../support/awaitable.js'
import type { Ctx } from '../call.js'
import type { ContextOf, InputFields, OutputType, ResultOf, ValuesOf } from '../checks/inference.js'
import type { CheckContext, CheckGuard, Mistake } from '../checks/mistakes.js'
import type { ExplainReturn } from '../checks/results.js'
import { field } from './field-data.js'
import type { CommonOptions, Field, NoArgs, OwnContext } from './fields.js'
import { payloadsOf, readPayload } from './payloads.js'

/** The same type. Literals in it keep `() => 'NEW'` from giving a string before `Result` is known. */
type KeepingLiterals<Result> = Result | (Result & ('' | 0))

export interface SubscriptionOptions<Source, Context, Args, Event, T>
  extends CommonOptions<Source, Context, Args> {
  /** Opens the stream of events. Middleware runs around this call, and not around each event. */
  readonly subscribe: (
    source: Source,
    args: ValuesOf<Args>,
    ctx: Ctx<Context, Source, ValuesOf<Args>>,
  ) => Awaitable<AsyncIterable<Event>>
  /** Says whether this subscriber gets an event. */
  readonly filter?: (
    event: Event,
    args: ValuesOf<Args>,
    ctx: Ctx<Context, Source, ValuesOf<Args>>,
  ) => Awaitable<boolean>
  /** Computes the field's value from an event. Without it, the event is the value. */
  readonly resolve?: (
    event: Event,
    args: ValuesOf<Args>,
    ctx: Ctx<Context, Source, ValuesOf<Args>>,
  ) => Awaitable<KeepingLiterals<NoInfer<ResultOf<T>>>>
}

/** `unknown` for a correct subscription, and otherwise a `Mistake`. */
export type SubscriptionCheck<T, Context, Needed, Event, Keys> =
  CheckContext<
    T,
    Context,
    CheckGuard<Context, Needed> & CheckEvent<T, Event, Keys>
  > extends infer Verdict
    ? Verdict
    : never

type CheckEvent<T, Event, Keys> = 'resolve' extends Keys
  ? unknown
  : [Event] extends [ResultOf<T>]
    ? unknown
    : Mistake<'the events do not fit the type of this field: add resolve'>

export type SubscriptionKey = keyof SubscriptionOptions<unknown, unknown, unknown, unknown, unknown>

/** The signature of `subscription`. A guard needs `Needed`, and gives `Given`. */
export type SubscriptionCombinator<Needed = unknown, Given = never> = <
  T extends OutputType,
  Event,
  Args extends InputFields = NoArgs,
  Keys extends SubscriptionKey = never,
  Source = unknown,
  Context = ContextOf<T> & Needed,
  Actual = never,
>(
  type: T,
  options: ExplainReturn<Keys, Actual, T, false> &
    SubscriptionOptions<Source, OwnContext<Context, Given>, Args, Event, T> & {
      readonly [K in Keys]?: unknown
    },
) => SubscriptionCheck<T, Context, Needed, Event, Keys> & Field<Source, Context>

/**
 * A field of the root that streams results.
 *
 * @example
 * obj('Root', Root).fields(() => ({
 *   likes: subscription(int, { subscribe: (root) => root.liked(), resolve: (post) => post.likes }),
 * }))
 */
export const subscription = ((
  type: unknown,
  options?: Partial<SubscriptionOptions<unknown, unknown, InputFields, unknown, unknown>>,
): unknown => {
  const {
    subscribe,
    filter,
    resolve = (event: unknown): unknown => event,
    ...common
  } = options ?? {}
  if (typeof resolve !== 'function')
    throw new TypeError('The resolve of a subscription must be a function.')
  if (filter !== undefined && typeof filter !== 'function')
    throw new TypeError('The filter of a subscription must be a function.')

  const toPayloads = payloadsOf(resolve, filter)
  return field('subscription', type, { ...common, resolve: subscribe, toPayloads, readPayload })
}) as SubscriptionCombinator
