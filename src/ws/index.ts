export type { WebSocketServerOptions } from './hooks.js'
export type { Connection, WebSocketOptions } from './options.js'
export { webSocketOptions } from './server.js'
