import type { IncomingMessage, RequestListener, Server, ServerResponse } from 'node:http'
import { type Drainable, shutDown } from 'graphql-twofold/node'

// What a platform expects of a server: a route to probe, and a clean end on a signal.

export const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** Gives `false` for a request to any other route. */
export function answerHealthCheck(request: IncomingMessage, response: ServerResponse): boolean {
  if (request.url !== '/health') return false
  response.writeHead(200, { 'content-type': 'text/plain', 'cache-control': 'no-store' }).end('ok')
  return true
}

/** Another library's listener cannot end its event streams, so they are cut. Clients reconnect. */
function eventStreamsOf(server: Server): Drainable {
  const streams = new Set<ServerResponse>()
  server.prependListener('request', ({ headers }, response) => {
    if (!headers.accept?.includes('text/event-stream')) return
    streams.add(response)
    response.on('close', () => streams.delete(response))
  })
  return {
    async drain() {
      // One with no headers yet may be a running mutation.
      for (const each of streams) if (each.headersSent && !each.writableEnded) each.destroy()
    },
  }
}

/** Finishes what is running, and exits. */
export function stopOnSignal(server: Server, app?: RequestListener & Partial<Drainable>): void {
  const part = app?.drain ? (app as Drainable) : eventStreamsOf(server)
  let isStopping = false
  async function stop(): Promise<void> {
    // Under npm, Ctrl-C arrives twice.
    if (isStopping) return
    isStopping = true
    process.exit((await shutDown(server, [part])) ? 0 : 1)
  }
  for (const signal of SIGNALS) process.on(signal, stop)
}
