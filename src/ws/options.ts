import { assertSharedOptions, SHARED_OPTION_TYPES, type SharedOptions } from '../http/options.js'
import type { ErrorDetails, OnError, RequestId } from '../http/reporter.js'
import { assertOptions } from '../support/assert-options.js'
import type { Awaitable } from '../support/awaitable.js'

/** The part of graphql-ws's `Context` that we use. Restating it spares users a dependency. */
export interface Connection<Extra = unknown> {
  /** What the client sent when it connected. Nothing has checked it. */
  readonly connectionParams?: Readonly<Record<string, unknown>> | undefined
  /** From the adapter. That of `ws` has `socket` and `request`. */
  readonly extra: Extra
}

export type ConnectionContext<Context, Extra> = (
  connection: Connection<Extra>,
) => Awaitable<Context | Response>

// biome-ignore lint/suspicious/noConfusingVoidType: a hook that only checks returns nothing
export type Welcome = Record<string, unknown> | boolean | void

export interface WebSocketOptions<Context = unknown, Extra = unknown>
  extends SharedOptions<Context> {
  /** Makes the context of each valid operation. A `GraphQLError` from it refuses that operation. */
  readonly context?: ConnectionContext<Context, Extra> | undefined
  /** Gets each error that was masked, as it was thrown. The default is `console.error`. */
  readonly onError?:
    | OnError<ErrorDetails<Context> & { readonly connection: Connection<Extra> }>
    | undefined
  /** Gives the id that each error of an operation has in `extensions.requestId`. */
  readonly requestId?: ((connection: Connection<Extra>) => RequestId) | undefined
  /** graphql-ws's hook: `false` refuses the connection. What it throws is masked. */
  readonly onConnect?: ((connection: Connection<Extra>) => Awaitable<Welcome>) | undefined
  /** The most operations that one connection may have open. The default is 100. */
  readonly maxOperations?: number | undefined
}

export function assertWebSocketOptions(options: WebSocketOptions): void {
  assertOptions(options, {
    ...SHARED_OPTION_TYPES,
    onConnect: 'function',
    maxOperations: 'number',
  } satisfies Record<keyof WebSocketOptions, string>)
  assertSharedOptions(options)
  const { maxOperations = 1 } = options
  if (!(maxOperations >= 1)) {
    throw new TypeError('The option maxOperations must be a number from 1 up.')
  }
}
