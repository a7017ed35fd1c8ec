import fc from 'fast-check'
import { graphql } from 'graphql'
import { dateTime, executor, list, nullable } from 'graphql-twofold'
import * as t from 'io-ts'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import {
  argumentType,
  arrives,
  giving,
  resultFor,
  resultType,
  taking,
} from '../../support/probe.js'

const TEN = Date.UTC(2024, 2, 1, 10)

test('is DateTime!', () => {
  assert.equal([argumentType(dateTime), resultType(dateTime)], ['DateTime!', 'DateTime!'])
})

const accepted = {
  '2024-03-01T10:00:00Z': TEN,
  '2024-03-01T12:00:00+02:00': TEN,
  '2024-02-29T23:30:00-10:30': TEN,
  '2024-03-01T10:00:00-00:00': TEN,
  '2024-03-01 10:00:00Z': TEN,
  '2024-03-01t10:00:00z': TEN,
  '2024-03-01T10:00:00.999999999Z': TEN + 999,
  '0001-01-01T00:00:00Z': -62135596800000,
}

for (const [text, instant] of Object.entries(accepted)) {
  test(`${text} is a Date of that instant`, () =>
    arrives(dateTime, `"${text}"`, text, new Date(instant)))
}

test('digits of a fraction count down to the millisecond', async () => {
  for (let digits = 1; digits <= 9; digits++) {
    const text = `2024-03-01T10:00:00.${'123456789'.slice(0, digits)}Z`
    await arrives(dateTime, `"${text}"`, text, new Date(TEN + ([100, 120][digits - 1] ?? 123)))
  }
})

const NO_FORM = 'This is not a date and time in RFC 3339 form'
const refused = [
  ['2024-02-30T00:00:00Z', 'There is no day 2024-02-30'],
  ['2023-02-29T00:00:00Z', 'There is no day 2023-02-29'],
  ['2024-13-01T00:00:00Z', 'There is no day 2024-13-01'],
  ['2024-03-01T10:00:00', 'The time has no offset from UTC'],
  ['2024-03-01T24:00:00Z', 'There is no time 24:00:00'],
  ['2024-03-01T10:00:00+24:00', 'There is no offset +24:00'],
  ['2016-12-31T23:59:60Z', 'A Date cannot hold a leap second'],
  ['9999-12-31T23:59:59-01:00', 'In UTC this is outside the years 0000 to 9999'],
  ['01/03/2024', NO_FORM],
  ['2024-03-01', NO_FORM],
  ['2024-03-01T10:00:00.Z', NO_FORM],
  [TEN, NO_FORM],
]

for (const [v, cause] of refused) {
  test(`${v} is refused, with the cause and the expected form`, async () => {
    const { refuses } = taking({ v: dateTime })
    const form = 'Expected the form 2024-03-01T10:00:00Z or 2024-03-01T10:00:00+02:00.'
    const issues = [[['v'], `${cause}. ${form}`]]
    await refuses(`{ f(v: ${JSON.stringify(v)}) }`, issues)
    await refuses('query ($v: DateTime!) { f(v: $v) }', issues, { v })
  })
}

test('a variable given in the same process may be a Date, which is copied', async () => {
  const v = new Date(TEN)
  for (const given of await taking({ v: dateTime }).received('query ($v: DateTime!) { f(v: $v) }', {
    v,
  })) {
    assert.equal(given.v, v)
    assert.is.not(given.v, v)
  }
})

test('a result is a string before any JSON.stringify', async () => {
  const schema = giving(list(dateTime), [new Date(TEN)])
  for (const { data } of [
    await executor(schema).execute('{ f }'),
    await graphql({ schema, source: '{ f }' }),
  ]) {
    assert.is(data.f[0], '2024-03-01T10:00:00.000Z')
  }
})

test('a result that RFC 3339 cannot write is a field error', async () => {
  const kinds = { 'invalid Date': new Date(Number.NaN), Date: new Date(8e15), number: TEN }
  for (const [kind, value] of Object.entries(kinds)) {
    const { data, errors } = await resultFor(nullable(dateTime), value)
    assert.equal(data, { f: null })
    assert.is(errors[0].message, `DateTime cannot represent the ${kind} that was returned.`)
  }
})

test('decoding undoes encoding', () => {
  const range = { min: new Date('0000-01-01T00:00:00Z'), max: new Date('9999-12-31T23:59:59Z') }
  fc.assert(
    fc.property(fc.date({ ...range, noInvalidDate: true }), (date) => {
      assert.equal(dateTime.decode(dateTime.encode(date)), t.success(date))
    }),
    { seed: 1 },
  )
})

test('every instant is written as toISOString writes it', () => {
  const [min, max] = [new Date('0000-01-01T00:00:00Z'), new Date('9999-12-31T23:59:59.999Z')]
  fc.assert(
    fc.property(fc.date({ min, max, noInvalidDate: true }), (instant) =>
      assert.is(dateTime.encode(instant), instant.toISOString()),
    ),
    { seed: 1, numRuns: 2000, examples: [[min], [max]] },
  )
})

test('a subclass of Date writes itself', () => {
  class Local extends Date {
    override toISOString = () => '2024-03-01T12:00:00+02:00'
  }
  assert.is(dateTime.encode(new Local(TEN)), '2024-03-01T12:00:00+02:00')
})

test.run()
