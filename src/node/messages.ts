import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Http2ServerRequest, Http2ServerResponse, ServerHttp2Stream } from 'node:http2'

/** A request of `node:http`, Express or `node:http2`, or Fastify's wrapper of one. */
export type AnyRequest = RawRequest | { readonly raw: RawRequest; readonly body?: unknown }

export type AnyResponse = RawResponse | FastifyReply

type RawRequest = IncomingMessage | Http2ServerRequest

type RawResponse = ServerResponse | Http2ServerResponse

/** The part of Fastify's reply that we use. */
export interface FastifyReply {
  readonly raw: RawResponse
  hijack(): unknown
  getHeaders(): Record<string, number | string | string[] | undefined>
}

/** `node:http2` imitates `node:http`, apart from what its `stream` is needed for. */
export type NodeResponse = ServerResponse & { readonly stream?: ServerHttp2Stream }

export function isFastify(response: AnyResponse): response is FastifyReply {
  return 'hijack' in response
}

export function rawOf(request: AnyRequest, response: AnyResponse): [IncomingMessage, NodeResponse] {
  const raw = isFastify(response)
    ? [(request as { raw: RawRequest }).raw, response.raw]
    : [request, response]
  return raw as [IncomingMessage, NodeResponse]
}
