import { eq, gt, max, notInArray, sql, sum } from 'drizzle-orm'
import * as pg from 'drizzle-orm/pg-core'
import * as sqlite from 'drizzle-orm/sqlite-core'
import { tablesIn } from 'graphql-twofold/drizzle'
import * as assert from 'uvu/assert'
import { type Checks, type TestDatabase, upTo } from '../support/test-database.js'

function dialectOf({ isPostgres }: TestDatabase) {
  return isPostgres ? { ...pg, table: pg.pgTable } : { ...sqlite, table: sqlite.sqliteTable }
}

/** Three cells in each of `count` rows of a grid. */
async function createCells(database: TestDatabase, count: number) {
  const { table, integer, primaryKey } = dialectOf(database)
  const cells = table(
    'cells',
    { rowNumber: integer().notNull(), place: integer().notNull(), order: integer() },
    (cell) => [primaryKey({ columns: [cell.rowNumber, cell.place] })],
  )
  await database.create(
    cells,
    upTo(count).flatMap((rowNumber) =>
      upTo(3).map((place) => ({ rowNumber, place, order: -place })),
    ),
  )
  return cells
}

const placesOf = (groups) => groups.map((rows) => rows.map(({ place }) => place))

const UUID = '3f2b8c1e-9d4a-4e6b-8a57-0c1d2e3f4a5b'
const TIME = new Date('2024-03-01T10:00:00.123Z')

/** A column, a key in it, the same key as another table may hold it, and keys that no row has. */
const POSTGRES_KEYS = [
  [pg.bigint({ mode: 'bigint' }), 2n ** 53n + 1n, 2n ** 53n + 1n, 2n ** 53n, 2n ** 63n],
  [pg.smallint(), 7, 7n, 32_768, 7.5],
  [pg.uuid(), UUID, UUID.toUpperCase(), 'x'],
  [pg.numeric({ precision: 6, scale: 2 }), '1.50', '1.5', '1.501', '1e9', 'x'],
  [pg.varchar({ length: 3 }), 'abc', 'abc', 'abcd', 'abc\0'],
  [pg.char({ length: 4 }), 'ab  ', 'ab', 'a'],
  [pg.date(), '2024-02-29', '2024-02-29', '2023-02-29'],
  [pg.date({ mode: 'date' }), new Date('2024-02-29'), new Date('2024-02-29'), new Date(0)],
  [pg.timestamp({ withTimezone: true }), TIME, new Date(TIME), new Date(+TIME + 1)],
  [
    pg.timestamp({ mode: 'string' }),
    '2024-03-01 10:00:00.0005',
    '2024-03-01T10:00:00.000500',
    '2024-03-01 10:00:00',
  ],
  [pg.boolean(), true, true, false],
]

const SQLITE_KEYS = [
  [sqlite.numeric({ mode: 'bigint' }), 2n ** 53n + 1n, 2n ** 53n + 1n, 2n ** 53n, 2n ** 70n],
  [sqlite.numeric(), '1.5', '1.50', '1.501', 'x'],
  [sqlite.integer({ mode: 'timestamp_ms' }), TIME, new Date(TIME), new Date(+TIME + 1)],
  [sqlite.customType({ dataType: () => 'text collate nocase' })(), 'abc', 'ABC', 'abcd'],
  [sqlite.text(), '1', '1', '01', '1.0'],
]

