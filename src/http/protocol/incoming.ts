import type { Departure } from '../../execute/run/state.js'
import type { Awaitable } from '../../support/awaitable.js'
import type { Reporter } from '../reporter.js'
import type { Reply } from './replies.js'

/** What a transport gives for a body: its bytes, or what a parser in front of us made of them. */
export type Body = Uint8Array | string | { readonly parsed: unknown }

/** A request, as each transport presents it. */
export interface Incoming {
  readonly method: string
  /** Only its query string is read. */
  readonly url: string
  readonly client: Departure
  /** The server leaves it here, for a failure in writing the answer. */
  reporter?: Reporter | undefined
  header(name: string): string | undefined
  /** Stops past `limit` bytes, since `Content-Length` may be absent or false. */
  readBody(limit: number): Awaitable<Body | Reply>
}
