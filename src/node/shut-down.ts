import { Server } from 'node:net'
import { type Drainable, type DrainOptions, endsWithin, timeoutOf } from '../http/draining.js'

/** `node:http2` has neither. */
interface Connections {
  closeIdleConnections?(): void
  closeAllConnections?(): void
}

const SWEEP_INTERVAL = 20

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
  // The `close` of node:http would also cut off each response that is written and not yet sent.
  const closed = new Promise((resolve) => Server.prototype.close.call(server, resolve))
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
