// Random values of every kind of column: read in a column and inside joined JSON, looked up, paged
// and written. They are put in as literals, so no code under test says what they should be.
import { eq, getTableName, sql } from 'drizzle-orm'
import * as pg from 'drizzle-orm/pg-core'
import * as sqlite from 'drizzle-orm/sqlite-core'
import { graphql } from 'graphql'
import { fold, int, list, obj, query, string } from 'graphql-twofold'
import { tablesIn } from 'graphql-twofold/drizzle'
import * as assert from 'uvu/assert'
import { type Dice, diceOf } from '../../../execute/random/dice.js'
import { type Checks, type TestDatabase, upTo } from '../support/test-database.js'
import { DOMAINS, isDrizzle1, type Kind, POSTGRES, POSTGRES_TYPES, SQLITE } from './kinds.js'
import { double, hex, numberText, quoted } from './samples.js'

/** A text that differs whenever two values do, and in which a Buffer is its bytes. */
export function shown(value: unknown): string {
  if (value instanceof Uint8Array) return `bytes ${hex(value)}`
  if (value instanceof Date) return `date ${value.toJSON()}`
  if (Array.isArray(value)) return `[${value.map(shown)}]`
  if (typeof value === 'number') return numberText(value)
  if (typeof value === 'bigint') return `${value}n`
  if (!value || typeof value !== 'object') return String(JSON.stringify(value))
  return `{${Object.entries(value).map(([key, each]) => `${key}: ${shown(each)}`)}}`
}

const HOSTILE = {
  extra_float_digits: ['0', '-3'],
  datestyle: ['German, DMY', 'SQL, MDY', 'Postgres, YMD'],
  intervalstyle: ['sql_standard', 'iso_8601', 'postgres_verbose'],
  bytea_output: ['escape'],
}

async function valuesOf({ db, isPostgres }: TestDatabase, text: string) {
  const result = await (isPostgres ? db.execute(sql.raw(text)) : db.all(sql.raw(text)))
  return (result.rows ?? result).map((row) => row.it)
}

/** `value` is the kind itself, and on PostgreSQL `many` and `grid` are arrays of it. */
async function filled(database: TestDatabase, name: string, kind: Kind, dice: Dice, size: number) {
  const { isPostgres } = database
  const core = isPostgres ? pg : sqlite
  const grid = () => (isDrizzle1 ? kind.column().array('[][]') : kind.column().array().array())
  const table = (isPostgres ? pg.pgTable : sqlite.sqliteTable)(`of_${name}`, {
    id: core.integer().primaryKey(),
    owner: core.integer(),
    value: kind.column(),
    ...(isPostgres && { many: kind.column().array(), grid: grid() }),
  })
  const type = table.value.getSQLType()
  const arrays = isPostgres ? `, many ${type}[], grid ${type}[][]` : ''
  await database.run(`drop table if exists of_${name}`)
  await database.run(
    `create table of_${name} (id integer primary key, owner integer, value ${type}${arrays})`,
  )

  const samples = upTo(size).map(() => kind.sample(dice))
  const literals = samples.map(({ given }) => (isPostgres ? `${quoted(given)}::${type}` : given))
  const texts = kind.fromText
    ? await valuesOf(database, `select concat(v) as it from unnest(array[${literals}]) v`)
    : []
  const held = [...samples.map(({ row }, at) => kind.fromText?.(texts[at]) ?? row), null]
  literals.push(isPostgres ? `null::${type}` : 'null')

  const some = (least: number, most: number) => dice.times(least, most, () => dice.below(size + 1))
  const picks = held.map((_, at) => ({ at, many: some(0, 3), grid: [some(2, 2), some(2, 2)] }))
  const arrayOf = (pick) => (Array.isArray(pick) ? `array[${pick.map(arrayOf)}]` : literals[pick])
  const heldAt = (pick) => (Array.isArray(pick) ? pick.map(heldAt) : held[pick])
  const tuples = picks.map(({ at, many, grid }) => {
    const more = isPostgres ? `, ${arrayOf(many)}::${type}[], ${arrayOf(grid)}` : ''
    return `(${at}, 0, ${literals[at]}${more})`
  })
  await database.run(`insert into of_${name} values ${tuples}`)
  const rows = picks.map(({ at, many, grid }) => ({
    id: at,
    owner: 0,
    value: held[at],
    ...(isPostgres && { many: heldAt(many), grid: heldAt(grid) }),
  }))
  // Any codec lets a domain be ordered by.
  const options = name in DOMAINS ? { types: { value: string } } : {}
  return { table, rows, Things: tablesIn(() => database.db)(table, options) }
}

