// Stands in for graphql-twofold/http: each request travels over a socket, by graphql-ws's client.
import { createClient } from 'graphql-ws'
import { webSocketOptions } from '../../../../src/ws/index.js'

export * from '../../../../src/http/index.js'

/** `serve(sockets)` gives the client's `url` and `webSocketImpl`, and a `close`. */
export const transport = { serve: undefined }

async function payloadOf(request: Request) {
  const { searchParams } = new URL(request.url)
  const params = request.method === 'GET' ? Object.fromEntries(searchParams) : await request.json()
  return { ...params, query: params.query ?? '' }
}

async function resultsOf(sockets, payload) {
  const { close, ...address } = await transport.serve(sockets)
  const client = createClient({ ...address, retryAttempts: 0 })
  const results = []
  try {
    for await (const result of client.iterate(payload)) results.push(result)
  } catch (errors) {
    if (!Array.isArray(errors)) throw errors
    results.push({ errors })
  } finally {
    await close()
  }
  return results
}

/** A socket has no status, so this gives the one that HTTP has for the same result. */
function responseOf(results, accept) {
  if (accept === 'text/event-stream') {
    const events = results.map((each) => `event: next\ndata: ${JSON.stringify(each)}\n\n`)
    const headers = { 'content-type': `${accept}; charset=utf-8` }
    return new Response(`${events.join('')}event: complete\ndata:\n\n`, { headers })
  }
  const isRefused = accept?.includes('graphql-response') && !('data' in results[0])
  const headers = { 'content-type': `${accept ?? 'application/json'}; charset=utf-8` }
  return new Response(JSON.stringify(results[0]), { status: isRefused ? 400 : 200, headers })
}

export function createHandler(schema, { subscriptions, ...options } = {}) {
  const { context, onError } = options
  const origins = new WeakMap()
  const originOf = ({ extra }) => origins.get(extra.socket)
  const sockets = webSocketOptions(schema, {
    ...options,
    ...(context && {
      context: (connection) =>
        context(originOf(connection).request, ...originOf(connection).runtime),
    }),
    ...(onError && {
      onError: (error, { connection, ...details }) =>
        onError(error, { ...originOf(connection), ...details }),
    }),
  })
  return async (request: Request, ...runtime) => {
    function onConnect(connection) {
      origins.set(connection.extra.socket, { request, runtime })
      return sockets.onConnect(connection)
    }
    const results = await resultsOf({ ...sockets, onConnect }, await payloadOf(request))
    return responseOf(results, request.headers.get('accept'))
  }
}
