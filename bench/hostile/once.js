// Sends one case to a new server, and prints what its slowest request cost.
import { setTimeout as sleep } from 'node:timers/promises'
import { now } from './clock.js'
import { GROUPS } from './groups.js'

const [group, name] = process.argv.slice(2)
const { transport, load } = GROUPS[group]
const { schema, CASES, context, millisecondsInDatabase = () => 0 } = await load()
const ask = transport(schema, { context: () => context, onError() {} })

function heap() {
  globalThis.gc()
  return process.memoryUsage().heapUsed
}

function outcomeOf(head) {
  const limit = /"limit":"(\w+)"/.exec(head)?.[1]
  return limit ?? (/"errors":|"type":"error"/.test(head) ? 'errors' : 'data')
}

async function send(body) {
  const [start, databaseAtStart] = [now(), millisecondsInDatabase()]
  const read = await ask(body)
  const inDatabase = millisecondsInDatabase() - databaseAtStart
  const milliseconds = now() - start - inDatabase
  const bytes = await read()
  const head = bytes.subarray(0, 4000).toString()
  if (process.env.SHOW) console.error(head.slice(0, 300))
  const sizes = { sent: Buffer.byteLength(body), received: bytes.length }
  return { milliseconds, inDatabase, outcome: outcomeOf(head), ...sizes }
}

const bodies = CASES[name]().map((body) => (typeof body === 'string' ? body : JSON.stringify(body)))
const before = heap()
const costs = []
for (const body of bodies) {
  costs.push(await send(body))
  await sleep()
}
const [slowest] = costs.sort((one, other) => other.milliseconds - one.milliseconds)
console.log(JSON.stringify({ ...slowest, kept: heap() - before }))
// The server, and so its cache, is still in use when the heap is read.
await send('{ "query": "{ __typename }" }')
