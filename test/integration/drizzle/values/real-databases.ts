// Views, hidden columns, domains and timestamps as strings, through a schema.
import { count, eq, gt, max } from 'drizzle-orm'
import * as pg from 'drizzle-orm/pg-core'
import * as sqlite from 'drizzle-orm/sqlite-core'
import { graphql } from 'graphql'
import {
  bigInt,
  dateTime,
  fold,
  id,
  int,
  list,
  mutation,
  nullable,
  obj,
  query,
  string,
} from 'graphql-twofold'
import { tablesIn } from 'graphql-twofold/drizzle'
import { connectionArgs, connectionOf } from 'graphql-twofold/relay'
import * as assert from 'uvu/assert'
import type { Checks, TestDatabase } from '../support/test-database.js'

function serving(fields) {
  const schema = fold(obj('Root').fields(() => fields))
  return async (source: string) => {
    const result = await graphql({ schema, source, contextValue: {} })
    return JSON.parse(JSON.stringify(result))
  }
}

async function teamsAndUsers(database: TestDatabase) {
  const core = database.isPostgres ? pg : sqlite
  const tableOf = database.isPostgres ? pg.pgTable : sqlite.sqliteTable
  const teams = tableOf('teams', { id: core.integer().primaryKey() })
  const users = tableOf('members', {
    id: core.integer().primaryKey(),
    teamId: core.integer('team_id').notNull(),
    name: core.text().notNull(),
    hash: core.text().notNull(),
  })
  for (const view of ['names', 'sizes']) await database.run(`drop view if exists ${view}`)
  await database.create(teams, [{ id: 1 }, { id: 2 }])
  await database.create(
    users,
    ['Ann', 'Bo', 'Cy'].map((name, id) => ({ id, teamId: 1, name, hash: 'secret' })),
  )
  return { core, teams, users, viewOf: database.isPostgres ? pg.pgView : sqlite.sqliteView }
}

async function namesByPages(run, field: string, selection: string) {
  const nodes: unknown[] = []
  for (let after = 'null', more = true; more; ) {
    const page = `${field}(first: 1, after: ${after})`
    const { data, errors } = await run(
      `{ ${page} { edges { node { ${selection} } } pageInfo { endCursor hasNextPage } } }`,
    )
    assert.equal(errors, undefined)
    nodes.push(...data[field].edges.map(({ node }) => node))
    ;[after, more] = [`"${data[field].pageInfo.endCursor}"`, data[field].pageInfo.hasNextPage]
  }
  return nodes
}

const paged = (Type, batch) => query(connectionOf(Type), { args: connectionArgs, batch })

