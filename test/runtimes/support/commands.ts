import { type ChildProcess, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import type { Readable } from 'node:stream'

export const ROOT = join(import.meta.dirname, '..', '..', '..')

export const tool = (path: string) => join(import.meta.dirname, '..', 'node_modules', path)

// `npm test` hands this folder's settings down, and a user's empty folder has none of them.
const OURS = /^npm_config_(.*prefix|ignore_scripts|bin_links|legacy_peer_deps)$/

const ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OURS.test(name))),
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
  npm_config_prefer_offline: 'true',
  DENO_NO_UPDATE_CHECK: '1',
  // Bun's crash reports.
  DO_NOT_TRACK: '1',
  NO_COLOR: '1',
}

type Command = readonly [file: string, ...args: string[]]

/** Runs a command to its end and gives its output. A failure throws, with all that it printed. */
export function run(cwd: string, [file, ...args]: Command, env = {}) {
  const { status, error, stdout, stderr } = spawnSync(file, args, {
    cwd,
    env: { ...ENV, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    timeout: 20 * 60_000,
  })
  if (status === 0) return stdout
  throw new Error(`${file} ${args.join(' ')} failed: ${error ?? status}\n${stdout}${stderr}`)
}

async function stop(child: ChildProcess) {
  if (child.exitCode !== null || child.signalCode) return
  child.kill('SIGKILL')
  await once(child, 'exit')
}

/** Starts a server, and waits for the first line that it prints. */
export async function start(cwd: string, [file, ...args]: Command, env = {}) {
  const child = spawn(file, args, { cwd, env: { ...ENV, ...env } })
  let log = ''
  child.stderr.on('data', (text) => {
    log += text
  })
  const timer = setTimeout(() => child.kill('SIGKILL'), 120_000)
  const line = await new Promise<string>((resolve, reject) => {
    createInterface(child.stdout as Readable).once('line', resolve)
    child.once('error', reject).once('close', () => reject(new Error(`${file} ended.\n${log}`)))
  }).finally(() => clearTimeout(timer))
  return { line, stop: () => stop(child) }
}
