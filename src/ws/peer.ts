import type { Open } from '../http/draining.js'
import type { SocketOperation } from './operation.js'
import type { Connection } from './options.js'

/** What the adapters of graphql-ws have in `extra.socket`. uWebSockets' `close` takes no code. */
interface Socket {
  readonly readyState?: number
  end?(code: number, reason: string): unknown
  close?(code: number, reason: string): unknown
  terminate?(): unknown
}

const OPEN = 1

/** Clients reconnect after this code. */
const GOING_AWAY = 1001
export const TOO_BIG = 1009
export const FORBIDDEN = 4403

/** One client's connection, with the operations that it has open. */
export class Peer implements Open {
  readonly #operations = new Set<SocketOperation>()
  readonly #socket: Socket | undefined
  #state: 'open' | 'winding down' | 'closing' | 'closed' | 'gone' = 'open'

  constructor(
    { extra }: Connection,
    /** Called once the socket has closed and all its work has ended. */
    private readonly onGone: () => void,
  ) {
    this.#socket = (extra as { socket?: Socket } | undefined)?.socket
  }

  get takesOperations(): boolean {
    return this.#state === 'open'
  }

  get isReachable(): boolean {
    return this.#isConnected && (this.#socket?.readyState ?? OPEN) === OPEN
  }

  get #isConnected(): boolean {
    return this.#state === 'open' || this.#state === 'winding down'
  }

  get count(): number {
    return this.#operations.size
  }

  add(operation: SocketOperation): void {
    this.#operations.add(operation)
  }

  /** A socket that is winding down may have been waiting for it. */
  noteSubscription(operation: SocketOperation): void {
    operation.isSubscription = true
    this.#advance()
  }

  delete(operation: SocketOperation): void {
    this.#operations.delete(operation)
    this.#advance()
  }

  /** Gives `false` when there is no socket to close. */
  hangUp(code: number, reason: string): boolean {
    if (!this.#isConnected) return true
    const socket = this.#socket
    this.#state = 'closing'
    ;(socket?.end ?? socket?.close)?.call(socket, code, reason)
    if (socket) this.#cancelAll()
    else this.noteClosed()
    return !!socket
  }

  noteClosed(): void {
    if (this.#state === 'gone') return
    this.#state = 'closed'
    this.#cancelAll()
    this.#advance()
  }

  windDown(): void {
    if (this.#state === 'open') this.#state = 'winding down'
    this.#advance()
  }

  cutOff(): void {
    this.#goAway()
    this.#socket?.terminate?.()
  }

  #goAway(): void {
    this.hangUp(GOING_AWAY, 'The server is shutting down.')
  }

  #cancelAll(): void {
    for (const operation of this.#operations) operation.cancel()
  }

  #advance(): void {
    if (this.#state === 'closed' && !this.count) {
      this.#state = 'gone'
      this.onGone()
    }
    if (this.#state !== 'winding down') return
    // graphql-ws has yet to send `complete`, without which its client would send a mutation again.
    if ([...this.#operations].every((each) => each.isSubscription)) setTimeout(() => this.#goAway())
  }
}
