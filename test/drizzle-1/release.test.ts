import { npmVersion } from 'drizzle-orm/version'
import { test } from 'uvu'
import * as assert from 'uvu/assert'

test('the suites run on the release that was asked for', () => {
  assert.is(npmVersion, `1.0.0-${process.env.DRIZZLE?.replace('rc', 'rc.')}`)
})

test.run()
