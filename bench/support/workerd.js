import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { Agent, request } from 'node:http'
import workerd from 'workerd'
import { bundle, scratchFile } from './bundle.js'

/** Bundles a Worker, and gives its text and the path of a configuration that serves it on loopback. */
export function buildWorker(name, source) {
  const text = bundle(source, { conditions: ['workerd', 'worker', 'browser'] })
  scratchFile(`${name}.worker.js`, text)
  const config = `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [(name = "main", worker = (
    modules = [(name = "main.js", esModule = embed "${name}.worker.js")],
    compatibilityDate = "2026-01-01"))],
  sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")]);`
  return { text, config: scratchFile(`${name}.capnp`, config) }
}

function post(agent, port, query) {
  return new Promise((resolve, reject) => {
    const headers = { 'content-type': 'application/json', accept: 'application/json' }
    const options = { host: '127.0.0.1', port, path: '/graphql', method: 'POST', headers, agent }
    request(options, (response) => {
      const chunks = []
      response.on('data', (chunk) => chunks.push(chunk)).on('error', reject)
      response.on('end', () => {
        const body = Buffer.concat(chunks)
        if (response.statusCode === 200) resolve(body)
        else reject(new Error(`Status ${response.statusCode}: ${body}`))
      })
    })
      .on('error', reject)
      .end(JSON.stringify({ query }))
  })
}

/** Starts a Worker for as long as `use` takes. */
export async function withWorker({ config }, use) {
  const child = spawn(workerd.default, ['serve', config, '--control-fd=3'], {
    stdio: ['ignore', 'inherit', 'inherit', 'pipe'],
  })
  const exited = once(child, 'exit')
  const agent = new Agent({ keepAlive: true })
  try {
    const [message] = await Promise.race([once(child.stdio[3], 'data'), exited])
    if (!Buffer.isBuffer(message)) throw new Error(`workerd could not start ${config}.`)
    const { port } = JSON.parse(message)
    return await use({
      post: (query) => post(agent, port, query),
      megabytes: () =>
        readFileSync(`/proc/${child.pid}/status`, 'utf8').match(/VmRSS:\s+(\d+)/)[1] / 1024,
    })
  } finally {
    agent.destroy()
    child.kill('SIGKILL')
    await exited
  }
}
