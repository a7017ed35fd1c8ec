// Follows docs/existing-database.md from its text, block by block, on the film catalogue.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { ROOT, run } from '../runtimes/support/commands.js'
import { newDatabase } from './support/postgres.js'
import { newProject } from './support/project.js'
import { type Server, startServer } from './support/server.js'

const guide = readFileSync(join(ROOT, 'docs', 'existing-database.md'), 'utf8')
const SERVER = 'src/api/server.ts'

/** The reader's own sign-in, which the guide takes for granted. Here a header names the user. */
const AUTH = `import type { IncomingMessage } from 'node:http'
export async function userOf({ headers }: IncomingMessage) {
  const id = '00000000-0000-4000-8000-000000000001'
  return headers['x-user'] ? { id, isStaff: headers['x-user'] === 'staff' } : undefined
}`

function sideOf(hunk: string, otherSign: string) {
  const lines = hunk.trimEnd().split('\n')
  return lines.flatMap((line) => (line.startsWith(otherSign) ? [] : line.slice(1))).join('\n')
}

test('each step does what the guide shows', async () => {
  const DATABASE_URL = await newDatabase('guide', 'cinema.sql')
  const project = newProject()
  project.write('src/auth.ts', AUTH)
  let server: Server | undefined
  let printed = ''
  let answer: unknown

  async function stopServer() {
    if (server) assert.is(await server.stop(), 0)
    server = undefined
  }

  const steps: Record<string, (text: string) => unknown> = {
    async sh(text) {
      for (const line of text.trim().split('\n')) {
        const [, packages] = /^npm install (?:--save-dev )?(.*)/.exec(line) ?? []
        if (packages) {
          for (const given of packages.split(' ')) {
            const name = given.replace(/^path\/to\/|-[\d.]+\.tgz$|@\d+$/g, '')
            assert.ok(project.has(`node_modules/${name}`), name)
          }
        } else if (line === `npx tsx ${SERVER}`) {
          server = await startServer(project, SERVER, DATABASE_URL)
        } else {
          printed = run(project.folder, ['sh', '-c', line], {
            DATABASE_URL,
            npm_config_yes: 'false',
          })
        }
      }
    },
    text: (text) => assert.fixture(printed, text),
    typescript(text) {
      const [, path, excerpt] = /^\/\/ (\S+)\n([\s\S]*)/.exec(text) ?? []
      assert.fixture(project.read(path).slice(-excerpt.length), excerpt)
    },
    async diff(text) {
      await stopServer()
      for (const file of text.split(/^@@ /m).slice(1)) {
        const [, path, hunk] = /^(\S+)\n([\s\S]*)/.exec(file) ?? []
        project.replace(path, sideOf(hunk, '+'), sideOf(hunk, '-'))
      }
    },
    async graphql(text) {
      const [, user] = /^# Signed in as (\w+)/.exec(text) ?? []
      server ??= await startServer(project, SERVER, DATABASE_URL)
      answer = await server.ask(text, user ? { 'x-user': user } : {})
    },
    json: (text) => assert.equal(answer, JSON.parse(text)),
  }

  const blocks = [...guide.matchAll(/^```(\w+)\n([\s\S]*?)^```/gm)]
  assert.equal(
    [...new Set(blocks.map(([, language]) => language))].sort(),
    Object.keys(steps).sort(),
  )
  for (const [, language, text] of blocks) await steps[language](text)
  await stopServer()
  project.typeCheck(SERVER)
})

test.run()
