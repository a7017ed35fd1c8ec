// Selections that have run often enough to get a chain, beside those that have not.
import assert from 'node:assert/strict'
import { execute as executeByGraphQL, GraphQLID, parse, versionInfo } from 'graphql'
import {
  boolean,
  execute,
  executor,
  float,
  fold,
  guardOf,
  id,
  int,
  list,
  nullable,
  obj,
  optional,
  query,
  string,
  unionOf,
} from 'graphql-twofold'
import { test } from 'uvu'
import { borrow } from '../../src/execute/run/hot/pool.js'
import { asJson } from '../support/results.js'
import { diceOf } from './random/dice.js'
import { watchingRejections } from './rejections.js'

class Row {}
class Other {}
const passing = (next) => next()

function schemaOf() {
  const RowType = obj('Row', Row).fields(() => ({
    id: query(id),
    text: query(nullable(string)),
    count: query(int),
    ratio: query(nullable(float)),
    flag: query(nullable(boolean)),
    child: query(nullable(RowType)),
    either: query(nullable(Either)),
    plus: query(nullable(int), { args: { by: optional(int) }, middleware: [passing] }),
    pair: query(nullable(string), {
      args: { a: int, b: list(int) },
      resolve: (_, args) => JSON.stringify(args),
    }),
    path: guardOf(() => ({})).query(string, {
      resolve: (_, __, { info }) => `${info.path.prev.key}`,
    }),
    twice: query(nullable(int), { args: { n: int }, resolve: (_, args) => (args.n *= 2) }),
  }))
  const Either = unionOf('Either', () => [
    RowType,
    obj('Other', Other).fields(() => ({ count: query(int) })),
  ])
  return fold(obj('Root').fields(() => ({ rows: query(list(RowType)) })))
}

const ODD = [
  () => null,
  () => 2.5,
  () => '7',
  () => ({}),
  () => new Error('returned'),
  () => assert.fail('thrown'),
  () => Promise.resolve(3),
  () => Promise.reject(new Error('rejected')),
  () => () => 4,
  // biome-ignore lint/suspicious/noThenProperty: it is a thenable on purpose.
  () => ({ then: (resolve) => Promise.resolve(null).then(resolve) }),
]

function rowOf(dice, oddness, depth = 1) {
  const row = Object.assign(dice.chance(0.3) ? new Other() : new Row(), {
    id: 'a',
    text: 'b',
    count: 1,
    ratio: 0.5,
    flag: true,
    child: depth ? rowOf(dice, oddness, 0) : null,
    either: depth ? rowOf(dice, oddness, 0) : null,
    plus: ({ by = 0 }) => by + 1,
  })
  for (const key of Object.keys(row))
    if (dice.chance(oddness)) Object.defineProperty(row, key, { get: dice.pick(ODD) })
  return row
}

const rowsOf = (seed, oddness, length = 2500) => {
  const dice = diceOf(seed)
  return Array.from({ length }, () => rowOf(dice, oddness))
}

const document = parse(`query ($n: Int!, $absent: Int) { rows {
  __typename id text again: text count ratio flag path twice(n: $n) pair(a: 1, b: [$n])
  a: plus(by: $n) b: plus(by: 2) c: plus(by: $absent)
  child { id count flag }
  either { __typename ... on Row { text } ... on Other { count } }
} }`)

/** Runs a hot plan, which must give what a new plan gives, and the data of graphql-js. */
async function same(args) {
  const by = (run, more = {}) =>
    watchingRejections(async () => asJson(await run({ ...args, ...more })))
  const theirs = await by(executeByGraphQL)
  const cold = await by(execute, { document: parse(document.loc.source.body) })
  const ours = await by(execute)
  assert.deepEqual(ours, { result: cold.result, unhandled: [] })
  assert.equal(JSON.stringify(ours.result.data), JSON.stringify(theirs.result.data))
  return ours.result
}

