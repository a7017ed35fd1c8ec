// Stands in for graphql-twofold/http, so that its suites run on `createListener`. LISTENER_HOST
// names a module that hosts the listener, and the default is node:http on a real socket.
import { createListener } from '../../src/node/index.js'

export * from '../../src/http/index.js'

const ID = 'x-test-exchange'
const TRANSPORT_HEADERS = ['connection', 'date', 'content-length', 'transfer-encoding', ':status']
const exchanges = new Map()
let count = 0

const { host } = await import(process.env.LISTENER_HOST ?? './hosts/http.js')
const send = await host((request, response) =>
  exchanges.get(request.headers[ID]).listener(request, response),
)

export function createHandler(schema, options = {}) {
  const { context, onError, requestId } = options
  // The suites expect their own `Request` and arguments back.
  const originOf = (request) => exchanges.get(request.headers[ID]).origin
  const adapted = (option) => (request) =>
    option(originOf(request).request, ...originOf(request).runtime)
  const listener = createListener(schema, {
    ...options,
    ...(typeof context === 'function' && { context: adapted(context) }),
    ...(typeof requestId === 'function' && { requestId: adapted(requestId) }),
    ...(typeof onError === 'function' && {
      onError: (error, origin) => onError(error, { ...origin, ...originOf(origin.request) }),
    }),
  })

  return async (request: Request, ...runtime) => {
    const id = `${count++}`
    exchanges.set(id, { listener, origin: { request, runtime } })
    const { pathname, search } = new URL(request.url)
    const { status, headers, body } = await send(request, pathname + search, {
      ...Object.fromEntries(request.headers),
      [ID]: id,
    })
    const received = new Headers()
    for (const [name, values] of Object.entries(headers)) {
      if (TRANSPORT_HEADERS.includes(name)) continue
      for (const value of [values].flat()) received.append(name, value)
    }
    return new Response(status === 204 ? null : body, { status, headers: received })
  }
}
