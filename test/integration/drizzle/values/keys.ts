// Ids and cursors: binary keys, and those that clients got from an earlier release.
import * as pg from 'drizzle-orm/pg-core'
import * as sqlite from 'drizzle-orm/sqlite-core'
import { tablesIn } from 'graphql-twofold/drizzle'
import * as assert from 'uvu/assert'
import type { Checks, TestDatabase } from '../support/test-database.js'
import { bytea } from './kinds.js'
import { hex } from './samples.js'

const inPostgres = pg.pgTable('kept', {
  id: pg.integer().primaryKey(),
  a: pg.timestamp({ withTimezone: true }),
  b: pg.doublePrecision(),
  c: pg.real(),
  d: pg.interval(),
  e: pg.customType({ dataType: () => 'bytea' })(),
  f: pg.inet(),
  g: pg.boolean(),
  h: pg.date(),
})

const inSqlite = sqlite.sqliteTable('kept', {
  id: sqlite.integer().primaryKey(),
  a: sqlite.real(),
  b: sqlite.text(),
  c: sqlite.blob({ mode: 'buffer' }),
  d: sqlite.real(),
})

/** Three rows that differ only in their ids, so a cursor of the second must be right in every digit. */
async function keptRows({ isPostgres, create, run }: TestDatabase) {
  const table = isPostgres ? inPostgres : inSqlite
  const values = isPostgres
    ? `'1800-01-01 00:00:00.000501+00', 1.0000000000000002e-7, 1e15, '-1 year +2 days 0.5 seconds', '\\xfe01', '10.0.0.1', true, '0044-03-15 BC'`
    : "0.1 + 0.2, 'a' || char(0) || 'b', x'fe01', 9e999"
  await create(table)
  await run(`insert into kept values ${[1, 2, 3].map((id) => `(${id}, ${values})`)}`)
  const orderBy = Object.fromEntries(
    [...(isPostgres ? 'abcdefgh' : 'abcd')].map((key) => [key, 'asc']),
  )
  return { table, orderBy }
}

const KEPT_CURSORS = {
  postgres:
    'a2V5OlsiaHNrcGMxIiwiMTgwMC0wMS0wMSAwNTo1MzoyOC4wMDA1MDErMDU6NTM6MjgiLCIxLjAwMDAwMDAwMDAwMDAwMDJlLTA3IiwiMWUrMTUiLCItMSB5ZWFycyArMiBkYXlzIDAwOjAwOjAwLjUiLCJcXHhmZTAxIiwiMTAuMC4wLjEvMzIiLCJ0cnVlIiwiMDA0NC0wMy0xNSBCQyIsIjIiXQ==',
  sqlite: 'a2V5OlsiZXFvcnciLDAuMzAwMDAwMDAwMDAwMDAwMDQsIng2MTAwNjIiLCJiRkUwMSIsInJJbmYiLCJpMiJd',
}

const bytesOf = (text: string) =>
  Uint8Array.from(text.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16))

/** A table with a row for each key, which is in hexadecimal. */
async function keyedBy(database: TestDatabase, column, keys: string[]) {
  const { isPostgres } = database
  const table = (isPostgres ? pg.pgTable : sqlite.sqliteTable)('files', {
    key: column.primaryKey(),
  })
  const literals = keys.map((key) => (isPostgres ? `('\\x${key}')` : `(x'${key}')`))
  await database.create(table)
  await database.run(`insert into files values ${literals}`)
  const Files = tablesIn(() => database.db)(table)
  return { Files, rows: (await Files.many()([{}], {}, {}))[0] }
}

const binaryType = ({ isPostgres }: TestDatabase, more = {}) =>
  (isPostgres ? pg : sqlite).customType({
    dataType: () => (isPostgres ? 'bytea' : 'blob'),
    ...more,
  })

export const keyChecks: Checks = {
  async 'a cursor of an earlier release is still taken'(database) {
    const { table, orderBy } = await keptRows(database)
    const page = tablesIn(() => database.db)(table).page({ orderBy })
    const cursor = KEPT_CURSORS[database.isPostgres ? 'postgres' : 'sqlite']
    const idsOf = async (args) => (await page([{}], args, {}))[0].edges.map(({ node }) => node.id)
    assert.equal(await idsOf({ first: 3, after: cursor }), [3])
    assert.equal(await idsOf({ last: 3, before: cursor }), [1])
  },

  async 'each binary key has an id of its own, which finds its row'(database) {
    const keys = ['', '00', '616263', '5c786665', 'fe', 'fe01', 'ff01'].sort()
    const own = database.isPostgres ? bytea?.() : sqlite.blob({ mode: 'buffer' })
    for (const column of [binaryType(database)(), own].filter(Boolean)) {
      const { Files, rows } = await keyedBy(database, column, keys)
      const ids = rows.map(Files.idOf)
      assert.equal(
        ids,
        keys.map((key) => `\\x${key}`),
      )
      const found = async (all) => (await Files.load(all, {})).map((row) => row && hex(row.key))
      assert.equal(await found(ids), keys)
      // An earlier release gave the bytes as UTF-8, and lost those that are none.
      assert.equal(await found(['abc', '\ufffd\u0001', '\\xFE01']), ['616263', null, null])
    }
  },

  async 'a binary key that its type shows as text keeps that text as its id'(database) {
    const column = binaryType(database, { fromDriver: hex, toDriver: bytesOf })()
    const { Files, rows } = await keyedBy(database, column, ['fe01', 'ff01'])
    assert.equal(rows.map(Files.idOf), ['fe01', 'ff01'])
    assert.equal(await Files.load(['ff01', 'aa'], {}), [{ key: 'ff01' }, null])
  },
}
