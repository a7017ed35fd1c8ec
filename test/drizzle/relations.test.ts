// What foreign keys make of a field, and what the fold refuses.
import { eq, sql } from 'drizzle-orm'
import * as pg from 'drizzle-orm/pg-core'
import { fold, guardOf, int, list, obj, query, scalarOf, string } from 'graphql-twofold'
import { tablesIn } from 'graphql-twofold/drizzle'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { problemsOf, sdlOf } from '../support/folding.js'

const id = () => pg.integer().primaryKey()
const to = (table) => pg.integer().references(() => table.id)

const teams = pg.pgTable('teams', { id: id(), name: pg.text() })
const users = pg.pgTable('users', {
  id: id(),
  teamId: to(teams).notNull(),
  bossId: pg.integer().references(() => users.id),
  and: pg.boolean(),
  settings: pg.jsonb(),
  mood: pg.pgEnum('mood', ['glad', 'sad'])(),
  scores: pg.integer().array(),
  email: pg.customType({ dataType: () => 'email' })(),
  hash: pg.text(),
})
const badges = pg.pgTable('badges', { id: id(), userId: to(users).notNull().unique() })
const follows = pg.pgTable('follows', { fromId: to(users), toId: to(users) })
const games = pg.pgTable('games', { id: id(), homeId: to(teams).notNull(), awayId: to(teams) })
const ranks = pg.pgView('ranks', { teamId: pg.integer(), rank: pg.integer() }).existing()

const tableOf = tablesIn(({ db }) => db, { types: { email: scalarOf('Email', string) } })
const [Teams, Badges, Follows, Games] = [teams, badges, follows, games].map((table) =>
  tableOf(table),
)
const Users = tableOf(users, { hidden: ['hash'] })
const Ranks = tableOf(ranks, { key: ['teamId'] })

const typeOf = (table, name) => table.obj(name).fields(() => ({ n: query(int) }))
const TeamType = typeOf(Teams, 'Team')
const UserType = typeOf(Users, 'User')
const GameType = typeOf(Games, 'Game')

const rootOf = (table, make) => {
  const Owner = table.obj('Owner').fields(() => ({ it: make() }))
  return obj('Root').fields(() => ({ owner: table.lookup(Owner) }))
}
const fieldOf = (table, make) => fold(rootOf(table, make)).getType('Owner').getFields().it
const problemOf = (table, make) => problemsOf(rootOf(table, make)).join()

test('a to-one is non-null only when there always is a row to see', () => {
  const guarded = pg.pgTable('guarded', { id: id() }, () => [pg.pgPolicy('own')])
  const Keys = tableOf(pg.pgTable('keys', { id: id(), guardedId: to(guarded).notNull() }))
  for (const [table, type, options, expected] of [
    [Users, TeamType, {}, 'Team!'],
    [Games, TeamType, { by: games.homeId }, 'Team!'],
    [Users, typeOf(tableOf(pg.alias(teams, 'clubs')), 'Club'), {}, 'Club!'],
    [Games, TeamType, { by: games.awayId }, 'Team'],
    [Users, UserType, {}, 'User'],
    [Users, typeOf(Badges, 'Badge'), {}, 'Badge'],
    [Users, TeamType, { where: eq(teams.id, 1) }, 'Team'],
    [Users, TeamType, { nullable: true }, 'Team'],
    [Users, typeOf(tableOf(teams, { allow: true }), 'Team'), {}, 'Team'],
    [Users, typeOf(tableOf(teams, { where: eq(teams.id, 1) }), 'Team'), {}, 'Team'],
    [Keys, typeOf(tableOf(guarded), 'Guarded'), {}, 'Guarded'],
    [Teams, typeOf(Ranks, 'Rank'), { on: { teamId: 'id' } }, 'Rank'],
  ]) {
    assert.is(String(fieldOf(table, () => table.toOne(type, options)).type), expected)
  }
})

test('a to-many has the type and the arguments of its form', () => {
  const chosen = {
    filter: Users.filter('UserFilter', ['id']),
    order: Users.order('UserOrder', ['id']),
  }
  for (const [options, type, args] of [
    [{}, 'UserConnection!', 'first,after,last,before'],
    [{ as: 'numbered', ...chosen }, 'UserPage!', 'where,orderBy,page,pageSize'],
    [{ as: 'list', args: { own: int } }, '[User]!', 'own'],
    [{ as: 'count', filter: chosen.filter, nullable: true }, 'Int', 'where'],
  ]) {
    const field = fieldOf(Teams, () => Teams.toMany(UserType, options))
    assert.equal([String(field.type), field.args.map(({ name }) => name).join()], [type, args])
  }
})

