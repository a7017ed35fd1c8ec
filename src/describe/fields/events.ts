import { andThen } from '../../support/awaitable.js'
import type { Dictionary } from '../../support/data.js'
import type { Ctx } from '../call.js'
import type { EventSteps, FieldData } from './field-data.js'

/** A subscription's `filter` or `resolve`. */
export type OfEvent = NonNullable<FieldData['resolve']>

type Ask = (of: OfEvent, event: unknown, context: unknown, info: Ctx['info']) => unknown

function hasMembers(context: unknown, members: Dictionary): boolean {
  const now = Object.entries(context ?? {})
  return (
    now.length === Object.keys(members).length &&
    now.every(([key, value]) => Object.is(value, members[key]))
  )
}

/** Returns the function that calls `filter` or `resolve` with what the guard makes of an event's context. */
export function askerOf(opening: Ctx, admit: EventSteps['admit']): Ask {
  const { source, args, meta } = opening
  const admitted = admit(opening)
  const members = { ...(opening.context as object) }
  return (of, event, context, info) => {
    // A server may make a context for each event, or change the one that it has.
    const isAsOpened = context === opening.context && hasMembers(context, members)
    return andThen(isAsOpened ? admitted : admit({ source, args, context, meta, info }), (given) =>
      of(event, args, { source, args, context: given, meta, info }),
    )
  }
}
