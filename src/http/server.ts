import { assertValidSchema, type GraphQLFormattedError, type GraphQLSchema } from 'graphql'
import { type Awaitable, andThen, ignore, isThenable } from '../support/awaitable.js'
import { corsHeaders } from './cors.js'
import { graphiqlPage } from './graphiql.js'
import { unexpectedError } from './masking.js'
import { type Exchange, operationRunner } from './operations.js'
import { assertServerOptions, DEFAULT_BODY_LIMIT, type ServerOptions } from './options.js'
import { GRAPHQL_JSON, HTML, LEGACY_JSON, negotiator } from './protocol/accept.js'
import { readBody } from './protocol/body.js'
import type { Incoming } from './protocol/incoming.js'
import { paramsOf } from './protocol/params.js'
import { type Answer, addHeaders, JSON_TYPE, Reply, refusal } from './protocol/replies.js'
import { Reporter, type RequestId } from './reporter.js'
import type { TransportData } from './streams/transport.js'

// All that `createHandler` and `createListener` share, which is everything but the transport.

/** Answers one request. It neither throws nor rejects. */
export type Serve<Given, Runtime extends unknown[]> = (
  incoming: Incoming,
  request: Given,
  runtime: Runtime,
  /** The transport's own refusal, which gets the CORS headers and the request's id. */
  refused?: Reply,
) => Awaitable<Answer>

const ALLOW = { allow: 'GET, POST, OPTIONS' }

export function server<Given, Runtime extends unknown[]>(
  schema: GraphQLSchema,
  options: ServerOptions<unknown, Given, Runtime>,
): Serve<Given, Runtime> {
  assertValidSchema(schema)
  assertServerOptions(options)
  const { context, requestId, bodyLimit = DEFAULT_BODY_LIMIT, graphiql } = options
  const corsOf = options.cors && corsHeaders(options.cors)
  const page = graphiql && graphiqlPage(graphiql === true ? {} : graphiql)
  const runOperation = operationRunner(schema, options)
  const streams = options.subscriptions as TransportData | undefined
  const resultTypes = [LEGACY_JSON, GRAPHQL_JSON, ...(streams ? [streams.mediaType] : [])]
  const negotiate = negotiator(resultTypes)
  const negotiateWithPage = negotiator([...resultTypes, HTML])

  function respond(
    incoming: Incoming,
    reporter: Reporter,
    makeContext: Exchange['makeContext'],
  ): Awaitable<Answer> {
    const { method } = incoming
    if (method === 'OPTIONS') return new Reply(204, { ...ALLOW }, null)
    if (method !== 'POST' && method !== 'GET') return refusal(405, 'Use GET or POST.', ALLOW)
    const accept = incoming.header('accept')
    if (page && method === 'GET' && negotiateWithPage(accept)[0] === HTML) return page()

    return andThen(method === 'POST' ? readBody(incoming, bodyLimit) : undefined, (body) => {
      const params =
        body instanceof Reply ? body : paramsOf(body === undefined ? incoming.url : '', body)
      if (params instanceof Reply) return params
      const accepted = negotiate(accept)
      if (!accepted.length)
        return refusal(406, `Accept must allow ${GRAPHQL_JSON} or ${LEGACY_JSON}.`)
      return runOperation(params, { incoming, accepted, reporter, makeContext })
    })
  }

  return (incoming, request, runtime, refused) => {
    const makeId = requestId && ((): RequestId => requestId(request, ...runtime))
    const reporter = new Reporter(options, { request, runtime }, makeId)
    incoming.reporter = reporter

    function failure(
      status: number,
      headers: Reply['headers'],
      error: GraphQLFormattedError,
    ): Reply {
      return new Reply(status, headers, JSON.stringify({ errors: [reporter.withId(error)] }))
    }
    function crash(error: unknown): Reply {
      reporter.report(error)
      return failure(500, { 'content-type': JSON_TYPE }, unexpectedError().toJSON())
    }
    function finish(given: Answer): Answer {
      const answer =
        makeId && given instanceof Reply && given.reason
          ? failure(given.status, given.headers, { message: given.reason })
          : given
      try {
        if (corsOf) addHeaders(answer, corsOf(incoming))
        return answer
      } catch (error) {
        // Nobody will read its stream, which has to hear of that.
        if (!(answer instanceof Reply)) ignore(answer.body?.cancel())
        return crash(error)
      }
    }
    if (refused) return finish(refused)
    try {
      const answer = respond(incoming, reporter, context && (() => context(request, ...runtime)))
      return isThenable(answer)
        ? answer.then(finish, (error) => finish(crash(error)))
        : finish(answer)
    } catch (error) {
      return finish(crash(error))
    }
  }
}
