import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { ROOT, run, tool } from './support/commands.js'
import { drizzleProject, project } from './support/projects.js'

const compilers = [
  ['5.9', join(ROOT, 'node_modules/typescript/bin/tsc')],
  ['6', tool('typescript-6/bin/tsc')],
  ['7', tool('typescript-7/bin/tsc')],
] as const

// Under nodenext the consumer is compiled as CommonJS too, against the other set of declarations.
const resolutions = [
  { moduleResolution: 'nodenext', module: 'nodenext', folders: ['consumer', 'consumer/cjs'] },
  { moduleResolution: 'bundler', module: 'esnext', folders: ['consumer'] },
]

/** The consumer's sources: the API's uses and misuses, and a library's exports. */
function copySources(folder: string) {
  cpSync(join(import.meta.dirname, 'fixtures/consumer'), folder, { recursive: true })
  cpSync(join(ROOT, 'test/http/fixtures/context.ts'), join(folder, 'handler.ts'))
  cpSync(join(ROOT, 'examples/library/catalog/src'), folder, { recursive: true })
}

test('the consumer is installed', () => {
  for (const folder of [project(), drizzleProject()]) {
    copySources(join(folder, 'consumer'))
    copySources(join(folder, 'consumer/cjs'))
    writeFileSync(join(folder, 'consumer/cjs/package.json'), '{ "type": "commonjs" }')
  }
  for (const [version, tsc] of compilers) {
    assert.match(run(project(), [process.execPath, tsc, '--version']), `Version ${version}.`)
  }
})

/** Compiles as a library does, which must write the type of each export. */
function assertEmits(folder: string, tsc: string, include: string[], options: object) {
  const compilerOptions = {
    target: 'es2022',
    types: [],
    strict: true,
    skipLibCheck: false,
    skipDefaultLibCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: 'consumer',
    outDir: 'declarations',
    ...options,
  }
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, include }))
  assert.is(run(folder, [process.execPath, tsc]), '')
}

for (const [version, tsc] of compilers) {
  for (const { folders, ...resolution } of resolutions) {
    const title = `TypeScript ${version}, ${resolution.moduleResolution}`
    for (const exact of [true, false]) {
      test(`${title}, exact optional types ${exact}`, () => {
        const include = folders.map((folder) => `${folder}/*`)
        assertEmits(project(), tsc, include, { ...resolution, exactOptionalPropertyTypes: exact })
      })
    }

    test(`${title}, with tables`, () => {
      const include = folders.map((folder) => `${folder}/drizzle/*`)
      // Drizzle's own declarations have errors.
      assertEmits(drizzleProject(), tsc, include, { ...resolution, skipLibCheck: true })
      const emitted = readFileSync(
        join(drizzleProject(), 'declarations/drizzle/tables.d.ts'),
        'utf8',
      )
      assert.match(emitted, 'import("graphql-twofold/drizzle").Filter<')
      assert.not.match(emitted, /node_modules|graphql-twofold\/dist/)
    })
  }
}

test.run()
