import { assertOptions } from '../support/assert-options.js'
import type { Incoming } from './protocol/incoming.js'

export interface CorsOptions {
  /** `'*'`, origins such as `'https://app.example.com'`, or a test of one. */
  readonly origin: string | readonly string[] | ((origin: string) => boolean)
  /** Lets those origins send cookies. It cannot go with `'*'`. */
  readonly credentials?: boolean | undefined
  /** The headers that they may send beside `Content-Type`. By default, any. */
  readonly headers?: readonly string[] | undefined
  /** For how many seconds a browser may reuse a preflight's answer. The default is 600. */
  readonly maxAge?: number | undefined
}

function isOrigin(value: unknown): boolean {
  return typeof value === 'string' && /^[^:]+:\/\/[^/*]+$/.test(value)
}

/** Checks the options, and returns the test of an origin. */
export function originTest(options: CorsOptions): (origin: string) => boolean {
  assertOptions(
    options,
    {
      origin: 'string, object or function',
      credentials: 'boolean',
      headers: 'object',
      maxAge: 'number',
    },
    'cors.',
  )
  const { origin, credentials } = options
  // Strictly `true`, for the promise of an async test would let everyone in.
  if (typeof origin === 'function') return (given) => origin(given) === true
  const origins = [origin].flat()
  for (const each of origins) {
    const isValid = each === '*' ? !credentials : isOrigin(each)
    if (!isValid) {
      throw new TypeError(
        `cors.origin cannot be ${each}: give origins such as https://example.com, with no path, or * without credentials.`,
      )
    }
  }
  return (given) => origins.some((each) => each === '*' || each.toLowerCase() === given)
}

/** Returns the function that gives the CORS headers that a request has earned. */
export function corsHeaders(
  options: CorsOptions,
): (incoming: Pick<Incoming, 'method' | 'header'>) => Record<string, string> {
  const allows = originTest(options)
  const allowedHeaders = options.headers && ['content-type', ...options.headers].join(', ')

  return (incoming) => {
    const origin = incoming.header('origin')
    const headers: Record<string, string> = { vary: 'origin' }
    if (!origin || !allows(origin)) return headers
    headers['access-control-allow-origin'] = options.origin === '*' ? '*' : origin
    if (options.credentials) headers['access-control-allow-credentials'] = 'true'
    if (incoming.method !== 'OPTIONS') return headers
    const asked = incoming.header('access-control-request-headers')
    headers['access-control-allow-methods'] = 'GET, POST'
    headers['access-control-allow-headers'] = allowedHeaders ?? asked ?? 'content-type'
    headers['access-control-max-age'] = `${options.maxAge ?? 600}`
    return headers
  }
}
