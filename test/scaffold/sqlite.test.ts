// Hand-written tables with awkward names, in a CommonJS project.
import { join } from 'node:path'
import { createClient } from '@libsql/client'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { fixture, newProject, type Project } from './support/project.js'
import { type Server, startServer } from './support/server.js'
import { sweep } from './support/sweep.js'

let project: Project
let report: string
let server: Server

test('the output compiles and serves', async () => {
  project = newProject({ type: 'commonjs' })
  project.write('tables.ts', fixture('odd-tables.ts'))
  report = project.scaffold('tables.ts', '--out', 'api', '--mutations')
  project.replace('api/guards.ts', 'return false', 'return true')
  project.typeCheck('api/server.ts', '--noUnusedLocals')

  const url = `file:${join(project.folder, 'data.db')}`
  const client = createClient({ url })
  await client.executeMultiple(fixture('odd-tables.sql')).finally(() => client.close())
  server = await startServer(project, 'api/server.ts', url)
  assert.ok((await sweep(server)) > 80)
})

test('each table gets one plain file name', () => {
  const names = `class context date-row device follow list name news query-row shelf table table-2fa
    user user-connection-row user-order user-role`.split(/\s+/)
  assert.equal(project.list('api/types'), names.map((name) => `${name}.ts`).sort())
})

test('the report says what is left out, with names as text', () => {
  assert.equal(report.split('\n\n')[1].split('\n  '), [
    'Left out:',
    'sessions: its primary key id looks like a secret',
    'devices.apiKey: it looks like a secret',
    "usersTable.'first name': its key is no GraphQL name. Rename the key in the table",
    String.raw`usersTable.'x\'\u{a}}); throw 1 // \u{2028}\u{1b}[2J': its key is no GraphQL name. Rename the key in the table`,
    'usersTable.avatar: its type blob has no GraphQL form',
    'usersTable.hashedPassword: it looks like a secret',
  ])
  assert.match(report, 'No mutation creates a row of devices, since it needs apiKey')
})

test('relations follow their own keys', async () => {
  const names = '{ edges { node { name } } }'
  const data = await server.data(`{
    user(id: 2) { followers ${names} followees ${names} }
    list(id: 2) { next { id } listByNext { id } }
    news(slug: "moved") { shelfRow { number } }
  }`)
  assert.equal(data, {
    user: {
      followers: { edges: [{ node: { name: 'Ann' } }, { node: { name: 'Cy' } }] },
      followees: { edges: [] },
    },
    list: { next: null, listByNext: { id: 1 } },
    news: { shelfRow: { number: 2 } },
  })
})

test('writes are kept, and undone together', async () => {
  const { user } = await server.data(`mutation { user(id: 3) {
    updateRow(patch: { update: "yes", read: true }) { update read }
    setFollowees(ids: [1]) { followees { edges { node { name } } } }
  } }`)
  assert.equal(user, {
    updateRow: { update: 'yes', read: true },
    setFollowees: { followees: { edges: [{ node: { name: 'Ann' } }] } },
  })
  const { errors } = await server.ask(`mutation {
    createShelf(input: { room: "hall", number: 1 }) { room }
    createUser(input: { name: "Ann" }) { id }
  }`)
  assert.equal(errors[0].path, ['createUser'])
  assert.equal(await server.data('{ shelves { totalCount } }'), { shelves: { totalCount: 2 } })
})

test('the server stops by itself on SIGTERM', async () => {
  assert.is(await server.stop(), 0)
})

test.run()
