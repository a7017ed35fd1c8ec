import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { typeErrors } from '../support/compiler.js'

test("context is required when the schema needs one, and types the runtime's arguments", () => {
  assert.equal(typeErrors([join(import.meta.dirname, 'fixtures', 'context.ts')]), [])
})

test.run()
