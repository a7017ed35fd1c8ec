import { eq, gt, max, sql } from 'drizzle-orm'
import * as pg from 'drizzle-orm/pg-core'
import * as sqlite from 'drizzle-orm/sqlite-core'
import { executor, fold, id, int, list, mutation, nullable, obj, query } from 'graphql-twofold'
import { tablesIn } from 'graphql-twofold/drizzle'
import { connectionArgs, connectionOf } from 'graphql-twofold/relay'
import * as assert from 'uvu/assert'
import type { Checks, TestDatabase } from '../support/test-database.js'

const columnsOf = ({ integer }) => ({
  id: integer().primaryKey(),
  otherId: integer(),
  size: integer(),
})

/** Runs each method of `near`, and each relation from it to `far`. Row n of either has the size 10n. */
async function tryEachMethod({ db }: TestDatabase, near, far) {
  const tableOf = tablesIn(() => db)
  const [Near, Far] = [near, far].map((table) =>
    tableOf(table, { allow: gt(table.size, 0), where: sql`${table.id} < 3` }),
  )
  const FarType = Far.obj('Far').fields(() => Far.fields('size'))
  const NearType = Near.obj('Near').fields(() => {
    const on = { otherId: 'id' }
    return {
      ...Near.fields('size'),
      twice: query(int, { batch: Near.computed(sql`${near.size} * 2`.mapWith(Number)) }),
      one: query(nullable(FarType), { batch: Far.one({ on: { id: 'otherId' } }) }),
      many: query(list(FarType), { batch: Far.many({ on, limit: 1, where: eq(far.otherId, 1) }) }),
      count: query(int, { batch: Far.count({ on }) }),
      most: query(nullable(int), { batch: Far.aggregate(max(far.size), { on }) }),
      page: query(connectionOf(FarType, { totalCount: true }), {
        args: connectionArgs,
        batch: Far.page({ on, orderBy: { size: 'desc' } }),
      }),
      linked: query(list(FarType), {
        batch: Far.through(Near, { id: 'otherId' }).many({ on: { id: 'id' } }),
      }),
      grow: mutation(NearType, {
        resolve: (row) => Near.update(row, { size: sql`${near.size} + 1` }, {}),
      }),
      shrink: mutation(NearType, {
        resolve: (row) => Near.update(row, { size: row.size - 1 }, {}),
      }),
    }
  })
  const RootType = obj('Root').fields(() => ({
    near: query(nullable(NearType), { args: { id }, batch: Near.byId() }),
    loaded: query(list(nullable(NearType)), { resolve: () => Near.load([1, 2, 3], {}) }),
  }))
  const { execute } = executor(fold(RootType))
  const ask = async (source: string) => JSON.parse(JSON.stringify(await execute(source)))
  const all =
    '{ twice one { size } many { size } count most page(first: 1) { totalCount edges { node { size } } } linked { size } }'
  const [ten, twenty] = [{ size: 10 }, { size: 20 }]
  const first = {
    twice: 20,
    one: ten,
    many: [ten],
    count: 2,
    most: 20,
    page: { totalCount: 2, edges: [{ node: twenty }] },
    linked: [ten],
  }
  const second = {
    ...first,
    twice: 40,
    many: [],
    count: 0,
    most: null,
    page: { totalCount: 0, edges: [] },
  }
  assert.equal(await ask(`{ near(id: 1) ${all} loaded ${all} }`), {
    data: { near: first, loaded: [first, second, null] },
  })
  assert.equal(await ask('mutation { near(id: 1) { grow { size } shrink { size } } }'), {
    data: { near: { grow: { size: 11 }, shrink: ten } },
  })
}

const ROWS = [1, 2, 3].map((each) => ({ id: each, otherId: 1, size: each * 10 }))

export const nameChecks: Checks = {
  async 'each method works on a table under an alias'(database) {
    const core = database.isPostgres ? pg : sqlite
    const parts = (database.isPostgres ? pg.pgTable : sqlite.sqliteTable)('parts', columnsOf(core))
    await database.create(parts, ROWS)
    await tryEachMethod(database, core.alias(parts, 'a "b"'), parts)
    await tryEachMethod(database, parts, core.alias(parts, 'other'))
  },
}

export const schemaChecks: Checks = {
  async 'each method works on two tables of one name, in two schemas'(database) {
    const suffix = Math.random().toString(36).slice(2)
    const names = [`Left_${suffix}`, `right_${suffix}`]
    const [left, right] = names.map((name) => pg.pgSchema(name).table('parts', columnsOf(pg)))
    for (const [index, table] of [left, right].entries()) {
      await database.run(`create schema "${names[index]}"`)
      await database.run(
        `create table "${names[index]}".parts (id int primary key, other_id int, size int)`,
      )
      await database.db.insert(table).values(ROWS)
    }
    await tryEachMethod(database, left, right)
    await tryEachMethod(database, pg.alias(left, 'parts'), pg.alias(right, 'other'))
    for (const name of names) await database.run(`drop schema "${name}" cascade`)
  },
}
