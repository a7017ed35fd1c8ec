import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Http2Session } from 'node:http2'
import type { FoldedSchema } from '../fold/fold.js'
import { type CorsOptions, corsHeaders } from '../http/cors.js'
import { type Drainable, type DrainOptions, OpenSet } from '../http/draining.js'
import type { ContextFunction, NeedsNoContext, ServerOptions } from '../http/options.js'
import { refusal } from '../http/protocol/replies.js'
import type { Reporter } from '../http/reporter.js'
import { server } from '../http/server.js'
import { andThen } from '../support/awaitable.js'
import { NodeClient } from './client.js'
import { setHeader } from './headers.js'
import { NodeIncoming } from './incoming.js'
import { type AnyRequest, type AnyResponse, isFastify, rawOf } from './messages.js'
import { Outgoing } from './outgoing.js'

/** The options of `createHandler`, with Node's request and response for `context` and `onError`. */
export interface ListenerOptions<
  Context = unknown,
  Request extends AnyRequest = IncomingMessage,
  Response extends AnyResponse = ServerResponse,
> extends ServerOptions<Context, Request, [response: Response]> {}

/** A request listener, which `shutDown` can drain. */
export interface Listener<
  Request extends AnyRequest = IncomingMessage,
  Response extends AnyResponse = ServerResponse,
> extends Drainable {
  (request: Request, response: Response): void
}

type AnyOptions = ListenerOptions<unknown, AnyRequest, AnyResponse>

type MakeContext = NonNullable<AnyOptions['context']>

/**
 * A context function may answer by itself, as with a 401. A browser shows that answer to its page
 * only if the CORS headers are already set, and nothing must run after it.
 */
function unlessAnswered(context: MakeContext, cors: CorsOptions | undefined): MakeContext {
  const corsOf = cors && corsHeaders(cors)
  return (request, response) => {
    const [{ method = '', headers }, raw] = rawOf(request, response)
    if (corsOf && !raw.headersSent) {
      const earned = corsOf({ method, header: (name) => headers[name] as string | undefined })
      for (const [name, value] of Object.entries(earned)) setHeader(raw, name, value)
    }
    return andThen(context(request, response), (made) => (raw.headersSent ? new Response() : made))
  }
}

/** An HTTP/2 connection outlives its requests, and Node 20's `server.close()` leaves it open. */
function sessionKeeper(open: OpenSet): (session: Http2Session) => void {
  const known = new WeakSet<Http2Session>()
  return (session) => {
    if (known.has(session)) return
    known.add(session)
    const kept = { windDown: () => session.close(), cutOff: () => session.destroy() }
    const place = open.add(kept)
    session.once('close', () => open.release(place))
    if (open.isDraining) kept.windDown()
  }
}

/**
 * Serves a schema on `node:http` or `node:http2`, bare or as a route of Express or Fastify.
 *
 * @example
 * createServer(createListener(schema, { context: (request) => ({ token: request.headers.cookie }) }))
 */
export function createListener<
  Context = unknown,
  Request extends AnyRequest = IncomingMessage,
  Response extends AnyResponse = ServerResponse,
>(
  schema: FoldedSchema<Context> & NoInfer<NeedsNoContext<Context>>,
  options?: ListenerOptions<NoInfer<Context>, Request, Response>,
): Listener<Request, Response>
/** Serves a schema that needs a context, which the option `context` must then make. */
export function createListener<
  Context,
  Request extends AnyRequest = IncomingMessage,
  Response extends AnyResponse = ServerResponse,
>(
  schema: FoldedSchema<Context>,
  options: ListenerOptions<NoInfer<Context>, Request, Response> & {
    readonly context: ContextFunction<NoInfer<Context>, Request, [response: Response]>
  },
): Listener<Request, Response>
export function createListener(
  schema: FoldedSchema,
  options: AnyOptions = {},
): Listener<AnyRequest, AnyResponse> {
  const { context, cors } = options
  const serve = server(schema, {
    ...options,
    context: typeof context === 'function' ? unlessAnswered(context, cors) : context,
  })
  const open = new OpenSet()
  const keep = sessionKeeper(open)

  function listener(request: AnyRequest, response: AnyResponse): void {
    const [rawRequest, raw] = rawOf(request, response)
    const client = new NodeClient(rawRequest, raw)
    const incoming = new NodeIncoming(rawRequest, request, client)
    const outgoing = new Outgoing(raw, client, isFastify(response) ? response : undefined)
    const place = open.add(outgoing)
    if (raw.stream?.session) keep(raw.stream.session)
    if (open.isDraining) outgoing.windDown()
    const refused = open.isDraining ? refusal(503, 'The server is shutting down.') : undefined
    andThen(serve(incoming, request, [response], refused), (answer) => {
      outgoing.send(answer, incoming.reporter as Reporter)
      client.whenOver(() => open.release(place))
    })
  }

  return Object.assign(listener, { drain: (given?: DrainOptions) => open.drain(given) })
}
