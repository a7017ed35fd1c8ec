import { once } from 'node:events'
import { createServer, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { answerHealthCheck, SIGNALS, stopOnSignal } from './operating.js'

// The start-up that the example servers share.

const HOST = '127.0.0.1'

export function fail(message: string): never {
  console.error(message)
  process.exit(1)
}

/** The message of the error's first cause, as a sentence. */
export function reasonOf(error: unknown): string {
  const { cause, message, code } = error as NodeJS.ErrnoException
  return cause ? reasonOf(cause) : `${message || code}`.replace(/\.?$/, '.')
}

/** Serves an app on loopback, at the port in `PORT`, until a signal comes. Returns its address. */
export async function start(
  command: string,
  createApp: () => RequestListener | Promise<RequestListener>,
): Promise<string> {
  const port = process.env.PORT || '4000'
  if (!/^\d+$/.test(port) || Number(port) > 65535) {
    fail(`PORT must be a number from 0 to 65535, and is "${port}".`)
  }

  // The port comes before the database, so that a second start is told about the port.
  const server = createServer().listen(Number(port), HOST)
  // Longer than a proxy or a gateway keeps an idle connection, which it might reuse as we close it.
  server.keepAliveTimeout = 65_000
  await once(server, 'listening').catch((error: NodeJS.ErrnoException) => {
    const reason = error.code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${error.code})`
    fail(`Port ${port} ${reason}. Choose another, as in: PORT=4001 ${command}`)
  })
  // Until it serves there is nothing to finish, but a database may have an `exit` handler.
  const exit = () => process.exit()
  for (const signal of SIGNALS) process.on(signal, exit)
  const app = Promise.resolve(createApp())
  server.on('request', async (request, response) => {
    const listener = await app
    if (request.url === '/') response.writeHead(302, { location: '/graphql' }).end()
    else if (!answerHealthCheck(request, response)) listener(request, response)
  })
  stopOnSignal(server, await app)
  for (const signal of SIGNALS) process.off(signal, exit)
  return `http://${HOST}:${(server.address() as AddressInfo).port}/graphql`
}
