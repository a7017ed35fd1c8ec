// Work that a result does not show.
import { right } from 'fp-ts/lib/Either.js'
import {
  eitherOf,
  executor,
  fold,
  int,
  interfaceOf,
  json,
  list,
  mutation,
  nullable,
  obj,
  query,
} from 'graphql-twofold'
import * as t from 'io-ts'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { watchingRejections } from '../execute/rejections.js'
import { dataOf } from '../support/results.js'

const pair = [{ __typename: 'A' }, { __typename: 'B' }]
const Item = interfaceOf('Item').fields(() => ({
  n: query(int, { resolve: () => 1 }),
  related: query(list(Item), { resolve: () => pair }),
}))
const [A, B] = ['A', 'B'].map((name) =>
  obj(name)
    .implements(Item)
    .fields(() => ({})),
)
const Either = eitherOf('Either', A, B)

function apiOf(fields) {
  const schema = fold(
    obj('Root').fields(() => fields),
    { types: [A, B] },
  )
  return executor(schema, { limits: { resultValues: 1_000_000 } })
}
const items = apiOf({ related: query(list(Item), { resolve: () => pair }) })
const limitOf = ({ errors }) => errors?.[0].extensions.limit

test('a selection is planned once for each type, however many paths lead to it', async () => {
  const skipped = Array.from({ length: 2000 }, (_, index) => `a${index}: n @skip(if: true)`).join(
    ' ',
  )
  dataOf(await items.execute(`{ ${'related { '.repeat(12)} n ${skipped} ${'}'.repeat(12)} }`))
})

test('results that their scalar refuses end the operation past 25,000', async () => {
  const wrong = (length: number) =>
    apiOf({ all: query(list(nullable(int)), { resolve: () => Array(length).fill('text') }) })
  assert.is((await wrong(24_000).execute('{ all }')).data.all.length, 24_000)
  assert.is(limitOf(await wrong(26_000).execute('{ all }')), 'resultValues')
})

test('planning that cannot be shared is refused', async () => {
  const types = Array.from({ length: 100 }, (_, index) =>
    obj(`T${index}`)
      .implements(Item)
      .fields(() => ({})),
  )
  const all = query(list(Item), { resolve: () => types.map(({ name }) => ({ __typename: name })) })
  const api = executor(
    fold(
      obj('Root').fields(() => ({ all })),
      { types },
    ),
    { limits: { resultValues: 1000 } },
  )
  const skipped = Array.from({ length: 2000 }, (_, index) => `a${index}: n @skip(if: true)`).join(
    ' ',
  )
  assert.is(limitOf(await api.execute(`{ all { n ${skipped} } }`)), 'resultValues')
})

function* endless(item) {
  for (;;) yield item
}

test('an endless list is refused, whatever must be done to its items', async () => {
  const api = apiOf({
    eithers: query(list(Either), { resolve: () => endless(right({})) }),
    records: query(list(t.record(t.string, json)), { resolve: () => endless({}) }),
    writes: mutation(list(int), { resolve: () => endless(1) }),
  })
  for (const source of ['{ eithers { __typename } }', '{ records }', 'mutation { writes }']) {
    assert.is(limitOf(await api.execute(source)), 'resultValues')
  }
})

test('an iterator that throws after a rejected promise leaves nothing unhandled', async () => {
  function* resolve() {
    yield Promise.reject(new Error('Rejected.'))
    throw new Error('Thrown.')
  }
  const api = apiOf({
    eithers: query(nullable(list(Either)), { resolve }),
    writes: mutation(nullable(list(int)), { resolve }),
  })
  for (const source of ['{ eithers { __typename } }', 'mutation { writes }']) {
    const { result, unhandled } = await watchingRejections(() => api.execute(source))
    assert.equal([result.errors[0].message, unhandled], ['Thrown.', []])
  }
})

test.run()
