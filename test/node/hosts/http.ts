import { once } from 'node:events'
import { createServer, request as send } from 'node:http'
import { Readable } from 'node:stream'

export function pipeBody({ body }: Request, outgoing) {
  outgoing.on('error', () => {})
  if (!body) return outgoing.end()
  Readable.fromWeb(body)
    .on('error', (error) => outgoing.destroy(error))
    .pipe(outgoing)
}

/** Returns the function that sends a `Request` to a server on loopback. */
export function senderTo(server) {
  const { port } = server.unref().address()
  return async (request: Request, path, headers) => {
    const { method, signal } = request
    const outgoing = send({ host: '127.0.0.1', port, path, method, headers, signal, agent: false })
    pipeBody(request, outgoing)
    const [incoming] = await once(outgoing, 'response')
    const body = Readable.toWeb(incoming)
    return { status: incoming.statusCode, headers: incoming.headersDistinct, body }
  }
}

export async function host(listener) {
  const server = createServer(listener)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return senderTo(server)
}
