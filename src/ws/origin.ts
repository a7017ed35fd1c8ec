import { type CorsOptions, originTest } from '../http/cors.js'
import type { Connection } from './options.js'

// A browser lets any page open a socket to any site, with that site's cookies, and obeys no CORS
// header. So the server has to refuse.

interface Upgrade {
  readonly headers?: Headers | Readonly<Record<string, unknown>>
}

interface Extra {
  readonly request?: Upgrade
  /** uWebSockets' adapter has this name. */
  readonly persistedRequest?: Upgrade
  /** Bun's has only the socket, which keeps the `data` of its upgrade. */
  readonly socket?: { readonly data?: { readonly request?: Upgrade } }
}

function headersOf(connection: Connection): Upgrade['headers'] {
  const extra = connection.extra as Extra | undefined
  return (extra?.request ?? extra?.persistedRequest ?? extra?.socket?.data?.request)?.headers
}

function headerOf(connection: Connection, name: string): string | undefined {
  const headers = headersOf(connection)
  const value =
    typeof headers?.get === 'function'
      ? headers.get(name)
      : (headers as Record<string, unknown> | undefined)?.[name]
  return typeof value === 'string' ? value : undefined
}

/** A page can set neither header, and a proxy that changes the first gives the second. */
function isOwn(origin: string, connection: Connection): boolean {
  const host = origin.replace(/^[^:]+:\/\//, '')
  const usualPort = origin.startsWith('https:') ? 443 : 80
  return ['host', 'x-forwarded-host'].some((name) => {
    const given = headerOf(connection, name)?.split(',')[0]?.toLowerCase()
    return given === host || given === `${host}:${usualPort}`
  })
}

/** Returns the function that says why the page that opened a connection may not use it. */
export function originCheck(
  cors: CorsOptions | undefined,
): (connection: Connection) => string | undefined {
  const allows = cors && originTest(cors)
  return (connection) => {
    if (!headersOf(connection)) {
      if (cors?.origin === '*') return undefined
      return "The origin cannot be checked without extra.request. Give that, or set cors.origin to '*'."
    }
    const origin = headerOf(connection, 'origin')
    if (origin === undefined || isOwn(origin, connection)) return undefined
    if (!allows?.(origin)) return 'This origin is not allowed. See the option cors.'
    if (cors?.credentials || !headerOf(connection, 'cookie')) return undefined
    return 'This origin may not send cookies. See the option cors.credentials.'
  }
}
