// Each gives the function that sends a body to a server with default limits. That gives the
// answer, and a function that reads its bytes once the clock has stopped.
import { makeServer } from 'graphql-ws'
import { createHandler } from '../../dist/http.js'
import { webSocketOptions } from '../../dist/ws.js'

export function overHttp(schema, options) {
  const handler = createHandler(schema, options)
  const headers = { 'content-type': 'application/json' }
  return async (body) => {
    const response = await handler(
      new Request('http://localhost/', { method: 'POST', headers, body }),
    )
    return async () => {
      const bytes = Buffer.from(await response.arrayBuffer())
      if (response.status !== 200) throw new Error(`${response.status}: ${bytes.subarray(0, 400)}`)
      return bytes
    }
  }
}

/** graphql-ws's server on a socket in memory. The answer is the payload of the first result. */
export function overSocket(schema, options) {
  const server = makeServer(webSocketOptions(schema, options))
  let receive
  let answer
  const socket = {
    protocol: 'graphql-transport-ws',
    // As a real socket must, it turns the text into bytes.
    send: (text) => answer(Buffer.from(text)),
    close: (code, reason) => answer(Buffer.from(`{"errors":[{"message":"${code} ${reason}"}]}`)),
    onMessage: (listener) => {
      receive = listener
    },
  }
  server.opened(socket, { socket, request: { headers: {} } })
  const ask = (message) =>
    new Promise((resolve) => {
      answer = resolve
      receive(message)
    })
  const welcomed = ask('{"type":"connection_init"}')
  let id = 0
  return async (body) => {
    await welcomed
    const bytes = await ask(`{"id":"${id++}","type":"subscribe","payload":${body}}`)
    return async () => bytes
  }
}
