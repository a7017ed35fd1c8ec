import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { newProject, type Project } from './support/project.js'

const NOTES = `import { integer, sqliteTable } from 'drizzle-orm/sqlite-core'
export const notes = sqliteTable('notes', { id: integer().primaryKey() })
`

function assertRefuses(project: Project, words: string[], ...expected: (string | RegExp)[]) {
  const before = project.list('.')
  const { status, stdout, stderr } = project.command(...words)
  assert.equal([status, stdout], [1, ''])
  for (const each of expected) assert.match(stderr, each, stderr)
  assert.not.match(stderr, /^\s+at /m)
  assert.equal(project.list('.'), before)
}

test('--help needs no peer, and the command names a missing one', () => {
  const project = newProject({ without: ['drizzle-orm'] })
  const { status, stdout } = project.command('scaffold', '--help')
  assert.is(status, 0)
  for (const option of ['<module>', '--out', '--mutations']) assert.match(stdout, option)
  assertRefuses(project, ['scaffold', 'tables.ts'], 'npm install graphql-twofold drizzle-orm\n')
})

test('wrong arguments are explained', () => {
  const project = newProject()
  assertRefuses(project, [], 'The only command is scaffold.', 'Usage:')
  assertRefuses(project, ['scaffold'], 'Name the module')
  assertRefuses(project, ['scaffold', 'a.ts', 'b.ts'], 'Name one module.')
  assertRefuses(project, ['scaffold', 'a.ts', '--force'], "Unknown option '--force'")
  assertRefuses(project, ['scaffold', 'a.ts', '--out'], '--out')
  assertRefuses(project, ['scaffold', 'a.ts'], 'There is no file a.ts.')
  assertRefuses(project, ['scaffold', 'node_modules'], 'is a folder')
})

test('a module that does not load, or has nothing to serve, is explained', () => {
  const project = newProject()
  project.write('notes.ts', NOTES)
  const modules = [
    ['export const = 1', /does not load:[\s\S]*tables\.ts:1:/],
    ["import 'no-such-driver'", /no-such-driver[\s\S]*Install what it imports/],
    ["throw new Error('DATABASE_URL is not set')", /is not set\n.*only declares tables/],
    ["import './notes.js'\nunknown('poster')", /unknown is not defined[\s\S]*customType/],
    [
      `${NOTES}export const class = sqliteTable('class', {})\nconst = 1`,
      /tables\.ts: ERROR.*\n +const = 1\n/,
    ],
    [NOTES.replace('.primaryKey()', '.references(() => gone.id)'), 'notes: gone is not defined'],
    ['export const answer = 42', 'exports no table'],
    [
      "import { int, mysqlTable } from 'drizzle-orm/mysql-core'\nexport const a = mysqlTable('a', { id: int() })",
      /a: .*MySQL/,
    ],
    [
      `${NOTES}import { pgTable, text } from 'drizzle-orm/pg-core'\nexport const b = pgTable('b', { c: text() })`,
      'both PostgreSQL and SQLite',
    ],
  ] as const
  for (const [source, expected] of modules) {
    project.write('tables.ts', source)
    assertRefuses(project, ['scaffold', 'tables.ts'], expected)
  }
})

test('without tsx, JavaScript loads, and TypeScript that Node cannot run asks for it', () => {
  const project = newProject({ without: ['tsx', '@libsql'] })
  project.write('tables.ts', `${NOTES}enum Unerasable { Yes }`)
  assertRefuses(project, ['scaffold', 'tables.ts'], 'npm install --save-dev tsx')
  project.write('plain.js', NOTES)
  assert.match(project.scaffold('plain.js'), 'npm install @libsql/client tsx\n')
})

test('it overwrites nothing, and then writes nothing', () => {
  const project = newProject()
  project.write('tables.ts', NOTES)
  project.write('api/types/note.ts', 'mine')
  symlinkSync(join(project.folder, 'elsewhere.ts'), join(project.folder, 'api/server.ts'))
  const words = ['scaffold', 'tables.ts', '--out']
  assertRefuses(project, [...words, 'api'], 'api/types/note.ts', 'api/server.ts')
  assert.equal(project.list('api'), ['server.ts', 'types'])
  assert.is(project.read('api/types/note.ts'), 'mine')
  assertRefuses(project, [...words, 'tables.ts'], 'Cannot write into tables.ts')
})

test('it follows imports and aliases, ends though the module keeps running, and adds no writes', () => {
  const project = newProject()
  project.write('tsconfig.json', '{ "compilerOptions": { "paths": { "@/*": ["./db/*"] } } }')
  project.write('db/notes.ts', NOTES)
  project.write('db/index.ts', "export * from '@/notes'\nsetInterval(() => {}, 1000)")
  project.scaffold('db/index.ts')
  assert.equal(project.list('src/api'), ['context.ts', 'schema.ts', 'server.ts', 'types'])
  const file = project.read('src/api/types/note.ts')
  assert.match(file, "import { notes } from '../../../db/index.js'")
  assert.not.match(file, 'mutation')
})

test.run()
