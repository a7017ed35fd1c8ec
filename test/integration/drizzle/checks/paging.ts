import * as pg from 'drizzle-orm/pg-core'
import * as sqlite from 'drizzle-orm/sqlite-core'
import { tablesIn } from 'graphql-twofold/drizzle'
import * as assert from 'uvu/assert'
import { type Dice, diceOf } from '../../../execute/random/dice.js'
import { type Checks, type TestDatabase, upTo } from '../support/test-database.js'

/** A column, and some of its values as SQL, in rising order. */
type Kind = readonly [column: () => { notNull(): unknown }, values: string[]]

const quoted = (...texts: string[]) => texts.map((text) => `'${text.replaceAll("'", "''")}'`)
const BIG = ['-9223372036854775808', '9007199254740992', '9007199254740993', '9223372036854775807']
const TIMES = [
  '0044-03-15 12:00:00 BC',
  '1800-01-01 00:00:00',
  '2024-03-01 10:00:00',
  '2024-03-01 10:00:00.0005',
  '2024-03-01 10:00:00.000501',
  '2024-03-01 10:00:00.001',
  '12345-01-01 00:00:00',
]
const TEXTS = quoted('', ' ', '1', '10', '9', 'A', 'a', "a'\\", 'é', '💥')
const bytea = pg.customType({ dataType: () => 'bytea' })

const POSTGRES: Kind[] = [
  [pg.smallint, ['-32768', '0', '32767']],
  [() => pg.bigint({ mode: 'bigint' }), quoted(...BIG)],
  [() => pg.bigint({ mode: 'number' }), quoted(...BIG)],
  [
    () => pg.numeric({ mode: 'number' }),
    quoted('-1', '0.1', '0.10000000000000000001', '1e30', 'NaN'),
  ],
  [pg.real, quoted('-Infinity', '1e-45', '0.1', '0.10000001', '3.4028235e38', 'NaN')],
  [pg.doublePrecision, quoted('-1e308', '5e-324', '0.3', '0.30000000000000004', 'Infinity')],
  [pg.text, TEXTS],
  [() => pg.char({ length: 3 }), quoted('a', 'ab', 'abc')],
  [pg.boolean, ['false', 'true']],
  [pg.timestamp, quoted('-infinity', ...TIMES, 'infinity')],
  [() => pg.timestamp({ withTimezone: true }), quoted(...TIMES)],
  [() => pg.date({ mode: 'date' }), quoted('0001-02-29 BC', '2024-02-29', '2024-03-01')],
  [pg.time, quoted('00:00', '10:00:00.0005', '24:00:00')],
  [
    pg.interval,
    quoted('-1 year -2 mons +3 days -04:05:06', '0', '0.0005 seconds', '1 day', '100 hours'),
  ],
  [
    pg.interval,
    quoted('-178000000 years', '2000000000 hours', '2147483647 days', '2147483647 mons'),
  ],
  [pg.inet, quoted('10.0.0.0/8', '10.0.0.1', '::1', '::ffff:1.2.3.4')],
  [pg.cidr, quoted('10.0.0.0/8', '10.0.0.128/25', '::/0', '::ffff:1.2.3.0/120', '2001:db8::/32')],
  [
    pg.uuid,
    quoted(...['0', 'a', 'f'].map((digit) => `${digit}f2b8c1e-9d4a-4e6b-8a57-0c1d2e3f4a5b`)),
  ],
  [pg.pgEnum('size', ['small', 'large', 'huge']), quoted('small', 'large', 'huge')],
  [bytea, quoted('\\x', '\\x00', '\\xff00')],
]

const SQLITE: Kind[] = [
  [sqlite.integer, ['-1', '0', '9007199254740991']],
  [() => sqlite.numeric({ mode: 'bigint' }), BIG],
  [sqlite.numeric, ['-0.5', '0.3', '0.1 + 0.2', '1', '1e30', "'text'"]],
  [sqlite.real, ['-1e300', '0.3', '0.1 + 0.2', '1']],
  [sqlite.text, TEXTS],
  [sqlite.text, ["'a'", ...['', 'a', 'b'].map((end) => `'a' || char(0) || '${end}'`), "'b'"]],
  [() => sqlite.integer({ mode: 'boolean' }), ['0', '1']],
  [
    () => sqlite.integer({ mode: 'timestamp_ms' }),
    ['0', '1709287200000', '1709287200000.5', '1709287200001'],
  ],
  [sqlite.customType({ dataType: () => 'blob' }), ['1', '1.5', "'1'", "x'00'", "x'ff00'"]],
]

