import { overHttp, overSocket } from './transports.js'

/** `load` gives a `schema`, and `CASES`: for each name, a function that gives the bodies to send. */
export const GROUPS = {
  HTTP: { transport: overHttp, load: () => import('./posts.js') },
  Socket: { transport: overSocket, load: () => import('./sockets.js') },
  Tables: { transport: overHttp, load: () => import('./tables.js') },
}
