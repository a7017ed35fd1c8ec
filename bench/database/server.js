// Serves one subject on loopback, sends its parent the port, and answers its commands.
import { once } from 'node:events'
import { mkdirSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { Session } from 'node:inspector/promises'
import { registerHooks } from 'node:module'
import { dirname } from 'node:path'

const [subject] = process.argv.slice(2)

// Pothos needs drizzle-orm 1.0. We and our tables share one copy of the stable release.
if (subject === 'ours')
  registerHooks({
    resolve: (specifier, context, next) =>
      /^drizzle-orm($|\/)/.test(specifier)
        ? next(specifier.replace('drizzle-orm', 'drizzle-orm-0'), {
            ...context,
            parentURL: import.meta.url,
          })
        : next(specifier, context),
  })

const profiler = new Session()
const COMMANDS = {
  cpuMicroseconds() {
    const { user, system } = process.cpuUsage()
    return user + system
  },
  async startProfile() {
    profiler.connect()
    await profiler.post('Profiler.enable')
    await profiler.post('Profiler.start')
  },
  async saveProfile(file) {
    const { profile } = await profiler.post('Profiler.stop')
    profiler.disconnect()
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, JSON.stringify(profile))
  },
}

const { serve } = await import(`./subjects/${subject}.js`)
const server = createServer()
// An idle connection stays, with its prepared statements, while the other subjects have their turn.
await serve(server, { connectionString: process.env.DATABASE_URL, max: 16, idleTimeoutMillis: 0 })
await once(server.listen(0, '127.0.0.1'), 'listening')

process.on('message', async ([name, value]) => process.send([await COMMANDS[name](value)]))
process.on('disconnect', () => process.exit())
process.send([server.address().port])