export const batchChecks: Checks = {
  async 'an aggregate is one statement, and has the value that its expression decodes'(database) {
    const cells = await createCells(database, 3)
    const Cells = tablesIn(() => database.db)(cells, { where: gt(cells.place, 1) })
    const sources = [1, 99, 1, 2].map((row) => ({ row }))
    const on = { rowNumber: 'row' }
    const weighted = sum(sql`${cells.rowNumber} * ${cells.order} * ${10}`)
    const [sums, statements] = await database.watch(() =>
      Cells.aggregate(weighted, { on })(sources, {}, {}),
    )
    assert.equal([sums, statements.length], [['-50', null, '-50', '-100'], 1])
    assert.equal(await Cells.aggregate(max(cells.order))([{}, {}], {}, {}), [-2, -2])
    assert.throws(() => Cells.aggregate(cells.order), /needs SQL, such as sum/)
  },

  async "a batch past the driver's limit is split, counting the user's own parameters"(database) {
    const { maxParameters } = database
    const cells = await createCells(database, 60)
    const Cells = tablesIn(() => database.db)(cells, {
      where: () =>
        notInArray(
          cells.place,
          upTo(30).map((each) => each + 2),
        ),
    })
    // The rows that exist lie at both ends of the batch.
    const sources = upTo(maxParameters / 2).map((at, _, { length }) => ({
      row: at > length - 10 ? at - length + 60 : at < 10 ? at : -at,
      place: 2,
    }))
    const [rows, statements] = await database.watch(() =>
      Cells.one({ on: { rowNumber: 'row', place: 'place' } })(sources, {}, {}),
    )
    assert.equal(
      statements.map(({ parameters }) => parameters.length),
      // PostgreSQL takes one array for each column of the key.
      database.isPostgres ? [32] : [maxParameters, 60],
    )
    assert.equal(
      rows.map((row) => row?.rowNumber),
      sources.map(({ row }) => (row > 0 ? row : undefined)),
    )
  },

  async 'pages, counts and links are split too, and a statement that cannot fit is explained'(
    database,
  ) {
    const cells = await createCells(database, 150)
    const isD1 = database.name === 'D1'
    const Cells = tablesIn(() => database.db, isD1 ? {} : { maxParameters: 100 })(cells, {
      where: gt(cells.place, 1),
    })
    const sources = upTo(150).map((id) => ({ id }))
    const on = { rowNumber: 'id' }
    const [pages, statements] = await database.watch(() =>
      Cells.page({ on, orderBy: { order: 'asc' } })(sources, { first: 1 }, {}),
    )
    assert.equal(
      statements.map(({ parameters }) => parameters.length),
      database.isPostgres ? [2] : [100, 54],
    )
    assert.equal(
      pages.map(({ edges }) => edges[0].node),
      sources.map(({ id }) => ({ rowNumber: id, place: 3, order: -3 })),
    )
    assert.equal(await Promise.all(pages.map((page) => page.totalCount())), Array(150).fill(2))
    const linked = Cells.through(Cells, { rowNumber: 'place' })
    assert.equal(await linked.count({ on })(sources, {}, {}), Array(150).fill(4))
    const failure = await Cells.many({ on, where: notInArray(cells.place, upTo(99)) })(
      sources,
      {},
      {},
    ).catch(String)
    assert.match(failure, 'needs 101 parameters for one key, and the driver takes 100')
  },

  async 'a list takes a limit for each source, and an order in SQL'(database) {
    const cells = await createCells(database, 2)
    const Cells = tablesIn(() => database.db)(cells)
    const sources = [2, null, 1, 2, 9].map((id) => ({ id }))
    const many = Cells.many({
      on: { rowNumber: 'id' },
      orderBy: [sql`abs(${cells.place} - ${2})`],
      limit: ({ top }) => top,
    })
    assert.equal(placesOf(await many(sources, { top: 2 }, {})), [[2, 1], [], [2, 1], [2, 1], []])
    assert.equal(placesOf(await many(sources, {}, {}))[0], [2, 1, 3])
    assert.match(
      await many(sources, { top: -1 }, {}).catch(String),
      'must be an integer of 0 or more',
    )
    assert.equal(await database.watch(() => many([{ id: null }], {}, {})), [[[]], []])
  },

  async 'an alias of a table is a table'(database) {
    const other = dialectOf(database).alias(await createCells(database, 2), 'other')
    const Others = tablesIn(() => database.db)(other, { where: eq(other.place, 2) })
    const [page] = await Others.page({ on: { rowNumber: 'id' } })([{ id: 2 }], {}, {})
    assert.equal(
      [page.edges[0].node, await page.totalCount()],
      [{ rowNumber: 2, place: 2, order: -2 }, 1],
    )
  },

  async 'keys match as the database compares them, and each has an id that finds it'(database) {
    for (const [column, stored, equal, ...others] of database.isPostgres
      ? POSTGRES_KEYS
      : SQLITE_KEYS) {
      const keyed = dialectOf(database).table('keyed', { theKey: column.primaryKey() })
      await database.create(keyed, [{ theKey: stored }])
      const Keyed = tablesIn(() => database.db)(keyed)
      const row = { theKey: stored }
      const sources = [...others, equal, stored].map((key) => ({ key }))
      assert.equal(await Keyed.one({ on: { theKey: 'key' } })(sources, {}, {}), [
        ...others.map(() => null),
        row,
        row,
      ])
      const ids = [
        Keyed.idOf(row),
        '',
        '\0',
        'Invalid Date',
        '+275760-09-13T00:00:00.000Z',
        '0000-01-01T00:00:00.000Z',
      ]
      assert.equal(await Keyed.load(ids, {}), [row, null, null, null, null, null])
      assert.equal(await Keyed.reload(row, {}), row)
    }
  },

  async "update keeps within the table's condition"(database) {
    const cells = await createCells(database, 1)
    const Cells = tablesIn(() => database.db)(cells, {
      where: sql`${cells.place} = 1 or ${cells.place} = 2`,
    })
    const change = (place: number, patch: object) =>
      Cells.update({ rowNumber: 1, place }, patch, {})
    assert.equal(await change(1, { order: sql`${cells.order} + 10` }), {
      rowNumber: 1,
      place: 1,
      order: 9,
    })
    for (const patch of [{}, { order: 0 }]) {
      assert.is(await change(3, patch).catch(({ extensions }) => extensions.code), 'NOT_FOUND')
    }
    assert.match(await change(1, { odrer: 1 }).catch(String), 'cells has no column odrer')
    const rows = await database.db.select().from(cells).orderBy(cells.place)
    assert.equal(
      rows.map(({ order }) => order),
      [9, -2, -3],
    )
  },
}

export const postgresChecks: Checks = {
  async 'a table may be in a schema, and have a key of an enum in it'(database) {
    const { rows } = await database.db.execute(sql`select current_schema() as name`)
    const schema = rows[0].name === 'public' ? pg.pgSchema('other') : pg.pgSchema(rows[0].name)
    const name = schema.schemaName
    await database.run(`create schema if not exists ${name}`)
    await database.run(`create type ${name}."Suit" as enum ('hearts', 'clubs')`)
    await database.run(`create table ${name}.cards (suit ${name}."Suit" primary key, rank int)`)
    await database.run(`insert into ${name}.cards values ('clubs', 1), ('hearts', 1)`)
    const suit = schema.enum('Suit', ['hearts', 'clubs'])().primaryKey()
    const cards = schema.table('cards', { suit, rank: pg.integer() })
    const Cards = tablesIn(() => database.db)(cards, { where: gt(cards.rank, 0) })
    const [page] = await Cards.page({ on: { rank: 'id' } })([{ id: 1 }], { last: 1 }, {})
    assert.equal([page.edges[0].node.suit, await page.totalCount()], ['clubs', 2])
    assert.equal(await Cards.load(['spades', 'hearts'], {}), [null, { suit: 'hearts', rank: 1 }])
  },
}
