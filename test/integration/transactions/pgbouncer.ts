// Debian's PgBouncer on loopback, in front of the tests' PostgreSQL.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chownSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { type AddressInfo, createServer } from 'node:net'
import { join } from 'node:path'

async function freePort() {
  const server = createServer()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address() as AddressInfo
  await new Promise((resolve) => server.close(resolve))
  return port
}

/** It refuses to run as root. */
function owner() {
  if (process.getuid() !== 0) return {}
  const idOf = (flag) => Number(execFileSync('id', [flag, 'postgres']))
  return { uid: idOf('-u'), gid: idOf('-g') }
}

/** In transaction mode, with two connections to the server, so that clients take each other's. */
export async function startPgBouncer() {
  const target = new URL(process.env.DATABASE_URL)
  const port = await freePort()
  const folder = mkdtempSync('/tmp/twofold-pgbouncer.')
  const { uid, gid } = owner()
  if (uid) chownSync(folder, uid, gid)
  writeFileSync(join(folder, 'users'), `"${target.username}" "${target.password}"\n`)
  writeFileSync(
    join(folder, 'pgbouncer.ini'),
    `[databases]
* = host=${target.hostname} port=${target.port}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = ${join(folder, 'users')}
pool_mode = transaction
default_pool_size = 2
log_connections = 0
log_disconnections = 0
`,
  )
  const child = spawn(process.env.PGBOUNCER, ['pgbouncer.ini'], { cwd: folder, uid, gid })
  const exited = once(child, 'exit')
  await new Promise<void>((resolve, reject) => {
    let log = ''
    child.stderr.on('data', (text) => {
      log += text
      if (log.includes('process up')) resolve()
    })
    exited.then(() => reject(new Error(log)), reject)
  })
  async function close() {
    child.kill('SIGKILL')
    await exited
    rmSync(folder, { recursive: true })
  }
  return { url: Object.assign(new URL(target), { port: `${port}` }).href, close }
}
