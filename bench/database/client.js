// An HTTP client on bare sockets, since it shares the cores with the server and the database.
import { once } from 'node:events'
import { connect } from 'node:net'

const LAST_CHUNK = '\r\n0\r\n\r\n'

function requestOf(body) {
  return Buffer.from(
    'POST /graphql HTTP/1.1\r\nhost: 127.0.0.1\r\ncontent-type: application/json\r\n' +
      `accept: application/json\r\ncontent-length: ${Buffer.byteLength(body)}\r\n\r\n${body}`,
  )
}

/** Sends requests on one connection, each after the answer to the last, until `next` has none. */
async function converse(port, next) {
  const socket = connect({ host: '127.0.0.1', port, noDelay: true })
  let missing
  let tail = ''
  const send = () => {
    const request = next()
    missing = undefined
    if (request) socket.write(request)
    else socket.end()
  }
  socket.on('connect', send).on('data', (chunk) => {
    if (missing === undefined) {
      const bodyStart = chunk.indexOf('\r\n\r\n') + 4
      const head = chunk.latin1Slice(0, bodyStart)
      if (!head.startsWith('HTTP/1.1 200')) return socket.destroy(new Error(`${chunk}`))
      missing = bodyStart + Number(/content-length: (\d+)/i.exec(head)?.[1] ?? Infinity)
    }
    if (chunk.includes('"errors":')) return socket.destroy(new Error(`${chunk}`))
    missing -= chunk.length
    tail = (tail + chunk.subarray(-LAST_CHUNK.length).latin1Slice()).slice(-LAST_CHUNK.length)
    if (missing === 0 || tail === LAST_CHUNK) send()
  })
  await once(socket, 'close')
  if (missing !== undefined || next()) throw new Error('The server closed a connection.')
}

/** Sends the bodies in turn for a time. On one connection, the `gaps` are the latencies. */
export async function load(port, bodies, { connections, seconds }) {
  const requests = bodies.map(requestOf)
  const start = performance.now()
  const times = []
  const next = () => {
    const now = performance.now()
    if (now - start < seconds * 1000) return requests[times.push(now) % requests.length]
  }
  await Promise.all(Array.from({ length: connections }, () => converse(port, next)))
  const end = performance.now()
  return {
    count: times.length,
    rate: (times.length * 1000) / (end - start),
    gaps: times.map((time, index) => (times[index + 1] ?? end) - time),
  }
}

export async function ask(port, body) {
  const headers = { 'content-type': 'application/json' }
  return (await fetch(`http://127.0.0.1:${port}/graphql`, { method: 'POST', headers, body })).json()
}
