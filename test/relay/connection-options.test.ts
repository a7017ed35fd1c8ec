import { abstractOf, fold, int, list, obj, query } from 'graphql-twofold'
import {
  arrayPage,
  connectionArgs,
  connectionOf,
  keysetPage,
  keysetPages,
} from 'graphql-twofold/relay'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { assertData, problemsOf, sdlOf } from '../support/folding.js'
import { dataOf, executors, runOurs } from '../support/results.js'

const Squared = abstractOf().fields(() => ({
  square: query(int, { resolve: ({ node }) => node ** 2 }),
}))
const keyOf = (row: number) => row

function rootOf(...connections) {
  const resolve = (_, args) => arrayPage([1, 2, 3], args, { totalCount: true })
  return obj('Root').fields(() =>
    Object.fromEntries(
      connections.map((type, index) => [
        `f${index}`,
        query(type, { args: connectionArgs, resolve }),
      ]),
    ),
  )
}

test('options add totalCount and fields of an edge, under a name', async () => {
  const create = () =>
    fold(
      rootOf(
        connectionOf(int, { name: 'Number', totalCount: true, edge: Squared }),
        connectionOf(int),
      ),
    )
  assert.match(sdlOf(create(), 'NumberConnection'), /edges: \[NumberEdge\]! .* totalCount: Int!/)
  assert.is(sdlOf(create(), 'IntEdge'), 'type IntEdge { node: Int! cursor: String! }')
  await assertData(create, '{ f0(last: 1) { totalCount edges { node square } } }', {
    f0: { totalCount: 3, edges: [{ node: 3, square: 9 }] },
  })
})

test('equal options give one type, and others under one name are a problem', () => {
  const all = [{}, { totalCount: true }, { edge: Squared }, { totalCount: true, edge: Squared }]
  for (const one of all) {
    for (const other of all) {
      const problems = problemsOf(rootOf(connectionOf(int, one), connectionOf(int, { ...other })))
      assert.is(
        problems.some((problem) => problem.includes('IntConnection')),
        one !== other,
      )
    }
  }
  assert.throws(() => connectionOf(int, { total: true }), /option connectionOf.total/)
})

test('keysetPage counts once, and only when asked', async () => {
  let counts = 0
  const type = connectionOf(int, { totalCount: true })
  const paging = (count?) =>
    query(type, { resolve: () => keysetPage({}, { key: int, load: () => [1], keyOf, count }) })
  // Like a query builder, it does its work for each `then`.
  // biome-ignore lint/suspicious/noThenProperty: it must be a thenable
  const builder = { then: (settle) => settle(++counts + 6) }
  const schema = fold(obj('Root').fields(() => ({ f: paging(() => builder), g: paging() })))
  dataOf(await runOurs(schema, '{ f { edges { node } } }'))
  assert.is(counts, 0)
  assert.equal(dataOf(await runOurs(schema, '{ f { a: totalCount b: totalCount } }')), {
    f: { a: 7, b: 7 },
  })
  assert.match(
    (await runOurs(schema, '{ g { totalCount } }')).errors[0].message,
    'has no totalCount',
  )
})

for (const [name, run] of executors) {
  test(`keysetPages gives each source of a batch its page, on ${name}`, async () => {
    const calls: unknown[] = []
    const Shelf = obj('Shelf').fields(() => ({
      books: query(connectionOf(int, { totalCount: true }), {
        args: connectionArgs,
        batch: (shelves, args) =>
          keysetPages(args, {
            key: int,
            load(range) {
              calls.push(range)
              return shelves.map(({ all }) =>
                all
                  .filter((book) => book < range.before)
                  .reverse()
                  .slice(0, range.limit),
              )
            },
            keyOf,
            count: async () => calls.push('count') && shelves.map(({ all }) => all.length),
          }),
      }),
    }))
    const shelves = [[1, 2, 3, 4], [], [2, 9]].map((all) => ({ all }))
    const schema = fold(
      obj('Root').fields(() => ({ shelves: query(list(Shelf), { resolve: () => shelves }) })),
    )
    const source = `{ shelves { books(last: 2, before: "${btoa('key:4')}") { totalCount edges { node } pageInfo { hasPreviousPage } } } }`
    assert.equal(
      dataOf(await run(schema, source)).shelves.map(({ books }) => [
        books.edges.map(({ node }) => node),
        books.totalCount,
        books.pageInfo.hasPreviousPage,
      ]),
      [
        [[2, 3], 4, true],
        [[], 0, false],
        [[2], 2, false],
      ],
    )
    assert.equal(calls, [{ after: undefined, before: 4, limit: 3, backward: true }, 'count'])
  })
}

