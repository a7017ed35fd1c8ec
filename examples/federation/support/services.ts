import { fork } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import type { Readable } from 'node:stream'

export const SUBGRAPHS = ['accounts', 'reviews', 'products'] as const

export interface Service {
  readonly name: string
  readonly url: string
  readonly pid: number | undefined
  readonly ended: Promise<unknown>
  /** With `SIGTERM`, it first finishes what is running. */
  kill(signal?: NodeJS.Signals): Promise<unknown>
  /** Starts it again at the same address, once it has ended. */
  restart(): Promise<Service>
}

/** Gets each line that a service prints. */
export type Log = (name: string, line: string) => void

/** Runs a file of this example in a process of its own, and waits until it listens. */
async function startService(
  folder: string,
  name: string,
  env: NodeJS.ProcessEnv,
  log: Log,
): Promise<Service> {
  const child = fork(join(import.meta.dirname, '..', folder, `${name}.ts`), {
    execArgv: ['--import', 'tsx'],
    env: { ...process.env, ...env },
    // Ctrl-C then reaches only main.ts, which stops the services in the right order.
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  })
  for (const input of [child.stdout, child.stderr] as Readable[]) {
    createInterface({ input }).on('line', (line) => log(name, line))
  }
  const ended = once(child, 'close')
  const [url] = await Promise.race([once(child, 'message'), ended])
  if (typeof url !== 'string') throw new Error(`The service ${name} did not start.`)
  return {
    name,
    url,
    pid: child.pid,
    ended,
    kill(signal = 'SIGKILL') {
      child.kill(signal)
      return ended
    },
    restart: () => startService(folder, name, { ...env, PORT: new URL(url).port }, log),
  }
}

export function startSubgraphs(log: Log): Promise<Service[]> {
  return Promise.all(SUBGRAPHS.map((name) => startService('subgraphs', name, { PORT: '0' }, log)))
}

export function startGateway(
  name: string,
  subgraphs: readonly Service[],
  port: string,
  log: Log,
): Promise<Service> {
  const urls = JSON.stringify(Object.fromEntries(subgraphs.map(({ name, url }) => [name, url])))
  return startService('gateways', name, { PORT: port, SUBGRAPH_URLS: urls }, log)
}
