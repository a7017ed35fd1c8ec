import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { ROOT, run, tool } from './support/commands.js'
import { snapshot } from './support/projects.js'

/** A copy of the checkout with another graphql installed. */
function checkoutWith(graphql: string) {
  const folder = snapshot(graphql)
  for (const modules of [
    'node_modules',
    'examples/node_modules',
    'test/integration/node_modules',
  ]) {
    if (existsSync(join(ROOT, modules))) run(ROOT, ['cp', '-a', modules, join(folder, modules)])
  }
  rmSync(join(folder, 'node_modules/graphql'), { recursive: true })
  run(folder, ['cp', '-a', tool(graphql), 'node_modules/graphql'])
  return folder
}

test('the limits hold on graphql 16.10, the oldest that we support', () => {
  const folder = checkoutWith('graphql-16.10')
  assert.is(run(folder, ['node', '-p', 'require("graphql").version']).trim(), '16.10.0')
  const report = run(folder, [
    'node',
    '--import',
    'tsx',
    'test/run.ts',
    'test/request/',
    'test/http/',
    '!types',
  ])
  assert.match(report, /\b[1-9]\d+ passed, 0 failed/)
})

test('the whole suite passes on Node 24 with graphql 17', () => {
  const folder = checkoutWith('graphql-17')
  const node24 = join(ROOT, '.ci/node-24')

  const script = 'process.version + " " + require("graphql").version'
  const versions = run(folder, [node24, 'node', '-p', script])
  assert.match(versions, /^v24\.\S+ 17\./)
  const report = run(folder, [node24, 'npm', 'test'])
  const [, total, passed] = /Total: +(\d+)\s+Passed: +(\d+)/.exec(report) ?? []
  assert.ok(Number(total) > 0)
  assert.is(passed, total)
  assert.match(report, /In all: [1-9]\d+ passed, 0 failed/)
})

test.run()
