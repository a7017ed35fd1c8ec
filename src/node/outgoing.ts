import type { Open } from '../http/draining.js'
import { unexpectedError } from '../http/masking.js'
import { type Answer, JSON_TYPE, Reply } from '../http/protocol/replies.js'
import type { Reporter } from '../http/reporter.js'
import { ignore } from '../support/awaitable.js'
import type { NodeClient } from './client.js'
import { joinedVary, setHeader } from './headers.js'
import type { FastifyReply, NodeResponse } from './messages.js'

/** How much of a body that is too large is dropped, so that its sender gets to read the refusal. */
const MOST_BYTES_TO_DROP = 8 * 2 ** 20

function dropBody({ req: request, stream }: NodeResponse): void {
  let dropped = 0
  request.on('data', ({ length }: Buffer) => {
    dropped += length
    if (dropped > MOST_BYTES_TO_DROP) (stream ?? request).destroy()
  })
  request.resume()
}

/** Writes the answer to one request. */
export class Outgoing implements Open {
  #isWindingDown = false
  /** Ends an event stream without `complete`, which makes its client reconnect. */
  #endEvents: (() => void) | undefined

  constructor(
    private readonly response: NodeResponse,
    private readonly client: NodeClient,
    private readonly fastify: FastifyReply | undefined,
  ) {}

  windDown(): void {
    this.#isWindingDown = true
    this.#endEvents?.()
  }

  cutOff(): void {
    this.client.drop()
  }

  send(answer: Answer, reporter: Reporter): void {
    const { response, client, fastify } = this
    if (response.headersSent || client.aborted) {
      if (!(answer instanceof Reply)) ignore(answer.body?.cancel())
      return
    }
    try {
      fastify?.hijack()
      for (const [name, value] of fastify ? Object.entries(fastify.getHeaders()) : []) {
        if (value !== undefined) response.setHeader(name, value)
      }
      if (this.#isWindingDown && client.isAlone) response.setHeader('connection', 'close')
      if (answer instanceof Reply) this.#sendReply(answer)
      else this.#sendResponse(answer).catch((error) => this.#fail(error, reporter))
    } catch (error) {
      this.#fail(error, reporter)
    }
  }

  #fail(error: unknown, reporter: Reporter): void {
    reporter.report(error)
    try {
      const body = JSON.stringify({ errors: [reporter.withId(unexpectedError().toJSON())] })
      this.#sendReply(new Reply(500, { 'content-type': JSON_TYPE }, body))
    } catch {
      // The headers have gone out, or no answer can be written at all.
      this.client.drop()
    }
  }

  #sendReply({ status, headers, body }: Reply): void {
    const { response } = this
    if (status >= 400 && response.req.complete === false) dropBody(response)
    if (headers.vary) headers.vary = joinedVary(response, headers.vary)
    const length = body === null ? 0 : Buffer.byteLength(body)
    if (body !== null) headers['content-length'] = `${length}`
    // Not chained, since the `writeHead` of serverless-http returns nothing.
    response.writeHead(status, headers)
    if (body === null) response.end()
    // ASCII is the same in both encodings, and Latin-1 is only copied.
    else response.end(body, length === body.length ? 'latin1' : 'utf8')
  }

  async #sendResponse({ status, headers, body }: Response): Promise<void> {
    const { response, client } = this
    const reader = body?.getReader()
    const cancel = (): void => ignore(reader?.cancel())
    client.whenOver(cancel)
    headers.forEach((value, name) => {
      setHeader(response, name, value)
    })
    response.writeHead(status)
    // A stream that fails must end the connection, even while we wait for the client.
    reader?.closed.catch(() => client.drop())
    if (headers.get('content-type')?.startsWith('text/event-stream')) this.#endEvents = cancel
    if (this.#isWindingDown) this.#endEvents?.()

    while (reader) {
      const step = await reader.read().catch(() => undefined)
      if (!step || client.aborted) return
      if (step.done) break
      if (!response.write(step.value)) await this.#room()
    }
    response.end()
  }

  #room(): Promise<void> {
    const { response, client } = this
    return new Promise((resolve) => {
      function proceed(): void {
        response.off('drain', proceed)
        client.removeEventListener('abort', proceed)
        resolve()
      }
      response.on('drain', proceed)
      client.addEventListener('abort', proceed)
      if (client.aborted) proceed()
    })
  }
}
