import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import type { Project } from './project.js'

/** Starts a server that the command wrote, on a free port. */
export async function startServer({ folder }: Project, file: string, DATABASE_URL: string) {
  const child = spawn(process.execPath, ['--import', 'tsx', file], {
    cwd: folder,
    env: { ...process.env, DATABASE_URL, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const kill = () => child.kill('SIGKILL')
  process.once('exit', kill)
  const exited = once(child, 'exit').finally(() => process.off('exit', kill))
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), exited])
  const url = /http:\S+/.exec(line)?.[0]
  if (!url) throw new Error(`${file} did not start.`)

  async function ask(query: string, headers = {}) {
    const response = await fetch(url as string, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify({ query }),
    })
    return response.json()
  }

  return {
    url,
    ask,
    /** The data of an operation that must succeed. */
    async data(query: string) {
      const { data, errors } = await ask(query)
      if (errors) throw new Error(`${query}\n${JSON.stringify(errors)}`)
      return data
    },
    /** Gives the exit code. */
    async stop() {
      child.kill('SIGTERM')
      return (await exited)[0]
    },
  }
}

export type Server = Awaited<ReturnType<typeof startServer>>
