import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { ROOT, typeErrors } from '../../support/compiler.js'

// One program for all, since the compiler takes seconds to start.
const files = [
  join(import.meta.dirname, 'shop', 'schema.ts'),
  join(import.meta.dirname, 'types', 'mistakes.ts'),
  join(import.meta.dirname, 'types', 'catalogue.ts'),
  join(ROOT, 'test', 'drizzle', 'types', 'options.ts'),
  join(ROOT, 'test', 'relay', 'types', 'options.ts'),
  join(ROOT, 'test', 'codecs', 'derived', 'types.ts'),
]

test('the shop compiles with no cast, and mistakes in tables, pages and inputs do not', () => {
  assert.equal(typeErrors(files), [])
})

test.run()
