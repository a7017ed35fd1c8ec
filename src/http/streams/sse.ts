import type { ExecutionResult, GraphQLError } from 'graphql'
import type { Results } from '../../execute/subscribe/event-stream.js'
import { withFewErrors } from '../../request/limits/errors.js'
import { withBounds } from '../../request/limits/limits.js'
import { superviseStream } from '../../request/supervise.js'
import { ignore } from '../../support/awaitable.js'
import { isAsyncIterable } from '../../support/stream.js'
import { type Answer, Reply } from '../protocol/replies.js'
import type { StreamTransport, Subscribing, TransportData } from './transport.js'

// The "distinct connections mode" of the GraphQL over Server-Sent Events protocol.

export interface ServerSentEventsOptions {
  /** The milliseconds between comments that keep a quiet stream open. The default is 12,000. */
  readonly keepAlive?: number | undefined
  /** The bytes that may wait for a slow client before the source is paused. The default is 65,536. */
  readonly bufferSize?: number | undefined
  /** The milliseconds for which the buffer may stay full before the client is dropped. The default is 30,000. */
  readonly stallTimeout?: number | undefined
}

type Settings = Record<keyof ServerSentEventsOptions, number>

const COMPLETE = 'event: complete\ndata:\n\n'
const COMMENT = ':\n\n'

/** JSON has no line break in it, so a result cannot end its event or start another. */
function eventOf(result: object): string {
  return `event: next\ndata: ${JSON.stringify(result)}\n\n`
}

function headers(): Record<string, string> {
  return {
    'content-type': 'text/event-stream; charset=utf-8',
    'cache-control': 'no-cache, no-transform',
    // nginx would otherwise hold events back.
    'x-accel-buffering': 'no',
  }
}

function single(result: object): Reply {
  return new Reply(200, headers(), eventOf(result) + COMPLETE)
}

/** Writes results to a body that stops taking them while its client is behind. */
function bodyOf(
  results: Results,
  { args, present }: Subscribing,
  lifetime: AbortController,
  { keepAlive, bufferSize, stallTimeout }: Settings,
): ReadableStream<Uint8Array> {
  const encoder = new TextEncoder()
  const { signal } = lifetime
  let body: ReadableStreamDefaultController<Uint8Array>
  let isComplete = false
  let stall: ReturnType<typeof setTimeout> | undefined
  const hasRoom = (): boolean => (body.desiredSize ?? 0) > 0
  const beat = setInterval(() => hasRoom() && write(COMMENT), keepAlive)

  function write(text: string): void {
    if (signal.aborted) return
    body.enqueue(encoder.encode(text))
    if (hasRoom()) return
    stall ??= setTimeout(
      () => lifetime.abort(new Error('The client reads too slowly.')),
      stallTimeout,
    )
  }

  function end(last: string): void {
    write(last + COMPLETE)
    if (!signal.aborted) body.close()
    isComplete = true
    lifetime.abort()
  }

  function release(): void {
    clearInterval(beat)
    clearTimeout(stall)
    ignore(results.return())
    // This drops what waits in the buffer, and breaks the connection.
    if (!isComplete) body.error(signal.reason)
  }

  async function pull(): Promise<void> {
    clearTimeout(stall)
    stall = undefined
    try {
      const { done, value } = await results.next()
      if (done) end('')
      else write(eventOf(present(value)))
    } catch (cause) {
      if (signal.aborted) return
      const error = args.supervision.mask?.(cause, undefined, false) ?? (cause as GraphQLError)
      end(eventOf(present(withFewErrors({ errors: [error] }, args.supervision.limits))))
    }
  }

  return new ReadableStream(
    {
      start(controller) {
        body = controller
        // Some servers send the headers only with the first bytes.
        write(COMMENT)
        if (signal.aborted) release()
        else signal.addEventListener('abort', release)
      },
      pull,
      cancel: () => lifetime.abort(),
    },
    { highWaterMark: bufferSize, size: (chunk) => chunk.length },
  )
}

async function subscribe(subscribing: Subscribing, settings: Settings): Promise<Answer> {
  const { policy, operation, args, present } = subscribing
  const { client } = args.supervision
  const lifetime = new AbortController()
  const leave = (): void => lifetime.abort()
  client?.addEventListener('abort', leave)
  lifetime.signal.addEventListener('abort', () => client?.removeEventListener('abort', leave))
  if (client?.aborted) leave()

  const supervision = { ...args.supervision, client: lifetime.signal }
  const opened = await superviseStream(policy, operation, { ...args, supervision }, lifetime.signal)
  if (!isAsyncIterable(opened)) {
    leave()
    return single(present(opened as ExecutionResult))
  }
  return new Response(bodyOf(opened as Results, subscribing, lifetime, settings), {
    headers: headers(),
  })
}

/**
 * Serves subscriptions as server-sent events, as graphql-sse's client and `EventSource` read them.
 *
 * @example
 * createHandler(schema, { subscriptions: serverSentEvents() })
 */
export function serverSentEvents(options: ServerSentEventsOptions = {}): StreamTransport {
  const defaults = { keepAlive: 12_000, bufferSize: 2 ** 16, stallTimeout: 30_000 }
  const settings = withBounds(defaults, options, 'serverSentEvents')
  for (const [key, value] of Object.entries(settings)) {
    if (value >= 1 && value < 2 ** 31) continue
    throw new TypeError(`serverSentEvents.${key} must be a number from 1 to ${2 ** 31 - 1}.`)
  }
  const transport: TransportData = {
    _tag: 'twofold.streams',
    mediaType: 'text/event-stream',
    single,
    subscribe: (subscribing) => subscribe(subscribing, settings),
  }
  return transport
}
