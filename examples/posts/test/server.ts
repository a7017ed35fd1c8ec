import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { FormattedExecutionResult } from 'graphql'

export const ROOT = join(import.meta.dirname, '..', '..', '..')

export type Server = Awaited<ReturnType<ReturnType<typeof workspace>['start']>>

/** A temporary folder for database files, and the servers that use them. */
export function workspace() {
  const folder = mkdtempSync(join(tmpdir(), 'twofold-posts-'))
  const stops: (() => Promise<void>)[] = []

  function launch(file: string, port: string) {
    const child = spawn(process.execPath, ['--import', 'tsx', 'examples/posts/main.ts'], {
      cwd: ROOT,
      env: { ...process.env, PORT: port, POSTS_DB: join(folder, file), LOG_SQL: '1' },
    })
    const output = { stdout: '', stderr: '' }
    for (const name of ['stdout', 'stderr'] as const) {
      child[name].on('data', (chunk) => {
        output[name] += chunk
      })
    }
    const closed = once(child, 'close')
    async function stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal)
      await closed
    }
    stops.push(stop)
    /** Waits until the server has printed `text` past the place `from`, or has ended. */
    async function printed(text: string, from = 0) {
      while (!output.stdout.includes(text, from)) {
        const more = once(child.stdout, 'data').then(() => true)
        if (!(await Promise.race([more, closed.then(() => false)]))) return false
      }
      return true
    }
    return { child, output, printed, stop }
  }

  async function start(file: string) {
    const { output, printed, stop } = launch(file, '0')
    if (!(await printed('curl'))) throw new Error(output.stderr)
    const url = /http:\S+/.exec(output.stdout)?.[0] as string

    async function send(query: string, user?: number | string, variables?: object) {
      const response = await fetch(url, {
        method: 'POST',
        headers: { 'content-type': 'application/json', ...(user && { 'x-user': `${user}` }) },
        body: JSON.stringify({ query, variables }),
      })
      return (await response.json()) as FormattedExecutionResult
    }

    /** The SQL that `action` causes: what is logged between two statements of known text. */
    async function statementsOf(action: () => Promise<unknown>) {
      const mark = async () => {
        const from = output.stdout.length
        await send('{ postCount }')
        await printed('count(*) AS count FROM posts\n', from)
        return output.stdout.length
      }
      const from = await mark()
      await action()
      const to = await mark()
      return output.stdout.slice(from, to).trim().split('\n').slice(0, -1)
    }

    return { url, banner: output.stdout, send, statementsOf, stop }
  }

  /** What a server that must not start says, and its exit code. */
  async function refusal(file: string, port = '0') {
    const { child, output, printed } = launch(file, port)
    if (await printed('curl')) throw new Error('The server started.')
    return { code: child.exitCode, message: output.stderr.trim() }
  }

  async function remove() {
    await Promise.all(stops.map((stop) => stop()))
    rmSync(folder, { recursive: true })
  }

  return { folder, start, refusal, remove }
}
