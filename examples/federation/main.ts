import { setTimeout } from 'node:timers/promises'
import { SIGNALS } from '../support/operating.js'
import { fail, reasonOf } from '../support/start.js'
import { type Service, startGateway, startSubgraphs } from './support/services.js'

const GATEWAY = process.env.GATEWAY || 'apollo'
const PORT = process.env.PORT || '4000'
const SECONDS_DOWN = 10

if (!['apollo', 'hive'].includes(GATEWAY))
  fail(`GATEWAY must be apollo or hive, and is "${GATEWAY}".`)

function log(name: string, line: string): void {
  console.log(`[${name}] ${line}`)
}

function giveUp(error: unknown): never {
  fail(reasonOf(error))
}

const running = new Map<string, Service>()
let isStopping = false

async function keepRunning(service: Service): Promise<void> {
  running.set(service.name, service)
  await service.ended
  if (isStopping) return
  log(service.name, `has ended, and starts again in ${SECONDS_DOWN} seconds`)
  await setTimeout(SECONDS_DOWN * 1000)
  const next = await service.restart()
  log(next.name, `is back, as process ${next.pid}`)
  return keepRunning(next)
}

/** The gateway goes first, since the operations that it finishes still need the subgraphs. */
async function stop(): Promise<void> {
  if (isStopping) return
  isStopping = true
  await running.get(GATEWAY)?.kill('SIGTERM')
  await Promise.all(Array.from(running.values(), (service) => service.kill('SIGTERM')))
  process.exit()
}

// Each service also ends when this process is killed.
const subgraphs = await startSubgraphs(log).catch(giveUp)
const gateway = await startGateway(GATEWAY, subgraphs, PORT, log).catch(giveUp)
for (const service of [...subgraphs, gateway]) keepRunning(service).catch(giveUp)
for (const signal of SIGNALS) process.on(signal, stop)

const curl = (query: string): string =>
  `curl ${gateway.url} -H 'content-type: application/json' --data '${JSON.stringify({ query })}'`

console.log(`The gateway (${GATEWAY}) is at ${gateway.url}
${subgraphs.map(({ name, url, pid }) => `  ${name} is at ${url}, as process ${pid}`).join('\n')}

Read from all three subgraphs, and then write to two of them:
  ${curl('{ user(id: 1) { name reviews { stars product { title pricePerStar } } } }')}
  ${curl('mutation { user(id: 1) { topUp(credits: 5) { credits } spend(credits: 15) { credits } } reviewer(id: 1) { review(sku: "mug", stars: 4) { author { name } product { title } } } }')}

Kill a subgraph's process to see the others still answer. It comes back after ${SECONDS_DOWN} seconds.`)
