import type { Server, Socket } from 'node:net'
import { type Drainable, type DrainOptions, endsWithin, timeoutOf } from '../http/draining.js'

/** `node:http2` has neither. */
interface Connections {
  closeIdleConnections?(): void
  closeAllConnections?(): void
}

const SWEEP_INTERVAL = 20

/**
 * The `close` of node:net only closes the port. That of node:http also cuts off each response that
 * is written and not yet sent. Importing the class would keep this entry point out of other runtimes.
 */
function closeOfNet(server: Server): Server['close'] {
  const parent: Server = Object.getPrototypeOf(server)
  return 'close' in parent ? closeOfNet(parent) : server.close
}

/**
 * A server has no list of its sockets, and `shutDown` comes too late to keep one. Node's own list is
 * not documented, so a runtime may lack it.
 */
function socketsOf(server: Server): Socket[] {
  const runtime = globalThis.process as { _getActiveHandles?(): (Socket & { server?: Server })[] }
  return runtime?._getActiveHandles?.().filter((handle) => handle.server === server) ?? []
}

/**
 * Stops a server without losing work: it takes no new connection, running operations finish, and
 * streams end so that their clients reconnect. It gives `false` if the time ran out first.
 *
 * @example
 * process.once('SIGTERM', () => shutDown(server, [listener, sockets]).then(() => pool.end()))
 */
export async function shutDown(
  server: Server & Connections,
  parts: readonly Drainable[],
  options?: DrainOptions,
): Promise<boolean> {
  const timeout = timeoutOf(options)
  if (!Array.isArray(parts) || parts.some((part) => typeof part?.drain !== 'function')) {
    throw new TypeError('shutDown takes a list of what createListener and webSocketOptions gave.')
  }
  const deadline = Date.now() + timeout
  const closed = new Promise((resolve) => closeOfNet(server).call(server, resolve))
  // A microtask later, so that our timer is the first to fire.
  const drained = Promise.all(
    parts.map((part) => Promise.resolve().then(() => part.drain({ timeout }))),
  )
  const [hasDrained] = await Promise.all([endsWithin(timeout, drained), drained])

  // Browsers and proxies connect ahead of need, and Node does not count such a connection as idle.
  for (const socket of socketsOf(server)) if (!socket.bytesRead) socket.destroy()
  // Other routes may still be at work, and Node has no event for a connection that turns idle.
  server.closeIdleConnections?.()
  const sweep = setInterval(() => server.closeIdleConnections?.(), SWEEP_INTERVAL)
  const hasClosed = await endsWithin(Math.max(deadline - Date.now(), 0), closed)
  clearInterval(sweep)
  server.closeAllConnections?.()
  // That leaves HTTP/2 sessions and upgraded sockets which no part knows of.
  for (const socket of socketsOf(server)) socket.destroy()
  return hasDrained && hasClosed
}