const DIRECTIONS = ['asc', 'desc'].flatMap((way) => [
  way,
  `${way} nulls first`,
  `${way} nulls last`,
])

/** A table of three random columns. A row here holds the rank of each of its values, or null. */
async function randomTable(database: TestDatabase, dice: Dice, round: number) {
  const core = database.isPostgres ? pg : sqlite
  const kinds = database.isPostgres ? POSTGRES : SQLITE
  const columns = ['a', 'b', 'c'].map((key, index) => {
    const [make, values] = index ? dice.pick(kinds) : kinds[round % kinds.length]
    const hasNulls = dice.chance(0.6)
    return { key, values, hasNulls, builder: hasNulls ? make() : make().notNull() }
  })
  const isComposite = dice.chance(0.5)
  const primaryKey = isComposite ? ['owner', 'id'] : ['id']
  const table = (database.isPostgres ? pg.pgTable : sqlite.sqliteTable)(
    'things',
    {
      id: core.integer().notNull(),
      owner: core.integer().notNull(),
      ...Object.fromEntries(columns.map(({ key, builder }) => [key, builder])),
    },
    (thing) => [core.primaryKey({ columns: primaryKey.map((key) => thing[key]) })],
  )
  const rows = dice.times(6, 16, (id) => ({
    id,
    owner: dice.below(2),
    ...Object.fromEntries(
      columns.map(({ key, values, hasNulls }) => [
        key,
        hasNulls && dice.chance(0.3) ? null : dice.below(values.length),
      ]),
    ),
  }))
  await database.create(table)
  const tuples = rows.map(
    (row) =>
      `(${row.id}, ${row.owner}, ${columns.map(({ key, values }) => values[row[key]] ?? 'null')})`,
  )
  await database.run(`insert into things values ${tuples}`)
  return { table, rows, primaryKey }
}

function sortedWhole(rows, order: [string, string][], nullsAreLarge: boolean) {
  return [...rows].sort((one, other) => {
    for (const [key, direction] of order) {
      const sign = direction.startsWith('desc') ? -1 : 1
      const nullsLast = direction.includes('nulls')
        ? direction.endsWith('last')
        : nullsAreLarge === sign > 0
      const rank = (row) => (row[key] === null ? (nullsLast ? 100 : -100) : sign * row[key])
      if (rank(one) !== rank(other)) return rank(one) - rank(other)
    }
    return 0
  })
}

const idsOf = ({ edges }) => edges.map(({ node }) => node.id)

async function pageAtRandom(database: TestDatabase, round: number) {
  const dice = diceOf(round, 'paging')
  const { table, rows, primaryKey } = await randomTable(database, dice, round)
  const order = ['a', 'b', 'c']
    .slice(0, 1 + dice.below(3))
    .map((key) => [key, dice.pick(DIRECTIONS)])
  const tieBreaks = primaryKey.map((key) => [key, order.at(-1)[1].split(' ')[0]])
  const sorted = sortedWhole(rows, [...order, ...tieBreaks], database.isPostgres)
  const Things = tablesIn(() => database.db)(table)
  const orderBy = Object.fromEntries(order)
  const label = `round ${round}`

  const atRoot = async (args) => (await Things.page({ orderBy })([{}], args, {}))[0]
  const { edges } = await atRoot({})
  assert.equal(
    idsOf({ edges }),
    sorted.map(({ id }) => id),
    label,
  )

  for (const backward of [false, true]) {
    const size = 1 + dice.below(3)
    const seen = []
    for (let cursor: unknown, more = true; more && seen.length <= rows.length; ) {
      const page = await atRoot(
        backward ? { last: size, before: cursor } : { first: size, after: cursor },
      )
      seen[backward ? 'unshift' : 'push'](...idsOf(page))
      cursor = backward ? page.pageInfo.startCursor : page.pageInfo.endCursor
      more = backward ? page.pageInfo.hasPreviousPage : page.pageInfo.hasNextPage
    }
    assert.equal(seen, idsOf({ edges }), label)
  }

  const owners = [1, 7, 0, null, 1]
  for (const side of ['first', 'last', 'first', 'last']) {
    const [from, to] = [dice.below(rows.length + 1) - 1, 2 + dice.below(2 * rows.length)]
    const size = dice.below(5)
    const args = { [side]: size, after: edges[from]?.cursor, before: edges[to]?.cursor }
    const pages = await Things.page({ orderBy, on: { owner: 'id' } })(
      owners.map((id) => ({ id })),
      args,
      {},
    )
    const expected = owners.map((owner) => {
      const ids = sorted
        .filter((row, at) => row.owner === owner && at > from && at < to)
        .map(({ id }) => id)
      const kept = side === 'first' ? ids.slice(0, size) : ids.slice(Math.max(0, ids.length - size))
      return [kept, ids.length > size]
    })
    const found = pages.map((page) => [
      idsOf(page),
      page.pageInfo[side === 'first' ? 'hasNextPage' : 'hasPreviousPage'],
    ])
    assert.equal(found, expected, label)
  }
}

