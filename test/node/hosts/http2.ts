import { once } from 'node:events'
import { connect, createServer } from 'node:http2'
import { Readable } from 'node:stream'
import { pipeBody } from './http.js'

export async function host(listener) {
  const server = createServer(listener).on('connection', (socket) => socket.unref())
  await once(server.listen(0, '127.0.0.1').unref(), 'listening')
  return async (request: Request, path, { connection, 'transfer-encoding': _, ...headers }) => {
    const session = connect(`http://127.0.0.1:${server.address().port}`)
    const stream = session.request(
      { ...headers, ':path': path, ':method': request.method },
      { signal: request.signal, endStream: false },
    )
    pipeBody(request, stream)
    const [received] = await once(stream, 'response')
    session.close()
    return { status: received[':status'], headers: received, body: Readable.toWeb(stream) }
  }
}
