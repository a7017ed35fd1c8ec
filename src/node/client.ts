import type { IncomingMessage } from 'node:http'
import type { Socket } from 'node:net'
import type { Departure } from '../execute/run/state.js'
import { remembered } from '../support/memory.js'
import type { NodeResponse } from './messages.js'

/** A response that waits behind a pipelined one never hears that its socket has closed. */
const pipelines = new WeakMap<Socket, Set<() => void>>()

function waitersOn(socket: Socket): Set<() => void> {
  return remembered(pipelines, socket, () => {
    const waiters = new Set<() => void>()
    socket.once('close', () => {
      for (const waiter of waiters) waiter()
    })
    return waiters
  })
}

/** The other end of one response. It stands in for an `AbortSignal`, which is slow to make. */
export class NodeClient implements Departure {
  readonly #socket: Socket | undefined
  readonly #waiters: Set<() => void> | undefined
  /** The work that is to stop if the client leaves. */
  #watchers: (() => void)[] | undefined

  constructor(
    request: IncomingMessage,
    private readonly response: NodeResponse,
  ) {
    if (response.stream) return
    this.#socket = request.socket
    if (response.socket === null && this.#socket) this.#waiters = waitersOn(this.#socket)
  }

  get aborted(): boolean {
    const { stream, destroyed } = this.response
    if (stream) return stream.destroyed || stream.closed
    return destroyed || !!(this.#waiters && this.#socket?.destroyed)
  }

  /** Whether the connection can end with this response, and lose no other. */
  get isAlone(): boolean {
    return !!this.#socket && !pipelines.has(this.#socket)
  }

  addEventListener(_: 'abort', listener: () => void): void {
    this.#watchers = this.#watchers ? [...this.#watchers, listener] : [listener]
    this.#onClose(listener)
  }

  removeEventListener(_: 'abort', listener: () => void): void {
    this.#watchers = this.#watchers?.filter((each) => each !== listener)
    this.response.off('close', listener)
    this.#waiters?.delete(listener)
  }

  /** Calls back once, when the response has been sent or never will be. */
  whenOver(callback: () => void): void {
    let isOver = false
    const over = (): void => {
      if (isOver) return
      isOver = true
      this.#waiters?.delete(over)
      callback()
    }
    if (this.aborted || this.response.writableFinished) callback()
    else this.#onClose(over)
  }

  /** Breaks the response off, so that the client cannot take it for whole. */
  drop(): void {
    const { response } = this
    // With no error, HTTP/2 would end it as if it were.
    if (response.stream) response.stream.destroy(new Error('The response broke off.'))
    else if (response.socket === null && !response.writableFinished) this.#socket?.destroy()
    else response.destroy()
    // Node tells them only on a later turn, by when a transaction may have committed.
    for (const watcher of this.#watchers ?? []) {
      this.removeEventListener('abort', watcher)
      watcher()
    }
  }

  #onClose(listener: () => void): void {
    this.response.on('close', listener)
    this.#waiters?.add(listener)
  }
}
