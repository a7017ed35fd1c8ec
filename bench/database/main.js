// Requests from HTTP to PostgreSQL and back, each subject in its own process.
import { resolve } from 'node:path'
import { interleave, mapValues, median } from '../support/measure.js'
import { ask, load } from './client.js'
import { createDatabase, withClient } from './data.js'
import { readOptions } from './options.js'
import { startRelay } from './relay.js'
import { reportGrowth, reportLatency, reportThroughput } from './report.js'
import { forEachWork } from './servers.js'

const DELAY = 2.5
/** So long that no work of a server's falls between two statements that it sends together. */
const DELAY_TO_COUNT = 25

const options = readOptions()
const { seconds, measures } = options

async function sample({ port, bodies, command }) {
  const before = await command('cpuMicroseconds')
  const { rate, count } = await load(port, bodies, { connections: 16, seconds })
  return { rate, cpu: ((await command('cpuMicroseconds')) - before) / count }
}

async function throughput(servers, rounds) {
  return mapValues(await interleave(servers, rounds, sample), (samples) => ({
    rate: median(samples.map(({ rate }) => rate)),
    cpu: median(samples.map(({ cpu }) => cpu)),
  }))
}

async function profile(servers, work) {
  for (const server of Object.values(servers)) {
    await server.command('startProfile')
    await sample(server)
    const file = resolve(options.profile, `${server.subject}-${work}.cpuprofile`)
    await server.command('saveProfile', file)
  }
}

async function latency(relay, { subject, port, bodies }, work) {
  relay.delay = DELAY
  const { gaps } = await load(port, bodies, { connections: 1, seconds: seconds / 2 })
  relay.delay = DELAY_TO_COUNT
  const { texts, ...counts } = await relay.watch(() => ask(port, bodies[0]))
  relay.delay = 0
  if (options.sql) console.log(`\n-- ${subject}, ${work}\n${texts.join(';\n')};`)
  return { milliseconds: median(gaps), ...counts }
}

const url = await createDatabase(options.data, 1)
const { rows } = await withClient(url, (client) => client.query('show server_version'))
console.log(`Servers on Node ${process.version}, PostgreSQL ${rows[0].server_version}`)

let rates
if (measures.includes('throughput') || measures.includes('growth')) {
  rates = await forEachWork(url, options, async (servers, work) => {
    const found = await throughput(servers, options.rounds)
    if (options.profile) await profile(servers, work)
    return found
  })
  reportThroughput(rates)
}

if (measures.includes('latency')) {
  await withClient(url, (client) => client.query('vacuum full analyze'))
  const relay = await startRelay(url)
  const times = await forEachWork(relay.url, options, async (servers, work) =>
    mapValues(await interleave(servers, 1, (each) => latency(relay, each, work)), ([only]) => only),
  )
  reportLatency(times, DELAY)
}

if (measures.includes('growth')) {
  const larger = await createDatabase(options.data, 10)
  reportGrowth(rates, await forEachWork(larger, options, (servers) => throughput(servers, 1)))
}
