// What writes and filters owe to replicas, Drizzle's cache, and what PostgreSQL alone has.
import { eq, ne, not } from 'drizzle-orm'
import * as pg from 'drizzle-orm/pg-core'
import { drizzle as proxy } from 'drizzle-orm/pg-proxy'
import * as sqlite from 'drizzle-orm/sqlite-core'
import {
  executor,
  float,
  fold,
  inputOf,
  int,
  list,
  mutation,
  obj,
  optional,
  query,
  string,
} from 'graphql-twofold'
import { tablesIn, transactionsIn } from 'graphql-twofold/drizzle'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { connect, openDriver, serverDriverNames } from './support/drivers.js'

const tableOf = tablesIn(({ db }) => db, { types: { percent: int } })
const codeOf = (write) =>
  write.then(
    () => 'kept',
    (error) => error.extensions?.code ?? error,
  )

// The later release candidates of drizzle-orm 1.0 have no cache.
const { Cache } = await import('drizzle-orm/cache/core').catch(() => ({ Cache: undefined }))

/** It would answer every select with no rows. */
class EmptyCache extends (Cache ?? Object) {
  changed: unknown[] = []
  strategy = () => 'all' as const
  get = async () => []
  put = async () => {}
  onMutate = async ({ tables }) => void this.changed.push(...tables)
}

const uncached = (select) => (Cache ? select.$withCache(false) : select)

const archive = pg.pgSchema('archive')
const rooms = pg.pgTable('rooms', { id: pg.integer('id').primaryKey(), owner: pg.text('owner') })
const oldRooms = archive.table('rooms', {
  id: pg.integer('id').primaryKey(),
  owner: pg.text('owner'),
  roomId: pg.integer('room_id').references(() => rooms.id),
})
const uses = pg.pgTable('uses', {
  roomId: pg.integer('room_id').references(() => rooms.id),
  oldId: pg.integer('old_id').references(() => oldRooms.id),
})
const stays = pg.pgTable('stays', {
  firstDay: pg.integer('first_day').notNull(),
  lastDay: pg.integer('last_day').notNull(),
  discount: pg.customType({ dataType: () => 'percent' })('discount'),
  guestCount: pg.integer('guest_count'),
  email: pg.text('email'),
})

const DEFINITIONS = [
  'create schema archive',
  'create table rooms (id integer primary key, owner text)',
  'create table archive.rooms (id integer primary key, owner text, room_id integer references rooms)',
  'create table uses (room_id integer references rooms, old_id integer references archive.rooms)',
  'create domain percent as integer check (value <= 100)',
  `create table stays (first_day integer not null, last_day integer not null, discount percent,
    guest_count integer check (guest_count > 0), email text,
    exclude using gist (int4range(first_day, last_day) with &&))`,
  'create unique index stays_by_email on stays (lower(email))',
  "insert into rooms values (1, 'ann'), (2, 'ann')",
  "insert into stays values (1, 5, null, null, 'ann@example.com')",
]

// Each of the two drivers of a server has its own form of error.
const names = serverDriverNames.filter((name) => !name.startsWith('pg '))

