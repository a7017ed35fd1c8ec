import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { boundedCache } from '../../src/request/cache.js'
import { sleep } from '../support/results.js'

test('the cache lets go of an entry that is too large for it', async () => {
  const cache = boundedCache({ entries: 10, bytes: 100 })
  const value = new WeakRef({})
  cache.set('large', value.deref(), 101)
  await sleep()
  setFlagsFromString('--expose-gc')
  runInNewContext('gc')()
  assert.equal([value.deref(), cache.get('large')], [undefined, undefined])
})

test.run()
