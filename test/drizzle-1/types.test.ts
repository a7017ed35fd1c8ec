import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import project from '../../tsconfig.json' with { type: 'json' }
import { ROOT, typeErrors } from '../support/compiler.js'

const release = join(import.meta.dirname, 'node_modules', `drizzle-orm-${process.env.DRIZZLE}`)

const files = [
  'drizzle/types/options.ts',
  'integration/drizzle/shop/schema.ts',
  'integration/drizzle/types/catalogue.ts',
  'integration/drizzle/types/mistakes.ts',
].map((name) => join(ROOT, 'test', name))

test(`the type tests hold on drizzle-orm ${process.env.DRIZZLE}`, () => {
  const paths = {
    ...project.compilerOptions.paths,
    'drizzle-orm': [join(release, 'index.d.ts')],
    'drizzle-orm/*': [join(release, '*', 'index.d.ts'), join(release, '*.d.ts')],
  }
  assert.equal(typeErrors(files, { paths }), [])
})

test.run()