export const realDatabaseChecks: Checks = {
  async 'a view with a key is found, paged and related as a table is'(database) {
    const { core, teams, viewOf } = await teamsAndUsers(database)
    await database.run('create view names as select id, team_id, name from members')
    const columns = { id: core.integer(), teamId: core.integer('team_id'), name: core.text() }
    const view = viewOf('names', columns).existing()
    const tableOf = tablesIn(() => database.db)
    const Names = tableOf(view, { key: ['id'], allow: () => gt(view.id, 0) })
    const Teams = tableOf(teams)
    const Name = Names.obj('Name').fields(() => Names.fields('name'))
    const Team = Teams.obj('Team').fields(() => ({
      names: query(list(Name), { batch: Names.many({ on: { teamId: 'id' }, limit: 5 }) }),
    }))
    const run = serving({
      teams: query(list(Team), { batch: Teams.many() }),
      names: paged(Name, Names.page({ orderBy: { name: 'desc' } })),
    })
    const [bo, cy] = [{ name: 'Bo' }, { name: 'Cy' }]
    const [result, statements] = await database.watch(() => run('{ teams { names { name } } }'))
    assert.equal(result, { data: { teams: [{ names: [bo, cy] }, { names: [] }] } })
    assert.is(statements.length, 1)
    assert.equal(await namesByPages(run, 'names', 'name'), [cy, bo])
    assert.equal(await Names.load(['0', '2'], {}), [null, { id: 2, teamId: 1, ...cy }])
    assert.is(Names.table, view)
  },

  async 'a view of the query builder has its expressions, and the nulls of its joins'(database) {
    const { teams, users, viewOf } = await teamsAndUsers(database)
    await database.run(
      'create view sizes as select t.id, m.team_id, count(m.id) size, max(name) last from teams t left join members m on t.id = team_id group by 1, 2',
    )
    const fields = { id: teams.id, teamId: users.teamId, size: count(users.id).as('size') }
    const view = viewOf('sizes').as((builder) =>
      builder
        .select({ ...fields, lastName: max(users.name).as('last') })
        .from(teams)
        .leftJoin(users, eq(teams.id, users.teamId)),
    )
    const Sizes = tablesIn(() => database.db)(view, { key: ['id'], types: { size: int } })
    const Size = Sizes.obj('Size').fields(() => Sizes.fields('id', 'teamId', 'size', 'lastName'))
    const run = serving({ sizes: paged(Size, Sizes.page({ orderBy: { size: 'asc' } })) })
    assert.equal(await namesByPages(run, 'sizes', 'id teamId size lastName'), [
      { id: 2, teamId: null, size: 0, lastName: null },
      { id: 1, teamId: 1, size: 3, lastName: 'Cy' },
    ])
  },

  async 'a hidden column is written, and no statement reads it'(database) {
    const { users } = await teamsAndUsers(database)
    const Users = tablesIn(() => database.db)(users, { hidden: ['hash'] })
    const ann = { id: 0, teamId: 1, name: 'Ann' }
    const [rows, reads] = await database.watch(async () => [
      await Users.find(0, {}),
      await Users.reload(ann, {}),
      ...(await Users.one({})([{}], {}, {})),
    ])
    assert.equal(rows, [ann, ann, ann])
    for (const { text } of reads) assert.not.match(text, /hash|\*/)
    assert.equal(await Users.update(ann, { hash: 'new' }, {}), ann)
    const [stored] = await database.db.select().from(users).where(eq(users.id, 0))
    assert.is(stored.hash, 'new')
  },

  async 'a domain with a codec is a field, an input, an id and an order'(database) {
    if (!database.isPostgres) return
    const statements = [
      'drop table if exists films cascade',
      'drop domain if exists code, release_year, moment',
      'create domain code as bigint',
      'create domain release_year as smallint check (value > 1900)',
      'create domain moment as timestamptz',
      'create table films (code code primary key, year release_year, years release_year[], added moment, seen timestamp, shown timestamptz[])',
      "insert into films values (9007199254740993, 1999, '{2001,NULL}', '2024-03-01 10:00+02', '2024-03-01 10:00', '{2024-03-01 10:00+02}'), (7, 2010, null, null, null, null)",
      'create materialized view recent as select code, year from films where year > 2000',
    ]
    for (const text of statements) await database.run(text)
    const domain = (name: string, more = {}) => pg.customType({ dataType: () => name, ...more })()
    const films = pg.pgTable('films', {
      code: domain('code').primaryKey(),
      year: domain('release_year'),
      years: domain('release_year').array(),
      added: domain('moment'),
      seen: pg.timestamp({ mode: 'string' }),
      shown: pg.timestamp({ mode: 'string', withTimezone: true }).array(),
    })
    const recent = pg.pgMaterializedView('recent', {
      code: domain('code'),
      year: domain('release_year'),
    })
    const types = { code: bigInt, release_year: int, moment: dateTime }
    const tableOf = tablesIn(() => database.db, { types, timestamps: 'DateTime' })
    const [Films, Recent] = [tableOf(films), tableOf(recent.existing(), { key: ['code'] })]
    const keys = ['year', 'years', 'added', 'seen', 'shown']
    const Film = Films.obj('Film').fields(() => ({
      id: query(id, { resolve: Films.idOf }),
      ...Films.fields('code', ...keys),
      recent: query(int, { batch: Recent.count({ on: { code: 'code' } }) }),
    }))
    const run = serving({
      film: query(nullable(Film), { args: { id }, batch: Films.byId() }),
      films: paged(Film, Films.page({ orderBy: { year: 'desc', added: 'asc' } })),
      change: mutation(string, {
        args: Films.patchFields(...keys),
        resolve: async (_, patch) => (await Films.update({ code: '7' }, patch, {})).seen,
      }),
    })
    const [early, late] = ['2024-03-01T08:00:00.000Z', '2024-03-01T10:00:00.000Z']
    const values = { year: 1999, years: [2001, null], added: early, seen: late, shown: [early] }
    const filmAt = async (at: string) => (await run(`{ film(id: "${at}") { ${keys} } }`)).data.film
    assert.equal(await filmAt('9007199254740993'), values)
    for (const at of ['07', 'seven', '1.5']) {
      assert.equal(await run(`{ film(id: "${at}") { id } }`), { data: { film: null } })
    }
    assert.equal(await namesByPages(run, 'films', 'id code recent'), [
      { id: '7', code: '7', recent: 1 },
      { id: '9007199254740993', code: '9007199254740993', recent: 0 },
    ])
    const patch = `year: 1999, years: [2001], added: "${early}", seen: "2024-03-01T12:00:00+02:00", shown: ["${early}"]`
    assert.equal(await run(`mutation { change(${patch}) }`), {
      data: { change: '2024-03-01 10:00:00' },
    })
    assert.equal(await filmAt('7'), { ...values, years: [2001] })
    for (const source of [
      '{ film(id: "9223372036854775808") { id } }',
      'mutation { change(year: 40000) }',
    ]) {
      assert.is((await run(source)).errors[0].extensions.code, 'BAD_USER_INPUT')
    }
  },
}
