import { cpSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { ROOT, run, tool } from './support/commands.js'
import { project } from './support/projects.js'

const compilers = [
  ['5.9', join(ROOT, 'node_modules/typescript/bin/tsc')],
  ['6', tool('typescript-6/bin/tsc')],
  ['7', tool('typescript-7/bin/tsc')],
] as const

// Under nodenext the consumer is compiled as CommonJS too, against the other set of declarations.
const resolutions = [
  { moduleResolution: 'nodenext', module: 'nodenext', include: ['consumer/*', 'consumer/cjs/*'] },
  { moduleResolution: 'bundler', module: 'esnext', include: ['consumer/*'] },
]

/** The consumer's sources: the API's uses and misuses, and a library's exports. */
function copySources(folder: string) {
  cpSync(join(import.meta.dirname, 'fixtures/consumer'), folder, { recursive: true })
  cpSync(join(ROOT, 'test/http/fixtures/context.ts'), join(folder, 'handler.ts'))
  cpSync(join(ROOT, 'examples/library/catalog/src'), folder, { recursive: true })
}

test('the consumer is installed', () => {
  copySources(join(project(), 'consumer'))
  copySources(join(project(), 'consumer/cjs'))
  writeFileSync(join(project(), 'consumer/cjs/package.json'), '{ "type": "commonjs" }')
  for (const [version, tsc] of compilers) {
    assert.match(run(project(), [process.execPath, tsc, '--version']), `Version ${version}.`)
  }
})

for (const [version, tsc] of compilers) {
  for (const { include, ...resolution } of resolutions) {
    for (const exact of [true, false]) {
      test(`TypeScript ${version}, ${resolution.moduleResolution}, exact optional types ${exact}`, () => {
        const compilerOptions = {
          ...resolution,
          exactOptionalPropertyTypes: exact,
          target: 'es2022',
          types: [],
          strict: true,
          skipLibCheck: false,
          skipDefaultLibCheck: true,
          declaration: true,
          emitDeclarationOnly: true,
          rootDir: 'consumer',
          outDir: 'declarations',
        }
        writeFileSync(
          join(project(), 'tsconfig.json'),
          JSON.stringify({ compilerOptions, include }),
        )
        assert.is(run(project(), [process.execPath, tsc]), '')
      })
    }
  }
}

test.run()
