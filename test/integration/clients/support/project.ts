import { spawn } from 'node:child_process'
import { once } from 'node:events'
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { ROOT } from '../../../../examples/support/launch.js'

/** The first that has a package gives it. Those in examples/ use the root's graphql. */
const INSTALLED = ['test/integration', '.', 'test/integration/clients'].map((at) =>
  join(ROOT, at, 'node_modules'),
)

const manifestOf = (at: string) => JSON.parse(readFileSync(join(at, 'package.json'), 'utf8'))

/** A user's project outside the checkout, which sees only the packages that it asks for. */
export function createProject() {
  const folder = mkdtempSync(join(tmpdir(), 'twofold-clients-'))
  const pathOf = (...names: string[]) => join(folder, ...names)
  const read = (name: string) => readFileSync(pathOf(name), 'utf8')

  function place(name: string) {
    mkdirSync(dirname(pathOf(name)), { recursive: true })
    return pathOf(name)
  }

  const write = (name: string, text: string) => writeFileSync(place(name), text)

  /** A copy, so that its imports find the project's packages. */
  function installLibrary() {
    for (const part of ['package.json', 'dist']) {
      cpSync(join(ROOT, part), place(`node_modules/graphql-twofold/${part}`), { recursive: true })
    }
  }

  /** Stands in for `npm install name@version`, with the version that the lock files pin. */
  function install(wanted: string) {
    if (wanted.endsWith('.tgz')) return installLibrary()
    const [name, start] = wanted.split(/(?<=.)@/)
    const source = INSTALLED.map((at) => join(at, name))
      .filter(existsSync)
      .find((at) => !start || manifestOf(at).version.startsWith(`${start}.`))
    if (!source) throw new Error(`${wanted} is not installed.`)
    const { bin = {} } = manifestOf(source)
    symlinkSync(source, place(`node_modules/${name}`))
    const commands = typeof bin === 'string' ? { [name]: bin } : bin
    for (const [command, file] of Object.entries<string>(commands)) {
      symlinkSync(join(source, file), place(`node_modules/.bin/${command}`))
    }
  }

  /** Starts shell commands in a process group of their own. */
  function start(script: string) {
    // An outer `npm test` must not lend its packages or settings, and npx must download nothing.
    const inherited = Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name))
    const PATH = process.env.PATH?.split(':')
      .filter((at) => !at.startsWith(ROOT))
      .join(':')
    const env = {
      ...Object.fromEntries(inherited),
      PATH,
      npm_config_offline: 'true',
      npm_config_yes: 'false',
    }
    const child = spawn('bash', ['-ec', script], { cwd: folder, env, detached: true })
    const output = { stdout: '', all: '' }
    child.stdout.on('data', (chunk) => {
      output.stdout += chunk
      output.all += chunk
    })
    child.stderr.on('data', (chunk) => {
      output.all += chunk
    })
    const ended = once(child, 'close').then(([code]) => ({ code, ...output }))
    return { child, ended }
  }

  /** Gives what the commands print, and fails if one of them does. */
  async function run(script: string) {
    const { code, stdout, all } = await start(script).ended
    if (code !== 0) throw new Error(`This failed:\n${script}\n${all}`)
    return stdout
  }

  let stopServer = async () => {}

  /** Replaces the running server, and waits until the new one has printed something. */
  async function serve(script: string) {
    await stopServer()
    const { child, ended } = start(script)
    const early = await Promise.race([ended, once(child.stdout, 'data').then(() => undefined)])
    if (early) throw new Error(`The server did not start:\n${early.all}`)
    stopServer = async () => {
      stopServer = async () => {}
      process.kill(-(child.pid as number))
      await ended
    }
  }

  async function remove() {
    await stopServer()
    rmSync(folder, { recursive: true })
  }

  return { pathOf, read, write, install, start, run, serve, remove }
}

export type Project = ReturnType<typeof createProject>
