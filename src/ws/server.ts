import { assertValidSchema, type ExecutionArgs, type ExecutionResult } from 'graphql'
import type { FoldedSchema } from '../fold/fold.js'
import { OpenSet } from '../http/draining.js'
import { isDeliberate, unexpectedError } from '../http/masking.js'
import { DEFAULT_BODY_LIMIT, type NeedsNoContext } from '../http/options.js'
import { remembered } from '../support/memory.js'
import type { WebSocketServerOptions } from './hooks.js'
import {
  assertWebSocketOptions,
  type Connection,
  type ConnectionContext,
  type WebSocketOptions,
} from './options.js'
import { originCheck } from './origin.js'
import { FORBIDDEN, Peer, TOO_BIG } from './peer.js'
import { socketRequests } from './requests.js'
import { isTooLarge } from './size.js'

function resultsOf({ rootValue }: ExecutionArgs): AsyncIterable<ExecutionResult> {
  return rootValue as AsyncIterable<ExecutionResult>
}

/**
 * Serves a schema through graphql-ws's `useServer` or `makeServer`, with the masking, the limits and
 * the defaults of `createHandler`.
 *
 * @example
 * const sockets = webSocketOptions(schema, { context: ({ connectionParams }) => signIn(connectionParams) })
 * useServer(sockets, new WebSocketServer({ server, maxPayload: sockets.maxPayload }))
 */
export function webSocketOptions<Context = unknown, Extra = unknown>(
  schema: FoldedSchema<Context> & NoInfer<NeedsNoContext<Context>>,
  options?: WebSocketOptions<NoInfer<Context>, Extra>,
): WebSocketServerOptions<Extra>
/** Serves a schema that needs a context, which the option `context` must then make. */
export function webSocketOptions<Context, Extra = unknown>(
  schema: FoldedSchema<Context>,
  options: WebSocketOptions<NoInfer<Context>, Extra> & {
    readonly context: ConnectionContext<NoInfer<Context>, Extra>
  },
): WebSocketServerOptions<Extra>
export function webSocketOptions(
  schema: FoldedSchema,
  options: WebSocketOptions = {},
): WebSocketServerOptions {
  assertValidSchema(schema)
  assertWebSocketOptions(options)
  const { bodyLimit = DEFAULT_BODY_LIMIT } = options
  const requests = socketRequests(schema, options, bodyLimit)
  const objectionTo = originCheck(options.cors)
  const peers = new WeakMap<Connection, Peer>()
  const open = new OpenSet()

  /** Any hook may be the first to see a connection, since a user can replace `onConnect`. */
  function peerOf(connection: Connection): Peer {
    return remembered(peers, connection, () => {
      const peer = new Peer(connection, () => open.release(place))
      const place: number = open.add(peer)
      const objection = objectionTo(connection)
      if (objection) peer.hangUp(FORBIDDEN, objection)
      else if (open.isDraining) peer.windDown()
      return peer
    })
  }

  function checkSize(connection: Connection, payload: unknown): void {
    if (!isTooLarge(payload, bodyLimit)) return
    const reason = `The message has more than ${bodyLimit} bytes, the limit set by bodyLimit.`
    // graphql-ws's adapters close a socket whose hook throws.
    if (!peerOf(connection).hangUp(TOO_BIG, reason)) throw new Error(reason)
  }

  return {
    // ws takes 0 for no limit, and reads the number as 32 bits.
    maxPayload: Math.min(Math.max(bodyLimit, 1), 2 ** 31 - 1),
    async onConnect(connection) {
      checkSize(connection, connection.connectionParams)
      // `false` would close it as forbidden, where its client should try another server.
      if (!peerOf(connection).takesOperations) return open.isDraining && new Promise(() => {})
      try {
        return await options.onConnect?.(connection)
      } catch (error) {
        if (!isDeliberate(error)) requests.reporterFor(connection).report(error)
        return false
      }
    },
    onPing: checkSize,
    onPong: checkSize,
    onSubscribe(connection, id, payload) {
      const peer = peerOf(connection)
      // The socket is about to close. Left unanswered, its client sends this again once it is back.
      if (!peer.takesOperations) return new Promise(() => {})
      return requests.open(connection, peer, id, payload)
    },
    execute: resultsOf,
    subscribe: resultsOf,
    // For an operation that was opened, this means that graphql-ws could not send a result.
    onError(connection, _id, payload, [error]) {
      const operation = requests.opened.get(payload)
      if (!operation) return undefined
      operation.end()
      if (peerOf(connection).isReachable) operation.reporter.report(error?.originalError ?? error)
      return [operation.reporter.withId(unexpectedError().toJSON())]
    },
    onClose: (connection) => peers.get(connection)?.noteClosed(),
    drain: (drainOptions) => open.drain(drainOptions),
  }
}
