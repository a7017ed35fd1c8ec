// Runs docs/testing.md under Vitest, in a project that has the built package in its node_modules.
// A linked package would not do: Vitest transforms one, and then loads graphql only once.
import { spawnSync } from 'node:child_process'
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'tsup'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import builds from '../../tsup.config.js'
import { ROOT, typeErrors } from '../support/compiler.js'
import { filesOfPage } from '../support/page-files.js'

const here = import.meta.dirname
const files = filesOfPage('testing.md')

let project: string

/** Runs the page's tests and one fixture, and gives how many passed. */
function passedWith(fixture: string, pageFiles: typeof files) {
  for (const { name, code } of pageFiles) writeFileSync(join(project, name), code)
  cpSync(join(here, 'fixtures', fixture), join(project, 'fixture.test.ts'))
  const vitest = join(here, 'node_modules', 'vitest', 'vitest.mjs')
  const command = [
    vitest,
    'run',
    '--update',
    '--reporter=json',
    '--outputFile=report.json',
    '--reporter=dot',
  ]
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: project })
  assert.is(status, 0, `${stdout}${stderr}`)
  return JSON.parse(readFileSync(join(project, 'report.json'), 'utf8')).numPassedTests
}

test.before(() => {
  project = mkdtempSync(join(here, '.project-'))
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }')
})

test.after(() => rmSync(project, { recursive: true }))

test('the package builds', async () => {
  const installed = join(project, 'node_modules', 'graphql-twofold')
  const outDir = join(installed, 'dist')
  await build({ ...builds[0], config: false, format: 'esm', dts: false, silent: true, outDir })
  cpSync(join(ROOT, 'package.json'), join(installed, 'package.json'))
})

test('the samples pass with no configuration, where graphql is loaded twice', () => {
  const unconfigured = files.filter(({ name }) => name !== 'vitest.config.ts')
  assert.is(passedWith('two-copies.ts', unconfigured), 5 + 2)
  assert.match(readFileSync(join(project, 'schema.graphql'), 'utf8'), 'add(n: Int!): Int!')
})

test("and with the page's configuration, where it is loaded once", () => {
  assert.is(passedWith('one-copy.ts', files), 5 + 1)
})

test('the samples compile', () => {
  const paths = files.map(({ name }) => join(project, name))
  assert.equal(typeErrors(paths, { exactOptionalPropertyTypes: false }), [])
})

test.run()
