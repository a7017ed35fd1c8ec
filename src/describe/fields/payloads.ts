import { GraphQLError } from 'graphql'
import { andThen } from '../../support/awaitable.js'
import type { Dictionary } from '../../support/data.js'
import { SKIP, withoutSkipped } from '../../support/skipping.js'
import {
  currentContextRunner,
  isAsyncIterable,
  mapStream,
  type Runner,
} from '../../support/stream.js'
import type { Ctx } from '../call.js'
import { askerOf, type OfEvent } from './events.js'
import type { EventSteps, PayloadSteps } from './field-data.js'

// A subscription's stream gives payloads, which the executor takes for the root value of each event.

/** The key of a payload's function, which makes the field's value. */
export const EVENT = '~event'

/** Set on a payload whose event the field's `filter` refused. Its result must not be sent. */
export const IS_DROPPED = '~isDropped'

/** Set on the opening call's `info` by an executor that looks at `IS_DROPPED`. */
export const DROPS_EVENTS: unique symbol = /* @__PURE__ */ Symbol.for('twofold.dropsEvents')

export interface Payload {
  [EVENT](context: unknown, info: Ctx['info']): unknown
  [IS_DROPPED]?: true
}

/** A server that sends a subscription to `execute` brings its root value here, past all middleware. */
export function readPayload(
  payload: unknown,
  _: unknown,
  context: unknown,
  info: Ctx['info'],
): unknown {
  const read = (payload as Dictionary | undefined)?.[EVENT]
  if (typeof read === 'function') return read(context, info)
  throw new Error(`${info.fieldName} is a subscription: run it with subscribe, not execute.`)
}

/**
 * Tools such as graphql-shield wrap a field's `resolve` and leave its `subscribe` alone. So that a
 * client whom they refuse gets no stream, they are asked with an empty payload before it opens.
 */
function askWrappers({ args, context, info }: Ctx): unknown {
  const { resolve } = info.parentType.getFields()[info.fieldName] ?? {}
  if (!resolve || resolve === readPayload) return undefined
  let admitted = false
  function admit(): null {
    admitted = true
    return null
  }
  // What a wrapper makes of the null is of no interest.
  return new Promise((answer) => answer(resolve({ [EVENT]: admit }, args, context, info))).then(
    (answer) => {
      if (admitted) return
      if (answer instanceof Error) throw answer
      if (answer == null) throw new GraphQLError(`The subscription ${info.fieldName} was refused.`)
    },
    (error) => (admitted ? undefined : Promise.reject(error)),
  )
}

export function payloadsOf(resolve: OfEvent, filter: OfEvent | undefined): PayloadSteps {
  const runners = new WeakMap<object, Runner>()

  function toPayloads(stream: unknown, opening: Ctx, steps: EventSteps): unknown {
    if (stream instanceof Error) return stream
    // graphql 16 would reject the whole call, which some servers take for a fault of their own.
    if (!isAsyncIterable(stream))
      throw new Error(`The subscribe of ${steps.name} gave no async iterable.`)
    const ask = askerOf(opening, steps.admit)
    const runner = runners.get(opening.info)

    // `readPayload` calls its function, so a failure belongs to one event and the stream goes on.
    function payloadOf(event: unknown, verdict?: Promise<unknown>): Payload {
      const payload: Payload = {
        [EVENT]: (context, info) =>
          andThen(verdict ?? (!filter || ask(filter, event, context, info)), (isKept) => {
            const finished: OfEvent = (_, args, ctx) =>
              steps.finish(resolve(event, args, ctx), { ...ctx, context, info })
            if (isKept) return ask(finished, event, context, info)
            payload[IS_DROPPED] = true
            throw new GraphQLError('The event is not for this subscriber.')
          }),
      }
      return payload
    }

    // Our executor filters inside the event's own execution, with the context that it has there.
    if (!filter || (opening.info as { [DROPS_EVENTS]?: true })[DROPS_EVENTS])
      return mapStream(stream, (event) => payloadOf(event), runner)

    // Another would send a result for each payload, so the stream itself leaves events out.
    const filtered = async (event: unknown): Promise<Payload | typeof SKIP> => {
      const verdict = new Promise((settle) =>
        settle(ask(filter, event, opening.context, opening.info)),
      )
      return (await verdict.catch(() => true)) ? payloadOf(event, verdict) : SKIP
    }
    return withoutSkipped(mapStream(stream, filtered, runner))
  }

  return {
    // The body of an `async *` runs only when it is pulled, which is outside all middleware.
    insideMiddleware: (subscribe) => (ctx) => {
      runners.set(ctx.info, currentContextRunner())
      return subscribe(ctx)
    },
    outermost: (open, steps) => (ctx) =>
      andThen(askWrappers(ctx), () =>
        andThen(open(ctx), (stream) => toPayloads(stream, ctx, steps)),
      ),
  }
}
