import { type ExecutionArgs, GraphQLError, type GraphQLSchema } from 'graphql'
import { executePlanned } from '../execute/execute.js'
import type { SubscriptionResult } from '../execute/subscribe/open.js'
import { type Admitted, admission, NO_QUERY } from '../http/admission.js'
import type { Params } from '../http/protocol/params.js'
import { isResponse } from '../http/protocol/replies.js'
import { Reporter } from '../http/reporter.js'
import { refusalWith } from '../request/prepare.js'
import { supervise, superviseStream } from '../request/supervise.js'
import type { Dictionary } from '../support/data.js'
import { SocketOperation } from './operation.js'
import type { Connection, WebSocketOptions } from './options.js'
import type { Peer } from './peer.js'
import { isTooLarge } from './size.js'

/** The payload of a `subscribe` message. graphql-ws has checked the types of these members. */
interface Payload extends Dictionary {
  readonly query: string
  readonly operationName?: string | null
  readonly variables?: Dictionary | null
  readonly extensions?: Dictionary | null
}

/** The protocol requires `query`, so a client that sends a document's id leaves it empty. */
function paramsOf(payload: Payload): Params {
  return {
    query: payload.query || undefined,
    operationName: payload.operationName || undefined,
    variables: payload.variables ?? undefined,
    extensions: payload.extensions ?? undefined,
    given: { documentId: payload.extensions?.documentId, ...payload },
  }
}

function pastLimit(limit: string, excess: string): GraphQLError {
  return new GraphQLError(`${excess}, the limit set by ${limit}.`, {
    extensions: { code: 'LIMIT_EXCEEDED', limit },
  })
}

/** A socket has no place for a `Response`, but a function that HTTP shares may refuse with one. */
function unlessResponse<Value>(value: Value): Value {
  if (!isResponse(value)) return value
  throw new GraphQLError(`The request was refused with status ${value.status}.`, {
    extensions: { code: 'REFUSED', status: value.status },
  })
}

export interface Requests {
  /** Gives what graphql-ws is to execute, whose `rootValue` is the stream of results, or a refusal. */
  open(
    connection: Connection,
    peer: Peer,
    id: string,
    payload: object,
  ): Promise<ExecutionArgs | readonly GraphQLError[]>
  /** The operation that was opened for a payload. */
  readonly opened: WeakMap<object, SocketOperation>
  reporterFor(connection: Connection): Reporter
}

/** Takes `subscribe` messages through the same admission and supervision as requests over HTTP. */
export function socketRequests(
  schema: GraphQLSchema,
  options: WebSocketOptions,
  bodyLimit: number,
): Requests {
  const { context: makeContext, requestId, maxOperations = 100 } = options
  const { policy, admit, argsOf } = admission(schema, options)
  const opened = new WeakMap<object, SocketOperation>()

  function reporterFor(connection: Connection): Reporter {
    return new Reporter(options, { connection }, requestId && (() => requestId(connection)))
  }

  async function run(
    admitted: Admitted,
    connection: Connection,
    reporter: Reporter,
    client: AbortSignal,
  ): Promise<SubscriptionResult> {
    const { operation } = admitted
    try {
      const context = unlessResponse(await makeContext?.(connection))
      const args = argsOf(admitted, context, client, reporter)
      if (operation.operation === 'subscription') {
        return await superviseStream(policy, operation, args, client)
      }
      return unlessResponse(await supervise(policy, operation, args, executePlanned))
    } catch (error) {
      throw unlessResponse(error)
    }
  }

  const open: Requests['open'] = async (connection, peer, id, payload) => {
    const reporter = reporterFor(connection)
    const operation = new SocketOperation(reporter, policy.limits, () => peer.delete(operation))
    peer.add(operation)
    let refusal: ReturnType<SocketOperation['present']>
    try {
      if (peer.count > maxOperations) {
        throw pastLimit('maxOperations', `The connection has ${maxOperations} open operations`)
      }
      if (isTooLarge({ id, payload }, bodyLimit)) {
        throw pastLimit('bodyLimit', `The message has more than ${bodyLimit} bytes`)
      }
      const admitted = (await admit(paramsOf(payload as Payload))) ?? refusalWith(NO_QUERY)
      if ('operation' in admitted) {
        const operationName = admitted.operation.name?.value
        reporter.operationName = operationName
        if (admitted.operation.operation === 'subscription') peer.noteSubscription(operation)
        opened.set(payload, operation)
        const rootValue = operation.stream((client) => run(admitted, connection, reporter, client))
        const { document, variables: variableValues } = admitted
        return { schema, document, operationName, variableValues, rootValue }
      }
      refusal = operation.present(admitted)
    } catch (error) {
      refusal = operation.failure(error)
    }
    operation.end()
    return refusal.errors as readonly GraphQLError[]
  }

  return { open, opened, reporterFor }
}
