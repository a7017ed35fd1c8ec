// Modules that drizzle-kit pull writes, and that do not run or compile as they are.
import { join } from 'node:path'
import { createClient } from '@libsql/client'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { mend } from '../../src/scaffold/mends/mend.js'
import { newDatabase } from './support/postgres.js'
import { fixture, newProject, type Project } from './support/project.js'
import { startServer } from './support/server.js'
import { sweep } from './support/sweep.js'

/** Pulls and scaffolds a database, and lets everybody write. It gives the report on one line. */
function scaffolded(project: Project, dialect: string, url: string) {
  project.pull(dialect, url)
  const original = project.read('db/schema.ts')
  const report = project.scaffold('db/schema.ts', '--out', 'api', '--mutations')
  assert.is(project.read('db/schema.ts'), original)
  project.replace('api/guards.ts', 'return false', 'return true')
  project.typeCheck('api/server.ts', '--verbatimModuleSyntax')
  return report.replace(/\s+/g, ' ')
}

for (const drizzle of ['0.45', '1.0'] as const) {
  test(`PostgreSQL with Drizzle ${drizzle}`, async () => {
    const url = await newDatabase(`stores_${drizzle.replace('.', '_')}`, 'stores.sql')
    const project = newProject({ drizzle })
    const report = scaffolded(project, 'postgresql', url)
    assert.match(report, 'A mended copy, api/tables.ts, takes its place.')
    assert.match(report, 'prismaMigrations: it belongs to a migration tool')
    assert.match(project.read('api/context.ts'), drizzle === '1.0' ? 'PgAsyncData' : 'PgDatabase')

    const server = await startServer(project, 'api/server.ts', url)
    const { createClass } = await server.data(`mutation {
      createClass(input: { email: "A@b.c", indexId: 1 }) { marks author motto index { id } }
    }`)
    assert.equal(createClass, { marks: [], author: 'postgres', motto: 'a\nb', index: { id: 1 } })
    assert.ok((await sweep(server)) > 60)
    const data = await server.data(`{
      store(id: 1) { name moods grid boss { store { id } } }
      reading(at: "2026-01-01T00:00:00Z") { city { countryRow { name } } }
      classes(where: { email: { eq: "a@B.c" } }) { totalCount }
      classMarks { items { marks } }
    }`)
    assert.equal(data, {
      store: { name: '', moods: ['OK'], grid: [[1, 2]], boss: { store: { id: 1 } } },
      reading: { city: { countryRow: { name: 'Germany' } } },
      classes: { totalCount: 1 },
      classMarks: { items: [{ marks: [] }] },
    })
    // A teacher is in auth.staff, which only drizzle-kit 1.0 pulls.
    assert.not.match(project.read('api/types/class.ts'), 'toOne(StaffType')
    await server.stop()
  })

  test(`SQLite with Drizzle ${drizzle}`, async () => {
    const project = newProject({ drizzle })
    const url = `file:${join(project.folder, 'data.db')}`
    const client = createClient({ url })
    await client.executeMultiple(fixture('parts.sql')).finally(() => client.close())
    assert.match(scaffolded(project, 'sqlite', url), 'part.madeAt is numeric, but is named like a')

    const server = await startServer(project, 'api/server.ts', url)
    assert.ok((await sweep(server)) > 20)
    const data = await server.data(`mutation {
      createPart(input: { wholeId: 1 }) { code stock inUse whole { name madeAt } }
      part(partId: 1) { update(patch: { name: "Bike" }) { name } }
    }`)
    // drizzle-kit 1.0 makes a Float of a numeric column that has a default.
    const number = drizzle === '1.0' ? Number : String
    assert.equal(data, {
      createPart: {
        code: 'NEW',
        stock: number(0),
        inUse: number(1),
        whole: { name: 'Bicycle', madeAt: '2026-01-02 03:04:05' },
      },
      part: { update: { name: 'Bike' } },
    })
    await server.stop()
  })
}

test('a module that a person wrote is left as it is', () => {
  const source = `import { foreignKey, integer, pgTable, text } from "drizzle-orm/pg-core"
import * as limits from "limits"
const { ROLE, defaults } = limits
export const users = pgTable("users", {
\trole: text().default(ROLE).notNull(),
\tname: text().default(defaults.name()),
\tmost: integer().default(limits.most),
\tleast: integer().default(Number("1")),
\ts3Key: text(),
}, (self) => [
\tforeignKey({
\t\tcolumns: [self.most],
\t\tforeignColumns: [self.least],
\t\tname: "own"
\t}),
])`
  assert.is(mend(source, new Map()), undefined)
})

test.run()