/** The rows that resolvers see below a list relation, which come inside JSON. */
async function joinedRows(database: TestDatabase, Things) {
  const seen: unknown[] = []
  const Inner = Things.obj('Inner').fields(() => ({
    look: query(int, { resolve: (row) => seen.push(row) }),
  }))
  const Outer = Things.obj('Outer').fields(() => ({
    owned: query(list(Inner), { batch: Things.many({ on: { owner: 'id' } }) }),
  }))
  const first = Things.one({ where: eq(Things.table.id, 0) })
  const schema = fold(obj('Root').fields(() => ({ first: query(Outer, { batch: first }) })))
  const source = '{ first { owned { look } } }'
  const [{ errors }, statements] = await database.watch(() =>
    graphql({ schema, source, contextValue: {} }),
  )
  if (errors) throw errors[0].originalError ?? errors[0]
  assert.is(statements.length, 1, 'the relation is joined')
  return seen
}

async function idsByPages(Things, between: () => Promise<unknown>) {
  const ids: number[] = []
  const page = Things.page({ orderBy: { value: 'asc' } })
  for (let after: unknown, more = true; more && ids.length < 1000; await between()) {
    const [{ edges, pageInfo }] = await page([{}], { first: 2, after }, {})
    ids.push(...edges.map(({ node }) => node.id))
    ;[after, more] = [pageInfo.endCursor, pageInfo.hasNextPage]
  }
  return ids
}

async function roundTrip(database: TestDatabase, name: string, kind: Kind, seed: number) {
  const dice = diceOf(seed, name)
  const set = async (settings: string[][]) => {
    const calls = settings.map((pair) => `set_config(${pair.map(quoted)}, false)`)
    if (database.isPostgres) await database.run(`select ${calls}`)
  }
  const zone = () => ['timezone', dice.pick(['UTC', 'Asia/Kolkata', 'America/St_Johns'])]
  const hostile = () => Object.entries(HOSTILE).map(([key, values]) => [key, dice.pick(values)])
  if (database.isPostgres) await database.run('reset all')
  await set([zone()])
  const { table, rows, Things } = await filled(database, name, kind, dice, 7)
  if (seed % 3) await set(hostile())

  const same = (actual, expected, what: string) =>
    assert.equal(actual.map(shown), expected.map(shown), `${name} ${what}, with seed ${seed}`)
  same((await Things.many()([{}], {}, {}))[0], rows, 'in a column')
  same(await joinedRows(database, Things), rows, 'inside JSON')

  const present = rows.filter(({ value }) => value !== null)
  if (!kind.isNoKey) {
    const found = await Things.many({ on: { value: 'value', id: 'id' } })(present, {}, {})
    same(found.flat(), present, 'as a key')
  }
  if (!kind.hasNoOrder) {
    const order = `select id as it from ${getTableName(table)} order by value, id`
    const sorted = await valuesOf(database, order)
    // Each page may be served by another connection. POSIX allows a zone that no literal can have.
    const change = () => set([...hostile(), dice.chance(0.3) ? ['timezone', 'UTC+20'] : zone()])
    const [before] = database.isPostgres
      ? await valuesOf(database, "select current_setting('timezone') as it")
      : []
    same(await idsByPages(Things, change), sorted, 'in pages')
    if (before) await set([['timezone', before]])
  }
  for (const { id, ...values } of present.slice(0, 4)) {
    same([await Things.update({ id: 7 }, values, {})], [{ id: 7, ...values }], 'as it is written')
  }
}

export function roundTripChecks(rounds: number): Checks {
  return {
    async 'every kind of value comes back exactly, under any settings'(database) {
      const kinds = database.isPostgres ? { ...POSTGRES, ...DOMAINS } : SQLITE
      if (database.isPostgres) for (const text of POSTGRES_TYPES) await database.run(text)
      const failures: string[] = []
      for (const [name, kind] of Object.entries(kinds)) {
        try {
          for (const seed of upTo(rounds)) await roundTrip(database, name, kind, seed)
        } catch (error) {
          const reason = error.cause?.message ?? error.message
          failures.push(`${name}: ${reason}\n${error.details ?? ''}`)
        }
      }
      if (database.isPostgres) await database.run('reset all')
      assert.ok(!failures.length, failures.join('\n'))
    },

    async 'reals of every size keep their last bit inside JSON'(database) {
      if (database.isPostgres) return
      const dice = diceOf(rounds, 'reals')
      const { integer, real, sqliteTable } = sqlite
      const table = sqliteTable('reals', {
        id: integer().primaryKey(),
        owner: integer(),
        it: real(),
      })
      const reals = upTo(600)
        .map(() => double(dice))
        .filter((each) => each && Number.isFinite(each))
      const rows = reals.map((it, id) => ({ id, owner: 0, it }))
      await database.create(table, rows)
      assert.equal(await joinedRows(database, tablesIn(() => database.db)(table)), rows)
    },
  }
}
