import * as pg from 'drizzle-orm/pg-core'
import * as sqlite from 'drizzle-orm/sqlite-core'
import { fold, inputOf, obj, query } from 'graphql-twofold'
import { tablesIn } from 'graphql-twofold/drizzle'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { sdlOf } from '../support/folding.js'
import { argumentType, printed, resultType, taking } from '../support/probe.js'
import { dataOf, runOurs } from '../support/results.js'

const tableOf = tablesIn(({ db }) => db)
const inPostgres = (columns) => tableOf(pg.pgTable('some_things', columns))
const inSqlite = (columns) => tableOf(sqlite.sqliteTable('some_things', columns))

function schemaOf(Things, keys: string[], row = {}) {
  const ThingType = Things.obj('Thing').fields(() => Things.fields(...keys))
  return fold(obj('Root').fields(() => ({ thing: query(ThingType, { resolve: () => row }) })))
}

test('each kind of column has its type', () => {
  const postgres = {
    Int: [pg.integer(), pg.smallint(), pg.serial(), pg.smallserial()],
    BigInt: [
      pg.bigint({ mode: 'number' }),
      pg.bigint({ mode: 'bigint' }),
      pg.bigserial({ mode: 'number' }),
      pg.numeric({ mode: 'bigint' }),
    ],
    Float: [pg.real(), pg.doublePrecision(), pg.numeric({ mode: 'number' })],
    Decimal: [pg.numeric()],
    String: [
      pg.text(),
      pg.varchar(),
      pg.char(),
      pg.time(),
      pg.interval(),
      pg.inet(),
      pg.timestamp({ mode: 'string' }),
    ],
    Boolean: [pg.boolean()],
    UUID: [pg.uuid()],
    DateTime: [pg.timestamp()],
    Date: [pg.date(), pg.date({ mode: 'date' })],
    JSON: [pg.json(), pg.jsonb()],
    // Only Drizzle 1.0 has `bytea`, and it counts dimensions in another way.
    '[[Int]]': [pg.bytea ? pg.integer().array('[][]') : pg.integer().array().array()],
  }
  const lite = {
    Int: [sqlite.integer()],
    BigInt: [sqlite.blob({ mode: 'bigint' }), sqlite.numeric({ mode: 'bigint' })],
    Float: [sqlite.real()],
    Decimal: [sqlite.numeric()],
    String: [sqlite.text()],
    Boolean: [sqlite.integer({ mode: 'boolean' })],
    DateTime: [sqlite.integer({ mode: 'timestamp' })],
    JSON: [sqlite.text({ mode: 'json' }), sqlite.blob({ mode: 'json' })],
  }
  for (const [make, kinds] of [
    [inPostgres, postgres],
    [inSqlite, lite],
  ]) {
    for (const [name, columns] of Object.entries(kinds)) {
      for (const column of columns)
        assert.is(resultType(make({ a: column.notNull() }).typeOf('a')), `${name}!`)
    }
  }
})

test('only listed columns are fields, and they are nullable as their columns are', () => {
  const Things = inPostgres({
    id: pg.integer().primaryKey(),
    full_name: pg.text(),
    secret: pg.text(),
  })
  assert.is(
    sdlOf(schemaOf(Things, ['id', 'full_name']), 'Thing'),
    'type Thing { id: Int! fullName: String }',
  )
})

test('an enum is named after its type or its column, and shared by its columns', async () => {
  const state = pg.pgEnum('order_state', ['open', 'on hold', 'sentBack'])
  const Things = inPostgres({
    a: state(),
    b: state().array(),
    payKind: pg.text({ enum: ['gift-card'] }),
  })
  const schema = schemaOf(Things, ['a', 'b', 'payKind'], {
    a: 'on hold',
    b: ['sentBack'],
    payKind: 'gift-card',
  })
  assert.is(
    sdlOf(schema, 'Thing'),
    'type Thing { a: OrderState b: [OrderState] payKind: SomeThingsPayKind }',
  )
  assert.equal(dataOf(await runOurs(schema, '{ thing { a b payKind } }')).thing, {
    a: 'ON_HOLD',
    b: ['SENT_BACK'],
    payKind: 'GIFT_CARD',
  })
  await taking({ v: Things.typeOf('a') }).gets('{ f(v: ON_HOLD) }', { v: 'on hold' })
})

