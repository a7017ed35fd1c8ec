import * as pg from 'drizzle-orm/pg-core'
import { fold, list, obj, query, scalarOf, string, uuid } from 'graphql-twofold'
import { tablesIn } from 'graphql-twofold/drizzle'
import * as t from 'io-ts'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { sdlOf } from '../support/folding.js'
import { argumentType, resultType, taking } from '../support/probe.js'
import { dataOf, runOurs } from '../support/results.js'

const database = ({ db }) => db
const things = (columns, options?, shared?) =>
  tablesIn(database, shared)(pg.pgTable('things', columns), options)
const custom = (name: string) => pg.customType({ dataType: () => name })()
const schemaOf = (fields) => fold(obj('Root').fields(() => fields))

test('every value of an enum gets a name of its own, which leads back to it', async () => {
  const names = {
    _1X: '1x',
    _18_PLUS: '18+',
    A_PLUS: 'A+',
    A_MINUS: 'A-',
    MINUS_1: '-1',
    EMPTY: '',
    EMPTY_2: '…',
    A_B: 'a b',
    A_B_3: 'a-b',
    A_B_2: 'a b 2',
    CAFE: 'Café',
    DONT_KNOW: "don't know",
    LESS_EQUAL_5: '<= 5',
    U65E5_U672C: '日本',
    U1F4A5: '💥',
    PROTO: '__proto__',
  }
  const values = Object.values(names)
  const type = things({ a: pg.pgEnum('3d kind', values)().notNull() }).typeOf('a')
  assert.is(resultType(type), '_3dKind!')
  const schema = schemaOf({ all: query(list(type), { resolve: () => values }) })
  assert.equal(dataOf(await runOurs(schema, '{ all }')).all, Object.keys(names))
  await taking({ v: list(type) }).gets(`{ f(v: [${Object.keys(names)}]) }`, { v: values })
})

test('an enum takes the name that is given for its column, or else for its type', () => {
  const [inPublic, inShop] = [pg.pgEnum('state', ['a']), pg.pgSchema('shop').enum('state', ['b'])]
  const Things = things(
    { a: inPublic(), b: inShop().array(), c: inShop(), d: pg.text({ enum: ['d'] }) },
    { enumNames: { c: 'Own', d: 'Kind' } },
    { enumNames: { state: 'Stage', 'shop.state': 'ShopStage' } },
  )
  const Thing = Things.obj('Thing').fields(() => Things.fields('a', 'b', 'c', 'd'))
  assert.is(
    sdlOf(schemaOf({ thing: query(Thing, { resolve: () => ({}) }) }), 'Thing'),
    'type Thing { a: Stage b: [ShopStage] c: Own d: Kind }',
  )
})

test('two tables over one alias share the enum of a text column', () => {
  const other = pg.alias(pg.pgTable('things', { kind: pg.text({ enum: ['a'] }) }), 'other')
  const [a, b] = [1, 2].map(() => query(tablesIn(database)(other).typeOf('kind')))
  assert.match(sdlOf(schemaOf({ a, b }), 'OtherKind'), 'enum OtherKind { A }')
})

test('a codec is found by the column, or by the name of its type however it is written', async () => {
  const Point = scalarOf('Point', t.type({ x: t.number, y: t.number }))
  const Things = things(
    {
      a: custom('"app"."token"'),
      b: custom('token(3)').array(),
      c: custom('token'),
      d: pg.point({ mode: 'xy' }),
      e: custom('constructor'),
    },
    { types: { c: string, d: Point } },
    { types: { token: uuid } },
  )
  assert.equal(
    [...'abcd'].map((key) => resultType(Things.typeOf(key))),
    ['UUID', '[UUID]', 'String', 'Point'],
  )
  assert.throws(() => Things.typeOf('e'), /has no GraphQL form.*types: { e: codec }/)
  await taking({ v: Things.typeOf('c') }).refuses('{ f(v: "\\u0000") }', [
    [['v'], 'Expected a value of the SQL type token.'],
  ])
})

test('typeOf is nullable or not, as it is told', () => {
  const Things = things({ a: pg.text(), b: pg.text().notNull() })
  assert.is(argumentType(Things.typeOf('a', { nullable: false })), 'String!')
  assert.is(argumentType(Things.typeOf('b', { nullable: true })), 'String')
  assert.throws(() => Things.typeOf('a', { notNull: true }), /typeOf.notNull is none of nullable/)
})

test('lists that PostgreSQL could not keep as one array are refused', async () => {
  const grid = pg.bytea ? pg.integer().array('[][]') : pg.integer().array().array()
  const probe = taking({ v: things({ grid }).typeOf('grid') })
  await probe.gets('{ f(v: [[1], [2]]) }', { v: [[1], [2]] })
  for (const v of ['[[1], [2, 3]]', '[[]]']) {
    await probe.refuses(`{ f(v: ${v}) }`, [[['v'], 'Expected lists of one length, none empty.']])
  }
})

test('a hidden column is an input, and nothing that would read it', () => {
  const columns = () => ({ id: pg.integer().primaryKey(), hash: pg.text() })
  const Things = things(columns(), { hidden: ['hash'] })
  assert.equal(Object.keys(Things.insertFields('hash')), ['hash'])
  for (const use of [
    () => Things.fields('hash'),
    () => Things.page({ orderBy: { hash: 'asc' } }),
    () => Things.many({ on: { hash: 'id' } }),
  ]) {
    assert.throws(use, /things.hash is hidden, so it is never read/)
  }
})

test('a mistake in the options is explained', () => {
  const mistakes = [
    [{ hidden: ['hsah'] }, {}, /things has no column hsah. It has id, hash/],
    [{ hidden: 'hash' }, {}, /tableOf.hidden must be/],
    [{ hidden: null }, {}, /hidden of things must be a list of columns/],
    [{ hidden: ['id'] }, {}, /things.id is in the key, so it cannot be hidden/],
    [{ key: ['di'] }, {}, /has no column di/],
    [{ types: { hsah: string } }, {}, /has no column hsah/],
    [{ types: { hash: undefined } }, {}, /tableOf.types.hash must be a type/],
    [{ enumNames: { hash: 'Hash' } }, {}, /things.hash is no enum/],
    [{}, { enumNames: { state: 'a b' } }, /tablesIn.enumNames.state must be a GraphQL name/],
    [{}, { timestamps: 'date' }, /tablesIn.timestamps must be 'DateTime' or 'String'/],
  ]
  for (const [options, shared, message] of mistakes) {
    const columns = { id: pg.integer().primaryKey(), hash: pg.text() }
    assert.throws(() => things(columns, options, shared), message)
  }
  const view = pg.pgView('names', { id: pg.integer() }).existing()
  assert.throws(() => tablesIn(database)(view).page(), /names needs a primary key.*key: \['id'\]/)
})

test.run()
