import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { bundleSuites } from './handler-suites/bundle.js'

test("webSocketOptions passes the handler's suites, with graphql-ws's client", async () => {
  const entry = join(import.meta.dirname, 'handler-suites', 'on-node.ts')
  const folder = mkdtempSync(join(tmpdir(), 'twofold-'))
  const file = join(folder, 'suites.cjs')
  writeFileSync(file, await bundleSuites(entry, { platform: 'node', format: 'cjs' }))
  const { run } = createRequire(import.meta.url)(file)
  rmSync(folder, { recursive: true })
  const { passed, failed } = await run()
  assert.equal(failed, [])
  assert.ok(passed >= 50, `${passed} passed`)
})

test.run()
