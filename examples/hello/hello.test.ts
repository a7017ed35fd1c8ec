import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'

test('it greets the world', () => {
  const printed = execFileSync(process.execPath, ['--import', 'tsx', 'examples/hello/main.ts'], {
    cwd: join(import.meta.dirname, '..', '..'),
    encoding: 'utf8',
  })
  assert.is(printed, '{"data":{"hello":"Hello, world!"}}\n')
})

test.run()
