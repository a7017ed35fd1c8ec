import { readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { ROOT, typeErrors } from '../../support/compiler.js'

const FILE = join(import.meta.dirname, 'types', 'messages.ts')

test('over rows, a compile error has its reason and its mend in the first 200 characters', () => {
  const errors = typeErrors([FILE])
  const expected = readFileSync(FILE, 'utf8')
    .split('\n')
    .flatMap((line, index) => {
      const [, words] = /^ *\/\/ reason: (.+)/.exec(line) ?? []
      return words ? [{ place: `${relative(ROOT, FILE)}:${index + 2}: `, words }] : []
    })
  const startAt = (place) =>
    errors.find((error) => error.startsWith(place))?.slice(place.length, place.length + 200)
  assert.ok(expected.length > 15)
  assert.equal(
    expected.filter(({ place, words }) => !startAt(place)?.includes(words)),
    [],
  )
  assert.equal(
    errors.filter((error) => !expected.some(({ place }) => error.startsWith(place))),
    [],
  )
})

test.run()
