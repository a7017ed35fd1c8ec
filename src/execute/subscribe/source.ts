import { defaultFieldResolver, type ExecutionResult, GraphQLError } from 'graphql'
import { AGENDA, DROPS_EVENTS, type HasAgenda } from '../../resolve/contract.js'
import { HAS_NEW_SUBSCRIBE } from '../../resolve/graphql-versions.js'
import { Agenda } from '../../support/agenda.js'
import { type Awaitable, ignore, isThenable } from '../../support/awaitable.js'
import { isAsyncIterable } from '../../support/stream.js'
import { unlessAborted } from '../abort.js'
import { inspect } from '../inspect.js'
import type { FieldPlan } from '../plan/model.js'
import { nativeArgumentsOf } from '../run/arguments.js'
import { infoOf } from '../run/call.js'
import { errorOf, invalidResult } from '../run/failures.js'
import { position, rootPosition } from '../run/position.js'
import { Failure, type Run } from '../run/state.js'
import { clientLeftError, hostFor } from '../run/stopping.js'
import type { Work } from '../transaction/attempt.js'

/** A subscription's events, or the errors that kept them from opening. */
export type Source = AsyncIterable<unknown> | ExecutionResult

/** A stream that its caller will never get has nobody else to close it. */
function closeLate(opening: unknown): void {
  const close = (events: unknown): unknown =>
    isAsyncIterable(events) && events[Symbol.asyncIterator]().return?.()
  ignore(Promise.resolve(opening).then(close))
}

/** An opening has no end for `afterCommit` to wait for, unless it is inside a transaction. */
function keepAgenda(run: Run): void {
  const host = hostFor(run) as HasAgenda
  if (host[AGENDA]) return
  host[AGENDA] = new Agenda()
  host[AGENDA].keep(run.args.supervision?.report)
}

/** Calls the field's `subscribe`. */
export function openSource(
  run: Run,
  field: FieldPlan,
  lifetime: AbortSignal | undefined,
): Awaitable<Source> {
  const { args, signal } = run
  const at = position(run, rootPosition(run), field.key, field.shape)
  const refuse = (cause: unknown): ExecutionResult => ({
    errors: [errorOf(run, new Failure(cause, at))],
  })

  function accept(events: unknown): Source {
    if (events instanceof Error) return refuse(events)
    if (isAsyncIterable(events)) return events
    const message = `Subscription field must return Async Iterable. Received: ${inspect(events)}.`
    if (HAS_NEW_SUBSCRIBE || args.supervision)
      return refuse(invalidResult(run, new GraphQLError(message)))
    throw new Error(message)
  }

  if (lifetime) run.controller = { signal: lifetime, abort: () => {} }
  keepAgenda(run)
  let opening: unknown
  try {
    const open = field.definition.subscribe ?? args.subscribeFieldResolver ?? defaultFieldResolver
    const info = field.isFolded ? Object.assign(infoOf(at), { [DROPS_EVENTS]: true }) : infoOf(at)
    opening = open(args.rootValue, nativeArgumentsOf(run, field), run.context, info)
  } catch (error) {
    return refuse(error)
  }
  if (!isThenable(opening)) return accept(opening)
  const opened = Promise.resolve(opening)
  const watched = signal ?? lifetime
  if (!watched) return opened.then(accept, refuse)
  return unlessAborted(opened, watched, () => {
    closeLate(opened)
    return signal ? signal.reason : clientLeftError()
  }).then(accept, refuse)
}

/** The opening, as the work of one call of `readTransaction`'s `run`. */
export function openingOf(run: Run, open: (run: Run) => Awaitable<Source>): Work<Source> {
  let source: Source | undefined
  let thrown: unknown
  return {
    async execute() {
      try {
        if (!run.stopped) source = await open(run)
      } catch (error) {
        thrown = error
        throw error
      }
    },
    response: () =>
      source && !run.stoppedBy
        ? source
        : { errors: [errorOf(run, new Failure(run.stoppedBy ?? thrown, undefined))] },
    survives: () => !isAsyncIterable(source),
    discard: () => closeLate(source),
  }
}