for (const name of names) {
  const test = suite(`Writes on ${name}`)
  const cache = new EmptyCache()
  let driver: Awaited<ReturnType<typeof openDriver>>
  test.before(async () => {
    driver = await openDriver(name, { drizzle: { cache } })
    for (const definition of DEFINITIONS) await driver.run(definition)
  })
  test.after(() => driver.close())

  test('two tables of one name are written, linked and filtered on the primary, past the cache', async () => {
    const replica = proxy(() => assert.unreachable('A write used the replica.'))
    const context = { db: pg.withReplicas(driver.db, [replica]) }
    const Rooms = tableOf(rooms)
    const Uses = tableOf(uses)
    const Old = tableOf(oldRooms, { allow: eq(oldRooms.owner, 'ann') })
    const [one, two] = await Old.insertMany(
      [1, 2].map((id) => ({ id, owner: 'ann', roomId: 2 })),
      context,
    )
    assert.is((await Old.upsert({ ...one, roomId: 1 }, context)).roomId, 1)
    assert.is(await codeOf(Old.update(one, { owner: 'bob' }, context)), 'FORBIDDEN')
    assert.equal(await Old.update(two, {}, context), two)
    await Rooms.setLinks({ id: 1 }, { to: Old, through: Uses, ids: [1, 2] }, context)
    await Rooms.setLinks({ id: 1 }, { to: Old, through: Uses, ids: [1] }, context)
    await Old.delete(two, context)
    if (Cache) assert.equal([...new Set(cache.changed)], ['archive.rooms', 'uses'])

    const OldFilter = Old.filter('OldFilter', ['id'])
    const filter = Rooms.filter('RoomFilter', [], () => ({
      old: { toMany: OldFilter },
      used: { toMany: OldFilter, through: Uses },
    }))
    const RoomType = Rooms.obj('Room').fields(() => Rooms.fields('id'))
    const { execute } = executor(
      fold(obj('Root').fields(() => ({ rooms: Rooms.all(RoomType, { as: 'list', filter }) }))),
    )
    const source =
      '{ rooms(where: { old: { some: { id: { eq: 1 } } }, used: { isEmpty: false } }) { id } }'
    assert.is(
      JSON.stringify(await execute(source, { context: { db: driver.db } })),
      '{"data":{"rooms":[{"id":1}]}}',
    )
  })

  test('constraints that the Drizzle table does not declare have their paths too', async () => {
    const Stays = tableOf(stays)
    const Root = obj('Root').fields(() => ({
      stay: mutation(string, {
        args: Stays.patchFields('firstDay', 'lastDay', 'discount', 'guestCount', 'email'),
        resolve: (_, stay) => Stays.insert(stay, { db: driver.db }),
      }),
      count: Stays.all(
        Stays.obj('Stay').fields(() => Stays.fields('email')),
        { as: 'count' },
      ),
    }))
    const { execute } = executor(fold(Root))
    for (const [args, kind, paths] of [
      ['firstDay: 7', 'NOT_NULL', 'lastDay'],
      ['firstDay: 2, lastDay: 9', 'EXCLUSION', 'firstDay,lastDay'],
      ['firstDay: 7, lastDay: 9, discount: 101', 'CHECK', 'discount'],
      ['firstDay: 7, lastDay: 9, guestCount: 0', 'CHECK', 'guestCount'],
      ['firstDay: 7, lastDay: 9, email: "ANN@example.com"', 'UNIQUE', 'email'],
    ]) {
      const [{ extensions }] = (await execute(`mutation { stay(${args}) }`)).errors
      assert.equal(
        [
          extensions.code,
          extensions.issues
            .map(({ path }) => path)
            .sort()
            .join(),
        ],
        [`${kind}_VIOLATION`, paths],
      )
    }
  })

  test("a value that its column cannot hold is bad input, if it is the client's", async () => {
    const Stays = tableOf(stays)
    const Root = obj('Root').fields(() => ({
      nothing: query(int),
      stay: mutation(string, {
        args: { email: string, days: float, factor: int },
        resolve: (_, { email, days, factor }) =>
          Stays.insert(
            { email, firstDay: 7, lastDay: days, guestCount: factor * 1e9 },
            { db: driver.db },
          ),
      }),
    }))
    const { execute } = executor(fold(Root))
    const source =
      'mutation ($email: String! = "a", $days: Float! = 9, $factor: Int! = 1) { stay(email: $email, days: $days, factor: $factor) }'
    const long = Array.from({ length: 900 }, (_, at) => Math.sin(at).toString(36)).join('')
    for (const [variables, code, path] of [
      [{ email: 'a\0' }, 'BAD_USER_INPUT', ['email']],
      [{ email: long }, 'BAD_USER_INPUT', ['email']],
      [{ days: 1e10 }, 'BAD_USER_INPUT', ['days']],
      [{ factor: 9 }, undefined, undefined],
    ]) {
      const [{ extensions }] = (await execute(source, { variables })).errors
      assert.equal([extensions.code, extensions.issues?.[0].path], [code, path])
    }
  })

  test('calls of setLinks for one row take turns', async () => {
    const context = { db: driver.db }
    const [Rooms, Old, Uses] = [rooms, oldRooms, uses].map((table) => tableOf(table))
    const ids = [11, 12, 13, 14, 15, 16]
    await Old.insertMany(
      ids.map((id) => ({ id })),
      context,
    )
    await Promise.all(
      ids.map((id) => Rooms.setLinks({ id: 2 }, { to: Old, through: Uses, ids: [id] }, context)),
    )
    assert.is((await uncached(driver.db.select().from(uses).where(eq(uses.roomId, 2)))).length, 1)
  })

  test('links whose keys share a column stay within it, and may be many', async () => {
    const key = () => ({ site: pg.integer('site').notNull(), id: pg.integer('id').notNull() })
    const keyed = (name) =>
      pg.pgTable(name, key(), ({ site, id }) => [pg.primaryKey({ columns: [site, id] })])
    const [desks, staff] = [keyed('desks'), keyed('staff')]
    const seats = pg.pgTable(
      'seats',
      { ...key(), deskId: pg.integer('desk_id') },
      ({ site, id, deskId }) => [
        pg.foreignKey({ columns: [site, id], foreignColumns: [staff.site, staff.id] }),
        pg.foreignKey({ columns: [site, deskId], foreignColumns: [desks.site, desks.id] }),
      ],
    )
    await driver.run('create table desks (site integer, id integer, primary key (site, id))')
    await driver.run('create table staff (site integer, id integer, primary key (site, id))')
    await driver.run('create table seats (site integer, id integer, desk_id integer)')
    const context = { db: driver.db }
    const [Desks, Staff, Seats] = [desks, staff, seats].map((table) => tableOf(table))
    const desk = await Desks.insert({ site: 1, id: 1 }, context)
    const [other, ...own] = await Staff.insertMany(
      Array.from({ length: 1200 }, (_, id) => ({ site: id ? 1 : 2, id })),
      context,
    )
    const set = (rows) =>
      codeOf(
        Desks.setLinks(desk, { to: Staff, through: Seats, ids: rows.map(Staff.idOf) }, context),
      )
    assert.equal(
      [await set([other]), await set(own), await set(own.slice(0, 1))],
      ['NOT_FOUND', 'kept', 'kept'],
    )
    assert.equal(await uncached(driver.db.select().from(seats)), [{ site: 1, id: 1, deskId: 1 }])
  })

  test('with prepare, a write that comes again is named, and heals after a migration', async () => {
    const { db, run, close } = await connect(name, { url: driver.directUrl, client: { max: 1 } })
    try {
      await run("create table notes as select 1 as id, 'a'::varchar(9) as body, 0 as size")
      const notes = pg.pgTable('notes', {
        id: pg.integer('id').primaryKey(),
        body: pg.text('body'),
        size: pg.integer('size'),
      })
      const Notes = tablesIn(({ db }) => db, { prepare: true })(notes, {
        allow: ne(notes.body, 'secret'),
      })
      const set = (body) => Notes.update({ id: 1 }, { body }, { db })
      for (const body of ['b', 'c', 'd']) assert.is((await set(body)).body, body)
      const named = await run("select 1 from pg_prepared_statements where statement like 'update%'")
      assert.is((named.rows ?? named).length, 1)
      assert.is(await codeOf(set('secret')), 'FORBIDDEN')
      const refused = transactionsIn('db').transaction(
        (context) => Notes.update({ id: 1 }, { body: 'secret' }, context),
        { db },
      )
      assert.is(await codeOf(refused), 'FORBIDDEN')
      await run('alter table notes alter size type smallint, alter body type text')
      assert.equal(await set('e'), { id: 1, body: 'e', size: 0 })
    } finally {
      await close()
    }
  })

  test("a view's check option, like a policy, is FORBIDDEN", async () => {
    await driver.run(
      "create view own_rooms as select * from rooms where owner = 'ann' with check option",
    )
    const Own = tableOf(
      pg.pgTable('own_rooms', { id: pg.integer('id').primaryKey(), owner: pg.text('owner') }),
    )
    assert.is(await codeOf(Own.update({ id: 1 }, { owner: 'bob' }, { db: driver.db })), 'FORBIDDEN')
  })

  test.run()
}

