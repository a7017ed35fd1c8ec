import type { IncomingMessage } from 'node:http'
import type { Departure } from '../execute/run/state.js'
import { brokeOff, tooLarge } from '../http/protocol/body.js'
import type { Body, Incoming } from '../http/protocol/incoming.js'
import type { Reply } from '../http/protocol/replies.js'
import type { Reporter } from '../http/reporter.js'
import type { Awaitable } from '../support/awaitable.js'

const BODY_WAS_TAKEN =
  'The body was read before the listener got the request, which has no member body. ' +
  "Under Fastify, pass its own request and reply, as in app.all('/graphql', listener)."

/** What a body parser in front of us, such as Express's, has made of the stream. */
function bodyFromParser(body: unknown, limit: number): Body | Reply {
  if (typeof body !== 'string' && !(body instanceof Uint8Array)) {
    return body === undefined ? '' : { parsed: body }
  }
  return Buffer.byteLength(body) > limit ? tooLarge(limit) : body
}

function readStream(request: IncomingMessage, limit: number): Promise<Body | Reply> {
  return new Promise((resolve) => {
    const chunks: Buffer[] = []
    let length = 0
    function take(chunk: Buffer | string): void {
      const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk
      length += bytes.length
      chunks.push(bytes)
      if (length <= limit) return
      request.off('data', take).pause()
      chunks.length = 0
      resolve(tooLarge(limit))
    }
    request.on('data', take)
    request.on('end', () =>
      resolve(chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks)),
    )
    request.on('error', () => resolve(brokeOff()))
    // Middleware in front of us may have paused it.
    request.resume()
  })
}

export class NodeIncoming implements Incoming {
  readonly method: string
  readonly url: string
  reporter: Reporter | undefined

  constructor(
    private readonly request: IncomingMessage,
    /** Where a parser leaves `body`: the request, or Fastify's wrapper of it. */
    private readonly parsed: object,
    readonly client: Departure,
  ) {
    this.method = request.method ?? ''
    this.url = request.url ?? ''
  }

  header(name: string): string | undefined {
    return this.request.headers[name] as string | undefined
  }

  readBody(limit: number): Awaitable<Body | Reply> {
    const { request } = this
    if (!request.readableEnded) return request.destroyed ? brokeOff() : readStream(request, limit)
    const { body } = this.parsed as { body?: unknown }
    if (body === undefined && request.readableDidRead) throw new Error(BODY_WAS_TAKEN)
    return bodyFromParser(body, limit)
  }
}
