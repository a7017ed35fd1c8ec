// Stands between a server and PostgreSQL, to delay and to count what passes.
import { once } from 'node:events'
import { connect, createServer } from 'node:net'

const [PARSE, BIND, QUERY, COMMAND_COMPLETE] = Buffer.from('PBQC')

/** Calls `take` with the type and the body of each message. A client's first one has no type. */
function messageReader(take, { skipsFirst = false } = {}) {
  let rest = Buffer.alloc(0)
  return (chunk) => {
    rest = rest.length ? Buffer.concat([rest, chunk]) : chunk
    if (skipsFirst) [rest, skipsFirst] = [rest.subarray(rest.readInt32BE(0)), false]
    while (rest.length >= 5 && rest.length > rest.readInt32BE(1)) {
      const end = 1 + rest.readInt32BE(1)
      take(rest[0], rest.subarray(5, end))
      rest = rest.subarray(end)
    }
  }
}

/** Gives the text of each statement that a client runs, prepared or not. */
function statementReader(take) {
  const prepared = new Map()
  const read = (type, body) => {
    const [first, second] = body.toString().split('\0', 2)
    if (type === PARSE) prepared.set(first, second)
    if (type === BIND) take(prepared.get(second))
    if (type === QUERY) take(first)
  }
  return messageReader(read, { skipsFirst: true })
}

/** Writes chunks in order, each when it is due. Timers have whole milliseconds, so it polls. */
function delayedWriter(socket) {
  const queue = []
  const flush = () => {
    while (queue[0]?.due <= performance.now()) socket.write(queue.shift().chunk)
    if (queue.length) setImmediate(flush)
  }
  return (chunk, delay) => {
    if (queue.push({ chunk, due: performance.now() + delay }) === 1) flush()
  }
}

/** The relay's `delay` is the milliseconds that it adds to each round trip. */
export async function startRelay(databaseUrl) {
  const url = new URL(databaseUrl)
  const target = { host: url.hostname, port: Number(url.port), noDelay: true }
  let seen

  const server = createServer({ noDelay: true }, (client) => {
    const database = connect(target)
    const write = delayedWriter(database)
    const readStatements = statementReader((text) => seen?.texts.push(text))
    const readAnswers = messageReader((type) => {
      if (seen && type === COMMAND_COMPLETE) seen.statements++
    })
    // What is sent before an answer comes belongs to one round trip, on however many connections.
    let trip = 0
    client.on('data', (chunk) => {
      readStatements(chunk)
      if (seen) trip = seen.roundTrips + 1
      write(chunk, relay.delay)
    })
    database.on('data', (chunk) => {
      client.write(chunk)
      if (!seen) return
      seen.roundTrips = Math.max(seen.roundTrips, trip)
      readAnswers(chunk)
    })
    client.on('error', () => {}).on('close', () => database.destroy())
    database.on('error', () => {}).on('close', () => client.destroy())
  })
  await once(server.listen(0, '127.0.0.1').unref(), 'listening')
  url.port = server.address().port

  const relay = {
    url: url.href,
    delay: 0,
    /** The statements, their texts and the round trips that `work` causes. */
    async watch(work) {
      const counts = { statements: 0, roundTrips: 0, texts: [] }
      seen = counts
      await work()
      seen = undefined
      return counts
    },
  }
  return relay
}