const test = suite('Filters on SQLite')

test('a time between two seconds is compared as it is', async () => {
  const { db, run, close } = await openDriver('sql.js')
  await run('create table events (at integer primary key)')
  await run('insert into events values (1), (2)')
  const Events = tableOf(
    sqlite.sqliteTable('events', { at: sqlite.integer({ mode: 'timestamp' }).primaryKey() }),
  )
  const EventType = Events.obj('Event').fields(() => Events.fields('at'))
  const options = { as: 'count', filter: Events.filter('EventFilter', ['at']) }
  const { execute } = executor(
    fold(obj('Root').fields(() => ({ n: Events.all(EventType, options) }))),
  )
  for (const [operator, count] of Object.entries({
    eq: 0,
    in: 0,
    ne: 2,
    notIn: 2,
    gte: 1,
    lt: 1,
  })) {
    const source = `{ n(where: { at: { ${operator}: "1970-01-01T00:00:01.500Z" } }) }`
    assert.is((await execute(source, { context: { db } })).data?.n, count, operator)
  }
  await close()
})

async function openNotes() {
  const { db, run, close } = await openDriver('sql.js')
  await run('create table notes (id integer primary key, topic integer, body text)')
  await run('create index by_topic on notes (topic, body)')
  await run("insert into notes values (1, 2, 'z'), (2, 2, 'a' || char(0) || 'b'), (3, 1, 'm')")
  const columns = {
    id: sqlite.integer().primaryKey(),
    topic: sqlite.integer(),
    body: sqlite.text(),
  }
  const Notes = tableOf(sqlite.sqliteTable('notes', columns))
  const NoteType = Notes.obj('Note').fields(() => Notes.fields('id'))
  const filter = Notes.filter('NoteFilter', ['id', 'body'])
  const order = Notes.order('NoteOrder', ['body'], () => ({
    opener: { toOne: order, on: { topic: 'topic' } },
  }))
  const Job = inputOf('Job', () => ({ where: optional(filter) }))
  const Root = obj('Root').fields(() => ({
    notes: Notes.all(NoteType, { as: 'list', filter, order }),
    others: Notes.all(NoteType, {
      as: 'list',
      args: { but: filter },
      where: ({ but }, context) => not(filter.where(but, context)),
    }),
    purge: mutation(list(NoteType), {
      args: { jobs: list(Job) },
      resolve: (_, { jobs }, { context }) => Notes.deleteWhere(jobs[0].where, context),
    }),
  }))
  const { execute } = executor(fold(Root))
  async function idsOf(source: string) {
    const { data, errors } = await execute(source, { context: { db } })
    return errors?.[0].message ?? Object.values(data)[0].map(({ id }) => id)
  }
  return { idsOf, close }
}