function hot() {
  const args = { schema: schemaOf(), document, variableValues: { n: 3 } }
  const rootValue = { rows: rowsOf(0, 0, 8000) }
  assert.equal(execute({ ...args, rootValue }).errors, undefined)
  return { ...args, rootValue: { rows: rowsOf(0, 0, 3) } }
}

/** The source of a getter's caller: a chain's literal, or the general loop. */
function readsByChain(args) {
  let stack = ''
  const row = Object.defineProperty(rowOf(diceOf(0), 0), 'text', {
    get: () => (stack = new Error().stack),
  })
  execute({ ...args, rootValue: { rows: [row] } })
  return stack.split('\n')[2].includes('literals')
}

const args = hot()

test('a hot selection gives the same results, for odd values and failures too', async () => {
  assert.ok(readsByChain(args))
  for (let seed = 1; seed <= 12; seed++) {
    const { errors } = await same({
      ...args,
      variableValues: { n: seed },
      rootValue: { rows: rowsOf(seed, 0.02 * seed, 60) },
    })
    assert.ok(errors.length)
  }
})

test('a hot method gets its own arguments and ctx, and may be a property on another row', async () => {
  const Item = obj('Item').fields(() => ({ a: query(nullable(string)), b: query(nullable(Item)) }))
  const schema = fold(obj('Root').fields(() => ({ items: query(list(Item)) })))
  const usual = {
    a(args, { info }) {
      args.calls = (args.calls ?? 0) + 1
      return `${args.calls} ${info.path.prev.key} ${this === usual}`
    },
    b: async () => usual,
  }
  const methods = { schema, document: parse('{ items { a b { a } } }') }
  await execute({ ...methods, rootValue: { items: new Array(2500).fill(usual) } })
  const odd = ODD.flatMap((make) => [
    { a: make, b: make },
    Object.defineProperties({}, { a: { get: make }, b: { get: make } }),
  ])
  const rootValue = { items: [usual, { a: 'plain', b: usual }, ...odd, usual] }
  const ours = asJson(await execute({ ...methods, rootValue }))
  assert.deepEqual(ours, asJson(await executeByGraphQL({ ...methods, rootValue })))
  assert.deepEqual(ours.data.items[0], { a: '1 0 true', b: { a: '1 b true' } })
})

test('it counts values and characters as the loop does', () => {
  const source = '{ rows { id text __typename } }'
  const rootValue = { rows: rowsOf(0, 0, 5000) }
  for (const [limit, exact] of [
    ['resultValues', 1 + 5000 * 4],
    ['resultLength', 4 + 5000 * (16 + 5)],
  ]) {
    const errorsAt = (most) =>
      executor(args.schema, { limits: { [limit]: most } }).executeSync(source, { rootValue }).errors
    assert.equal(errorsAt(exact), undefined)
    assert.equal(errorsAt(exact - 1)[0].extensions.limit, limit)
  }
})

test('a resolver, an isTypeOf or a serializer that is replaced later holds', async () => {
  const type = args.schema.getType('Row')
  const serializer = versionInfo.major > 16 ? 'coerceOutputValue' : 'serialize'
  for (const [part, key, replacement] of [
    [type.getFields().text, 'resolve', () => 'new'],
    [type.getFields().plus, 'resolve', () => 99],
    [type, 'isTypeOf', () => false],
    [GraphQLID, serializer, (value) => `<${value}>`],
  ]) {
    const before = await same(args)
    const original = part[key]
    part[key] = replacement
    const after = await same(args).finally(() => {
      part[key] = original
    })
    assert.notDeepEqual(after, before)
  }
})

test('another plan of the same selection shares its chain, and an empty pool changes no result', async () => {
  while (borrow(1));
  const again = { ...args, document: parse(document.loc.source.body) }
  execute({ ...again, rootValue: { rows: rowsOf(0, 0) } })
  assert.ok(readsByChain(again))

  const late = hot()
  assert.ok(!readsByChain(late))
  await same({ ...late, rootValue: { rows: rowsOf(1, 0.1, 60) } })
})

test.run()
