import type { ExecutionArgs, ExecutionResult, GraphQLError, GraphQLFormattedError } from 'graphql'
import type { Drainable } from '../http/draining.js'
import type { Connection, Welcome } from './options.js'

/** What `webSocketOptions` gives. Pass it whole: every one of its hooks is needed. */
export interface WebSocketServerOptions<Extra = unknown> extends Drainable {
  /** `bodyLimit`, for the option of this name in `ws`, which refuses a message before reading it. */
  readonly maxPayload: number
  readonly onConnect: (connection: Connection<Extra>) => Promise<Welcome>
  readonly onPing: (connection: Connection<Extra>, payload: unknown) => void
  readonly onPong: (connection: Connection<Extra>, payload: unknown) => void
  readonly onSubscribe: (
    connection: Connection<Extra>,
    id: string,
    payload: object,
  ) => Promise<ExecutionArgs | readonly GraphQLError[]>
  readonly execute: (args: ExecutionArgs) => AsyncIterable<ExecutionResult>
  readonly subscribe: (args: ExecutionArgs) => AsyncIterable<ExecutionResult>
  readonly onError: (
    connection: Connection<Extra>,
    id: string,
    payload: object,
    errors: readonly GraphQLError[],
  ) => readonly GraphQLFormattedError[] | undefined
  readonly onClose: (connection: Connection<Extra>) => void
}