for (const [title, source, expected] of [
  [
    'a stored U+0000 does not end a text',
    '{ notes(where: { body: { endsWith: "a" } }) { id } }',
    [],
  ],
  [
    'an order takes the first of several related rows, as the field does',
    '{ notes(orderBy: { opener: { body: ASC } }) { id } }',
    [3, 1, 2],
  ],
  [
    "Drizzle's not negates a whole filter",
    '{ others(but: { id: { gt: 1, lt: 3 } }) { id } }',
    [1, 3],
  ],
  [
    'a filter inside another input of a mutation needs its variables',
    'mutation ($n: Int) { purge(jobs: [{ where: { id: { gt: 0, lt: $n } } }]) { id } }',
    'Invalid input. jobs.0.where.id.lt: Expected a value for $n, since this leads to a write.',
  ],
  [
    'a filter inside another input of a mutation may have no gap',
    'mutation { purge(jobs: { where: { id: {} } }) { id } }',
    'Invalid input. jobs.0.where: Expected a filter with no null and no empty object, list or search text, since this leads to a write.',
  ],
  [
    'a write by a filter that is left out reaches no row',
    'mutation { purge(jobs: {}) { id } }',
    'Invalid input. This write needs a filter.',
  ],
]) {
  test(title, async () => {
    const { idsOf, close } = await openNotes()
    assert.equal(await idsOf(source).finally(close), expected)
  })
}

test.run()
