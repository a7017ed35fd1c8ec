import type { Server } from 'node:net'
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

  // Other routes may still be at work, and Node has no event for a connection that turns idle.
  server.closeIdleConnections?.()
  const sweep = setInterval(() => server.closeIdleConnections?.(), SWEEP_INTERVAL)
  const hasClosed = await endsWithin(Math.max(deadline - Date.now(), 0), closed)
  clearInterval(sweep)
  server.closeAllConnections?.()
  return hasDrained && hasClosed
}
