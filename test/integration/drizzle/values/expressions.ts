// Values whose SQL type the library is not told.
import { sql } from 'drizzle-orm'
import * as pg from 'drizzle-orm/pg-core'
import * as sqlite from 'drizzle-orm/sqlite-core'
import { graphql } from 'graphql'
import { fold, list, nullable, obj, query, string } from 'graphql-twofold'
import { tablesIn } from 'graphql-twofold/drizzle'
import * as assert from 'uvu/assert'
import type { Checks, TestDatabase } from '../support/test-database.js'
import { isDrizzle1 } from './kinds.js'
import { shown } from './round-trips.js'

const POSTGRES = [
  ...['7', '7::int8', '9007199254740993', '1.50', '0.1::real', '0.1::float8 + 0.2::float8'],
  ...['true', "'7'::text", "'a '::char(3)", "'10.0.0.1'::inet", 'null::int', 'row(1, null)'],
  ...['\'"90210"\'::jsonb', '\'{"a":[1]}\'::json', "'\\xfe01'::bytea", "'(0.1,2)'::point"],
  ...["'0044-03-15 BC'::date", "'1800-01-01 10:00:00.000501+00'::timestamptz", "'10:00'::time"],
  ...["'-1 day 2 seconds'::interval", "array['a b', null]", 'array[0.1::float8 + 0.2::float8]'],
  ...["array['2024-03-01 10:00'::timestamp]", 'array[1.5]'],
]

// On postgres.js, Drizzle 1.0 no longer parses an array of intervals. We do on every version.
if (!isDrizzle1) POSTGRES.push("array['1 day'::interval]")

const SQLITE = ['7', '0.1 + 0.2', '1.0', "'7'", "'i7'", "json('[1]')", "x'fe01'", 'null']

/** D1 gives an array for a blob and libsql an ArrayBuffer, and Drizzle 1.0 may give a bigint. */
function asOnEverySqlite(value) {
  if (typeof value === 'bigint') return Number(value)
  return typeof value === 'object' ? new Uint8Array(value) : value
}

async function oneRow(database: TestDatabase) {
  const table = database.isPostgres
    ? pg.pgTable('single', { id: pg.integer().primaryKey() })
    : sqlite.sqliteTable('single', { id: sqlite.integer().primaryKey() })
  await database.create(table, [{ id: 1 }])
  return { table, Single: tablesIn(() => database.db)(table) }
}

export const expressionChecks: Checks = {
  async 'an expression gives its decoder what the driver would, joined or not'(database) {
    const { db, isPostgres, run } = database
    const { table, Single } = await oneRow(database)
    const decode = (value) => shown(isPostgres ? value : asOnEverySqlite(value))
    const expressions = (isPostgres ? POSTGRES : SQLITE).map((text) =>
      sql.raw(text).mapWith(decode),
    )
    const byName = (make) =>
      Object.fromEntries(expressions.map((each, at) => [`e${at}`, make(each)]))
    const [expected] = await db.select(byName((each) => each)).from(table)

    const Row = Single.obj('Row').fields(() => ({
      ...byName((each) => query(nullable(string), { batch: Single.computed(each) })),
      below: query(list(Row), { batch: Single.many({ on: { id: 'id' } }) }),
    }))
    const schema = fold(obj('Root').fields(() => ({ row: query(Row, { batch: Single.one({}) }) })))
    const all = Object.keys(expected).join(' ')
    const source = `{ row { ${all} below { ${all} } } }`
    const settings = [
      "datestyle = 'German'",
      "intervalstyle = 'iso_8601'",
      'extra_float_digits = 0',
    ]
    if (isPostgres) for (const setting of settings) await run(`set ${setting}`)
    const result = await graphql({ schema, source, contextValue: {} })
    if (isPostgres) await run('reset all')
    assert.equal(JSON.parse(JSON.stringify(result)), {
      data: { row: { ...expected, below: [expected] } },
    })
  },

  async 'a key that no number can hold is never rounded'(database) {
    const { isPostgres } = database
    const table = isPostgres
      ? pg.pgTable('single', { id: pg.bigint({ mode: 'number' }).primaryKey() })
      : sqlite.sqliteTable('single', { id: sqlite.integer().primaryKey() })
    await database.create(table)
    await database.run('insert into single values (9007199254740993)')
    const reading = tablesIn(() => database.db)(table).many()([{}], {}, {})
    assert.match(await reading.catch(String), /single\.id holds .*\({ mode: 'bigint' }\)/)
  },

  async "reading a range leaves the session's settings as they were"(database) {
    if (!database.isPostgres) return
    const during = pg.customType({ dataType: () => 'daterange' })()
    const table = pg.pgTable('stays', { during })
    await database.create(table, [{ during: '[2024-03-01,2024-03-02)' }])
    await database.db.transaction(async (db) => {
      await db.execute(sql`set local datestyle = 'German'`)
      const [rows] = await tablesIn(() => db)(table).many()([{}], {}, {})
      assert.equal(rows, [{ during: '[2024-03-01,2024-03-02)' }])
      const own = await db.select({ text: sql`${table.during}::text` }).from(table)
      assert.equal(own, [{ text: '[01.03.2024,02.03.2024)' }])
    })
  },
}