async function createSizeType({ isPostgres, run }: TestDatabase) {
  if (!isPostgres) return
  await run('drop type if exists size cascade')
  await run("create type size as enum ('small', 'large', 'huge')")
}

const FORGED = [
  ...[
    null,
    true,
    1,
    1e308,
    [],
    {},
    '',
    ' ',
    'x',
    '\0',
    't\0',
    '\ud800',
    'i',
    'i1x',
    'b0',
    'bZZ',
    'rInf',
    'r-Inf',
    'i9999999999999999999',
  ],
  ...[
    '32768',
    '9223372036854775808',
    '1e39',
    '1e-46',
    '1e309',
    '1e-400',
    '1e999',
    '1.',
    `0.${'1'.repeat(17_000)}`,
  ],
  ...[
    '0000-01-01',
    '2023-02-29',
    '0004-02-29 BC',
    '4714-01-01 BC',
    '294277-01-01',
    '5874898-01-01',
    '2024-13-01',
  ],
  ...[
    '2024-01-01 25:00:00',
    '2024-01-01 10:00:00+16',
    '24:00:01',
    '999999999 years',
    '1 day 1 day',
    '178956970 years 8 mons',
    '306783378 weeks 2 days',
    '2562047789:00:00',
  ],
  ...['10.0.0.1/8', '::1/64', '::ffff:1.2.3.4/120', 'x0', 'xFF00'],
  ...['256.0.0.1', '10.0.0.1/33', '::1/129', ':::', '1:2', '\\x0', '\\xzz', 'SMALL'],
]

/** Changes a text in one place, which tries the edges of what its type takes. */
function nearMiss(dice: Dice, text: string) {
  const at = dice.below(text.length + 1)
  return (
    text.slice(0, at) +
    dice.pick([...'0123699-+:. e/', '', '99999']) +
    text.slice(at + dice.below(2))
  )
}

export function pagingChecks(rounds: number): Checks {
  return {
    async 'random tables page by random orders as they sort whole'(database) {
      await createSizeType(database)
      for (const round of upTo(rounds)) await pageAtRandom(database, round)
    },

    async 'a forged cursor is refused or gives a page, and is never a database error'(database) {
      await createSizeType(database)
      let refused = 0
      for (const round of upTo((database.isPostgres ? POSTGRES : SQLITE).length)) {
        const dice = diceOf(round, 'forging')
        const { table } = await randomTable(database, dice, round)
        const page = tablesIn(() => database.db)(table).page({ orderBy: { a: 'asc' } })
        const [{ edges }] = await page([{}], {}, {})
        const keys = edges.map(({ cursor }) => JSON.parse(atob(cursor).slice('key:'.length)))
        const misses = upTo(rounds).map(() => nearMiss(dice, String(dice.pick(keys)[1])))
        for (const value of [...FORGED, ...misses]) {
          const json = JSON.stringify(keys[0].with(1, value))
          const after = btoa(String.fromCharCode(...new TextEncoder().encode(`key:${json}`)))
          await page([{}], { first: 0, after }, {}).catch((error) => {
            assert.is(
              error.extensions?.code,
              'BAD_USER_INPUT',
              `${json.slice(0, 80)} on ${table.a.getSQLType()}: ${error.cause}`,
            )
            refused++
          })
        }
      }
      assert.ok(refused > 100)
    },
  }
}
