import type { ExecutionResult, GraphQLSchema } from 'graphql'
import { executePlanned } from '../execute/execute.js'
import { refusalWith } from '../request/prepare.js'
import { supervise } from '../request/supervise.js'
import { type Awaitable, andThen, isThenable } from '../support/awaitable.js'
import { type Admitted, admission, NO_QUERY } from './admission.js'
import { isDeliberate } from './masking.js'
import type { ServerOptions, TracingData } from './options.js'
import { LEGACY_JSON } from './protocol/accept.js'
import type { Incoming } from './protocol/incoming.js'
import type { Params } from './protocol/params.js'
import { type Answer, copyOf, isResponse, JSON_TYPE, Reply, refusal } from './protocol/replies.js'
import { asWished, withoutHttp } from './refusals.js'
import type { Reporter } from './reporter.js'
import type { TransportData } from './streams/transport.js'

/** What running an operation needs of one request. */
export interface Exchange {
  readonly incoming: Incoming
  /** The media types that the client accepts, the best first. */
  readonly accepted: readonly string[]
  readonly reporter: Reporter
  readonly makeContext: (() => unknown) | undefined
}

type Options = Omit<ServerOptions<unknown, never, never>, 'context' | 'onError' | 'requestId'>

/** Returns the function that takes a request from its parameters to its answer. */
export function operationRunner(
  schema: GraphQLSchema,
  options: Options,
): (params: Params, exchange: Exchange) => Awaitable<Answer> {
  const { policy, admit, argsOf } = admission(schema, options)
  const streams = options.subscriptions as TransportData | undefined
  const tracing = options.tracing as TracingData | undefined

  function reply(status: number, shown: object, { incoming, accepted: [type] }: Exchange): Reply {
    if (streams && type === streams.mediaType) return streams.single(shown)
    const headers: Record<string, string> = {
      'content-type': type === LEGACY_JSON ? JSON_TYPE : `${type}; charset=utf-8`,
    }
    if (incoming.method === 'GET') headers.vary = 'accept'
    return new Reply(status, headers, JSON.stringify(shown))
  }

  /** The answer when nothing ran. */
  function refuse(result: ExecutionResult, exchange: Exchange): Answer {
    const [shown, wish] = withoutHttp(exchange.reporter.present(result))
    // The newer media type asks for a 4xx.
    const usual = reply(exchange.accepted[0] === LEGACY_JSON ? 200 : 400, shown, exchange)
    // A cache must not keep "not found" for a document that the client is about to send.
    if (options.documents) usual.headers['cache-control'] ??= 'no-store'
    return wish ? asWished(usual, wish) : usual
  }

  function answerWith(result: ExecutionResult, exchange: Exchange): Answer {
    if (result.data !== undefined) return reply(200, exchange.reporter.present(result), exchange)
    return isResponse(result) ? copyOf(result) : refuse(result, exchange)
  }

  /** Calls `context` or `around`, which may refuse the request by what they throw. */
  function unlessRefused<Value>(
    call: () => Awaitable<Value>,
    proceed: (value: Value, exchange: Exchange) => Awaitable<Answer>,
    exchange: Exchange,
  ): Awaitable<Answer> {
    function fail(error: unknown): Answer {
      if (isDeliberate(error)) return refuse({ errors: [error] }, exchange)
      if (isResponse(error)) return copyOf(error)
      throw error
    }
    let value: Awaitable<Value>
    try {
      value = call()
    } catch (error) {
      return fail(error)
    }
    return isThenable(value)
      ? value.then((settled) => proceed(settled, exchange), fail)
      : proceed(value, exchange)
  }

  function run(admitted: Admitted, context: unknown, exchange: Exchange): Awaitable<Answer> {
    const { incoming, reporter } = exchange
    const { operation } = admitted
    const args = argsOf(admitted, context, incoming.client, reporter)
    if (streams && operation.operation === 'subscription') {
      const present = (result: ExecutionResult): object => withoutHttp(reporter.present(result))[0]
      return streams.subscribe({ policy, operation, args, present })
    }
    const execute = tracing?.executeFor(incoming) ?? executePlanned
    return unlessRefused(() => supervise(policy, operation, args, execute), answerWith, exchange)
  }

  function runAdmitted(admitted: Admitted, exchange: Exchange): Awaitable<Answer> {
    const { incoming, accepted, reporter, makeContext } = exchange
    const { operation: kind, name } = admitted.operation
    reporter.operationName = name?.value
    if (kind === 'mutation' && incoming.method === 'GET') {
      return refusal(405, 'Cannot perform mutations over GET', { allow: 'POST' })
    }
    if (kind === 'subscription') {
      if (!streams) return refuse(refusalWith('Subscriptions are not supported'), exchange)
      if (!accepted.includes(streams.mediaType)) {
        return refusal(406, `For a subscription, Accept must allow ${streams.mediaType}.`)
      }
    }
    if (!makeContext) return run(admitted, undefined, exchange)
    const proceed = (context: unknown): Awaitable<Answer> =>
      isResponse(context) ? copyOf(context) : run(admitted, context, exchange)
    return unlessRefused(makeContext, proceed, exchange)
  }

  return (params, exchange) =>
    andThen(admit(params), (admitted) => {
      if (!admitted) return refusal(400, NO_QUERY)
      return 'errors' in admitted ? refuse(admitted, exchange) : runAdmitted(admitted, exchange)
    })
}
