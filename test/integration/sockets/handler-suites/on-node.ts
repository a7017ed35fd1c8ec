import { once } from 'node:events'
import { useServer } from 'graphql-ws/use/ws'
import { WebSocket, WebSocketServer } from 'ws'
import { runSuites } from './suites.js'

export const run = () =>
  runSuites(async (sockets) => {
    const server = new WebSocketServer({
      host: '127.0.0.1',
      port: 0,
      maxPayload: sockets.maxPayload,
    })
    const { dispose } = useServer(sockets, server)
    await once(server, 'listening')
    const url = `ws://127.0.0.1:${server.address().port}`
    return { url, webSocketImpl: WebSocket, close: dispose }
  })
