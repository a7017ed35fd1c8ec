// Each type of PostgreSQL's in a filter and in an order, on the drivers of a server.
import * as pg from 'drizzle-orm/pg-core'
import { executor, fold, int, obj, scalarOf, string } from 'graphql-twofold'
import { tablesIn } from 'graphql-twofold/drizzle'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { openDriver, serverDriverNames } from './support/drivers.js'

const custom = (name: string) => () => pg.customType({ dataType: () => name })()
const uuidOf = (digit: string) => `${digit}f2b8c1e-9d4a-4e6b-8a57-0c1d2e3f4a5b`
const TIMES = ['2024-03-01T10:00:00.001Z', '2024-03-01T10:00:00.002Z']

/** A column, and a lesser and a greater value as a client writes them. */
const KINDS = [
  [pg.boolean, false, true],
  [pg.real, 0.1, 0.2],
  [() => pg.numeric({ precision: 4, scale: 2 }), '9.50', '10.25'],
  [() => pg.bigint({ mode: 'number' }), '9', '10'],
  [() => pg.char({ length: 3 }), 'a', 'b,'],
  [() => pg.varchar({ length: 3 }), '"', '{\\}'],
  [pg.uuid, uuidOf('0'), uuidOf('f')],
  [pg.date, '0001-01-01', '2024-02-29'],
  [() => pg.date({ mode: 'date' }), '1999-12-31', '2000-01-01'],
  [() => pg.timestamp({ withTimezone: true }), ...TIMES],
  [() => pg.timestamp({ mode: 'string' }), ...TIMES],
  [pg.time, '09:00:00', '10:00:00'],
  [pg.interval, '02:00:00', '1 day'],
  [pg.inet, '9.0.0.1', '10.0.0.1'],
  [pg.pgEnum('size', ['SMALL', 'LARGE']), 'SMALL', 'LARGE'],
  [custom('percent'), 9, 10],
  [custom('code'), 'a', 'b'],
] as const

const tableOf = tablesIn(({ db }) => db, {
  timestamps: 'DateTime',
  types: { percent: int, code: scalarOf('Code', string) },
})

for (const name of serverDriverNames.filter((each) => !each.startsWith('pg '))) {
  test(`each type is compared and ordered on ${name}, alone and in an array`, async () => {
    const { db, run, close } = await openDriver(name)
    try {
      await run("create type size as enum ('SMALL', 'LARGE')")
      await run('create domain percent as integer check (value <= 100)')
      await run('create domain code as text')
      for (const [index, [make, low, high]] of KINDS.entries()) {
        const table = pg.pgTable(`t${index}`, {
          id: pg.integer().primaryKey(),
          one: make(),
          all: make().array(),
        })
        const type = table.one.getSQLType()
        await run(`create table t${index} (id integer primary key, one ${type}, "all" ${type}[])`)
        await run(`insert into t${index} (id, one) values (1, '${high}'), (2, '${low}'), (3, null)`)
        await run(`update t${index} set "all" = array[one] where one is not null`)

        const Rows = tableOf(table)
        const options = {
          filter: Rows.filter('F', ['one', 'all']),
          order: Rows.order('O', ['one']),
        }
        const RowType = Rows.obj('Row').fields(() => Rows.fields('id'))
        const schema = fold(obj('Root').fields(() => ({ rows: Rows.all(RowType, options) })))
        const source =
          'query ($where: F, $after: String) { rows(where: $where, orderBy: { one: ASC }, after: $after) { edges { cursor node { id } } } }'
        async function edgesFor(variables) {
          const { data, errors } = await executor(schema).execute(source, {
            variables,
            context: { db },
          })
          assert.is(errors?.[0].message, undefined)
          return data.rows.edges
        }
        const operators = schema.getType('F').getFields().one.type.getFields()
        const [{ cursor }] = await edgesFor({})
        for (const [variables, ids] of [
          [{ after: cursor }, [1, 3]],
          [{ where: { one: { eq: low } } }, [2]],
          [{ where: { all: { has: high } } }, [1]],
          [{ where: { all: { hasSome: [low, high], ne: [high] } } }, [2]],
          operators.in && [{ where: { one: { in: [low, high], notIn: [low] } } }, [1]],
          operators.gt && [{ where: { one: { gt: low } } }, [1]],
          operators.contains && [{ where: { one: { endsWith: high } } }, [1]],
        ].filter(Boolean)) {
          const found = (await edgesFor(variables)).map(({ node }) => node.id)
          assert.equal(found, ids, `${type}: ${JSON.stringify(variables)}`)
        }
      }
    } finally {
      await close()
    }
  })
}

test.run()
