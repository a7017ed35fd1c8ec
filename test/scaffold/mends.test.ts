// Modules that drizzle-kit pull writes, and that do not run or compile as they are.
import { join } from 'node:path'
import { createClient } from '@libsql/client'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { newDatabase } from './support/postgres.js'
import { newProject } from './support/project.js'
import { startServer } from './support/server.js'
import { sweep } from './support/sweep.js'

test('on PostgreSQL: unknown types, empty defaults and keys in a circle', async () => {
  const url = await newDatabase('stores', 'stores.sql')
  const project = newProject()
  project.pull('postgresql', url)
  const original = project.read('db/schema.ts')
  const report = project.scaffold('db/schema.ts', '--out', 'api', '--mutations')
  assert.match(
    report.replace(/\s+/g, ' '),
    /unknown\(…\), and broken empty defaults, and keys in a circle/,
  )
  assert.is(project.read('db/schema.ts'), original)
  project.typeCheck('api/server.ts')

  const server = await startServer(project, 'api/server.ts', url)
  assert.ok((await sweep(server)) > 30)
  const data = await server.data(`{
    store(id: 1) { name moods grid boss { store { id } } }
    reading(at: "2026-01-01T00:00:00Z") { city { countryRow { name } } }
  }`)
  assert.equal(data, {
    store: { name: '', moods: ['OK'], grid: [[1, 2]], boss: { store: { id: 1 } } },
    reading: { city: { countryRow: { name: 'Germany' } } },
  })
  await server.stop()
})

test('on SQLite: a missing import, and a key to its own table', async () => {
  const project = newProject()
  const url = `file:${join(project.folder, 'data.db')}`
  const client = createClient({ url })
  await client.executeMultiple(`
    create table Part (PartId integer primary key, Name nvarchar(20), WholeId integer references Part (PartId));
    insert into Part values (1, 'Bicycle', null), (2, 'Wheel', 1);`)
  client.close()
  project.pull('sqlite', url)
  assert.match(project.scaffold('db/schema.ts', '--out', 'api'), 'a missing import')

  const server = await startServer(project, 'api/server.ts', url)
  assert.equal(await server.data('{ part(partId: 2) { whole { name } } }'), {
    part: { whole: { name: 'Bicycle' } },
  })
  await server.stop()
})

test.run()