test('two keys between the same tables ask which', () => {
  const which =
    /games has 2 foreign keys to teams. Say which, with by: games.homeId or by: games.awayId/
  assert.match(
    problemOf(Games, () => Games.toOne(TeamType)),
    which,
  )
  assert.match(
    problemOf(Teams, () => Teams.toMany(GameType)),
    which,
  )
  assert.match(
    problemOf(Users, () => Users.toMany(UserType, { through: Follows })),
    'by: follows.fromId or by: follows.toId',
  )
  assert.is(
    problemOf(Users, () => Users.toMany(UserType, { through: Follows, by: follows.toId })),
    '',
  )
})

test('a field that would give the wrong rows does not fold', () => {
  const open = undefined
  for (const [table, make, message] of [
    [Teams, () => Users.all(UserType), 'it would give each row of teams the same rows'],
    [Teams, () => Users.toOne(TeamType), 'it is a relation of users'],
    [Teams, () => Teams.toOne(UserType), 'Many rows of users may point at one of teams'],
    [Users, () => Users.toMany(GameType), 'games has no such foreign key to users'],
    [Games, () => Games.toOne(TeamType, { by: users.teamId }), 'no such foreign key'],
    [Teams, () => Teams.toMany(UserType, { on: {} }), 'Match the columns of users'],
    [Teams, () => Teams.toMany(list(UserType)), "toMany needs a type that a table's obj"],
    [Teams, () => Teams.toMany(UserType, { guard: open }), 'guard needs what guardOf returns'],
    [Teams, () => Teams.toMany(UserType, { filter: Teams.filter('F', ['id']) }), 'F is over teams'],
    [Teams, () => Teams.toMany(UserType, { limit: 3 }), 'The option users.limit is none of'],
    [
      Teams,
      () => Teams.toMany(UserType, { args: { first: int } }),
      'has an argument first already',
    ],
    [Users, () => Users.toMany(UserType, { through: follows }), 'through needs what tableOf'],
  ]) {
    assert.match(problemOf(table, make), message)
  }
})

test('a guard counts for requireGuards as any other does', () => {
  const guard = guardOf((context) => context)
  const schema = fold(
    obj('Root').fields(() => ({ teams: Teams.all(TeamType, { guard }) })),
    { requireGuards: true },
  )
  assert.ok(schema.getType('TeamConnection'))
})

test("a filter has the comparisons of each column's type, which all columns share", () => {
  const TeamFilter = Teams.filter('TeamFilter', ['id'], () => ({ users: { toMany: UserFilter } }))
  const UserFilter = Users.filter(
    'UserFilter',
    ['id', 'settings', 'mood', 'scores', 'email'],
    () => ({
      both: { column: 'and' },
      team: { toOne: TeamFilter },
    }),
  )
  const schema = fold(
    obj('Root').fields(() => ({ users: Users.all(UserType, { filter: UserFilter }) })),
  )
  const keysOf = (name) => Object.keys(schema.getType(name).getFields()).join(' ')
  assert.is(keysOf('UserFilter'), 'id settings mood scores email both team and or not')
  assert.is(keysOf('UserFilterList'), 'some every none isEmpty')
  assert.is(keysOf('IntComparison'), 'eq ne in notIn lt lte gt gte isNull')
  assert.is(keysOf('MoodComparison'), 'eq ne in notIn isNull')
  assert.is(keysOf('BooleanComparison'), 'eq ne isNull')
  assert.is(keysOf('JSONComparison'), 'isNull')
  assert.is(keysOf('IntListComparison'), 'eq ne has hasEvery hasSome isEmpty isNull')
  assert.match(sdlOf(schema, 'EmailComparison'), 'eq: Email ne: Email in: [Email!]')
})

test('a mistake in a filter or an order is a problem of the fold', () => {
  for (const [options, message] of [
    [{ filter: Users.filter('F', ['hash']) }, 'users.hash is hidden'],
    [{ order: Users.order('O', ['hash']) }, 'users.hash is hidden'],
    [{ filter: Users.filter('F', ['and']) }, "other: { column: 'and' }"],
    [{ filter: Users.filter('F', ['id'], () => ({ id: { column: 'teamId' } })) }, 'F has id twice'],
    [
      { filter: Users.filter('F', [], () => ({ team: TeamType })) },
      'F.team must be { toOne: Filter }',
    ],
    [
      { filter: Users.filter('F', [], () => ({ n: { sql: sql`1`, type: 'int' } })) },
      'one of text, integer',
    ],
    [{ order: Users.order('O', ['settings']) }, 'A cursor cannot hold users.settings'],
  ]) {
    assert.match(
      problemOf(Teams, () => Teams.toMany(UserType, options)),
      message,
    )
  }
  assert.throws(() => Users.filter('F', ['id'], undefined, { maxDepth: -1 }), /F.maxDepth must be/)
})

test('a view takes no write, and a write takes no unknown column', async () => {
  const failureOf = (write) => write.then(() => 'none', String)
  assert.match(await failureOf(Ranks.update({ teamId: 1 }, { rank: 1 }, {})), 'ranks is a view')
  assert.match(
    await failureOf(Teams.insert({ id: 1, title: 'a' }, {})),
    'teams has no column title',
  )
})

test.run()
