import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { typeErrors } from '../support/compiler.js'

test("our servers' types fit those of their hosts", () => {
  assert.equal(typeErrors([join(import.meta.dirname, 'fixtures', 'server-types.ts')]), [])
})

test.run()