test('values that a row holds in another form are converted both ways', async () => {
  const Things = inPostgres({
    views: pg.bigint({ mode: 'number' }),
    born: pg.date({ mode: 'date' }),
  })
  const row = { views: 2 ** 40, born: new Date('2024-02-29') }
  const read = (values) =>
    runOurs(schemaOf(Things, ['views', 'born'], values), '{ thing { views born } }')
  assert.equal(dataOf(await read(row)).thing, { views: '1099511627776', born: '2024-02-29' })
  assert.equal(dataOf(await read({ views: null, born: null })).thing, { views: null, born: null })
  assert.match((await read({ views: 2 ** 53 })).errors[0].message, "mode: 'bigint'")
  await taking(Things.patchFields('views', 'born')).gets(
    '{ f(views: "1099511627776", born: "2024-02-29") }',
    row,
  )

  const numbers = schemaOf(inSqlite({ a: sqlite.numeric(), b: sqlite.numeric() }), ['a', 'b'], {
    a: '-1.5e-7',
    b: '1.25e+21',
  })
  assert.equal(dataOf(await runOurs(numbers, '{ thing { a b } }')).thing, {
    a: '-0.00000015',
    b: '1250000000000000000000',
  })
})

test('an insert needs what has no default, and a patch needs nothing', async () => {
  const Things = inPostgres({
    name: pg.text().notNull(),
    stock: pg.integer().notNull().default(0),
    note: pg.text(),
  })
  const keys = ['name', 'stock', 'note']
  const insert = taking({ v: inputOf('New', () => Things.insertFields(...keys)) })
  assert.is(printed(insert.schema, 'New'), 'input New { name: String! stock: Int note: String }')
  await insert.gets('{ f(v: { name: "a" }) }', { v: { name: 'a' } })
  const patch = taking(Things.patchFields(...keys))
  await patch.gets('{ f(note: null) }', { note: null })
  await patch.refuses('{ f(stock: null) }', [
    [['stock'], 'Expected a value, not null: leave it out instead.'],
  ])
})

test('an input that PostgreSQL would refuse or round is refused with a reason', async () => {
  const digits = 'Expected at most 2 digits before the point, and 2 after it.'
  const wellFormed = 'Expected well-formed text with no U+0000.'
  const cases = [
    [pg.varchar({ length: 2 }), ['💥💥'], ['abc'], 'Expected at most 2 characters.'],
    [pg.text(), ['\\u0000'], ['a\0', '\ud800'], wellFormed],
    [pg.jsonb(), [{ a: '\\u0000' }], [{ a: '\\\0' }, ['\udc00']], wellFormed],
    [pg.smallint(), [-32768], [32768], 'Expected a value of the SQL type smallint.'],
    [
      pg.bigint({ mode: 'bigint' }),
      [`${2n ** 63n - 1n}`],
      [`${2n ** 63n}`],
      'Expected a value of the SQL type bigint.',
    ],
    [
      pg.bigint({ mode: 'number' }),
      ['9007199254740991'],
      ['9007199254740992'],
      'Expected an integer within ±9007199254740991.',
    ],
    [
      pg.numeric({ precision: 4, scale: 2 }),
      ['-99.99', '001.500', '0.000'],
      ['100', '0.001'],
      digits,
    ],
    [pg.numeric({ precision: 4, scale: 2, mode: 'number' }), [0.01], [1e21, 1e-7], digits],
    [pg.date(), ['0001-01-01'], ['0000-01-01'], 'Expected a value of the SQL type date.'],
    [pg.time(), ['10:30'], ['noon'], 'Expected a value of the SQL type time.'],
    [
      pg.cidr(),
      ['10.0.0.0/8', '10.0.0.1', '::ffff:1.2.3.0/120', '2001:db8::/29', '::1'],
      ['10.0.0.1/8', '::1/127', '2001:db8::/28'],
      'Expected a value of the SQL type cidr.',
    ],
    [
      pg.interval(),
      ['178956970 years 7 mons', '2147483647 days', '2562047788:00:00'],
      ['178956970 years 8 mons', '1 week 2147483647 days', '2562047789 hours'],
      'Expected a value of the SQL type interval.',
    ],
    [
      pg.timestamp({ mode: 'string', withTimezone: true }),
      ['294274-12-31 24:00:00-15', '4713-01-01'],
      ['294275-12-31 24:00:00-15', '4713-01-01 00:00+15 BC'],
      'Expected a year from 4712 BC to 294274.',
    ],
  ]
  for (const [column, good, bad, message] of cases) {
    const type = inPostgres({ a: column }).typeOf('a')
    for (const value of good) assert.is(type.decode(value)._tag, 'Right', `${value}`)
    const source = `query ($v: ${argumentType(type)}) { f(v: $v) }`
    for (const v of bad) await taking({ v: type }).refuses(source, [[['v'], message]], { v })
  }
})

test('a column that cannot be listed says why, and what to write', () => {
  const Things = inPostgres({
    id: pg.integer().generatedAlwaysAsIdentity(),
    place: pg.point(),
  })
  assert.throws(() => Things.fields('plase'), /some_things has no column plase. It has id, place/)
  assert.throws(() => Things.fields('constructor'), /has no column constructor/)
  assert.throws(
    () => Things.fields('place'),
    /point, has no GraphQL form.*place: query\(scalarOf\(/,
  )
  assert.throws(() => Things.insertFields('id'), /The database generates some_things.id/)
})

test.run()
