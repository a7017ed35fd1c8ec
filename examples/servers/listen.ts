import { createServer, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { answerHealthCheck, stopOnSignal } from '../support/operating.js'

export const HOST = '127.0.0.1'

export const PORT = Number(process.env.PORT || 4000)

export function listen(app: RequestListener): void {
  const server = createServer((request, response) => {
    if (!answerHealthCheck(request, response)) app(request, response)
  })
  stopOnSignal(server, app)
  server.listen(PORT, HOST, () => {
    console.log(`Serving http://${HOST}:${(server.address() as AddressInfo).port}/graphql`)
  })
}