test('keysetPages explains a load or a count of the wrong shape', () => {
  assert.throws(
    () => keysetPages({}, { key: int, load: () => [1], keyOf }),
    /an array of rows for each source/,
  )
  const [page] = keysetPages({}, { key: int, load: () => [[1]], keyOf, count: () => [] })
  assert.throws(page.totalCount, /a number for each source/)
})

test('a page that does not advance is an error, in either direction', () => {
  // As with a `Date` for a time with microseconds, the key is a little off the row.
  const rows = [1.25, 2.25, 2.75, 3.75]
  const page = (args) =>
    keysetPage(args, {
      key: int,
      load: ({ after = 0, before = 9, limit, backward }) => {
        const between = rows.filter((row) => row > after && row < before)
        return (backward ? between.reverse() : between).slice(0, limit)
      },
      keyOf: Math.round,
    })
  assert.throws(
    () => page({ first: 1, after: page({ first: 1 }).pageInfo.endCursor }),
    /would get it for ever/,
  )
  assert.throws(
    () => page({ last: 1, before: page({ last: 1 }).pageInfo.startCursor }),
    /would get it for ever/,
  )
  assert.is(page({ first: 0, after: null }).pageInfo.hasNextPage, true)
})

test('a page makes its edges when they are first read, from the rows as they were', () => {
  const rows = Array.from({ length: 100 }, (_, index) => index)
  const keyed: number[] = []
  const page = keysetPage(
    {},
    { key: int, load: () => rows, keyOf: (row) => keyed.push(row) && row },
  )
  assert.equal(keyed, [0, 99])
  rows.length = 0
  assert.is(page.edges.length, 100)
  assert.is(page.edges, page.edges)
})

test('a page can be spread, copied and changed as plain data', () => {
  const cursor = btoa('offset:0')
  const pageInfo = {
    hasPreviousPage: false,
    hasNextPage: false,
    startCursor: cursor,
    endCursor: cursor,
  }
  const plain = { edges: [{ node: 'a', cursor }], pageInfo }
  const page = () => arrayPage(['a'], {})
  for (const copy of [page(), structuredClone(page()), Object.freeze(page())])
    assert.equal(copy, plain)
  assert.is(JSON.stringify(page()), JSON.stringify(plain))
  assert.equal({ totalCount: 5, ...page() }, { totalCount: 5, ...plain })
  assert.equal({ ...arrayPage(['a'], {}, { totalCount: true }) }, { ...plain, totalCount: 1 })
  const changed = Object.assign(page(), { edges: [], totalCount: 5 })
  assert.equal([changed.edges, changed.totalCount], [[], 5])
})

test('a long key comes back whole, and so does one of very many values', () => {
  const seen: unknown[] = []
  const key = {
    is: () => true,
    encode: (value) => value,
    decode: (right) => ({ _tag: 'Right', right }),
  }
  const page = (value: unknown, after?: string) =>
    keysetPage({ after }, { key, load: (range) => seen.push(range.after?.pop()) && [value], keyOf })
  const long = 'é'.repeat(100_000)
  const after = page([long]).pageInfo.endCursor
  page(1, after)
  page(1, after)
  assert.equal(seen, [undefined, long, long])
  const many = page(Array.from({ length: 5000 }, (_, index) => ({ index }))).pageInfo.endCursor
  page(1, many)
  page(1, many)
  assert.equal(seen.slice(-2), [{ index: 4999 }, { index: 4999 }])
})

test('a forged key of very many values is not copied for each call that refuses it', () => {
  const given = new Set()
  const key = { ...int, decode: (json) => given.add(json) && int.decode(json) }
  const after = btoa(`key:[${Array(5000).fill(0)}]`)
  for (const first of [1, 2, 3]) {
    const page = () => keysetPage({ first, after }, { key, load: () => [], keyOf })
    assert.throws(page, /Expected a cursor/)
  }
  assert.is(given.size, 1)
})

test('a large key that reaches very many calls is shared at last, and cannot be changed', () => {
  const seen: unknown[] = []
  const key = { is: () => true, encode: String, decode: (right) => ({ _tag: 'Right', right }) }
  const values = Array.from({ length: 200 }, (_, index) => ({ index }))
  const after = btoa(`key:${JSON.stringify(values)}`)
  for (let call = 0; call < 50; call++)
    keysetPage({ after }, { key, load: (range) => seen.push(range.after) && [], keyOf })
  assert.is(new Set(seen).size, 5)
  assert.equal(seen.at(-1), values)
  assert.throws(() => seen.at(-1).pop(), TypeError)
  assert.throws(() => Object.assign(seen.at(-1)[0], { index: 1 }), TypeError)
})

test.run()
