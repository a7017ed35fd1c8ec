// The types of pgvector and PostGIS, which the test databases lack, through a stand-in for a driver.
import * as pg from 'drizzle-orm/pg-core'
import { drizzle } from 'drizzle-orm/pg-proxy'
import { tablesIn } from 'graphql-twofold/drizzle'
import { test } from 'uvu'
import * as assert from 'uvu/assert'

test('vectors and geometries are read from their text, and written as text', async () => {
  const table = pg.pgTable('places', {
    id: pg.integer().primaryKey(),
    full: pg.vector({ dimensions: 2 }),
    half: pg.halfvec({ dimensions: 2 }).array(),
    sparse: pg.sparsevec({ dimensions: 2 }),
    tuple: pg.geometry({ type: 'point' }),
    xy: pg.geometry({ type: 'point', mode: 'xy', srid: 4326 }),
  })
  const coordinates = '000000000000F03F0000000000000440'
  const texts = ['[0.1,-2]', '{"[1,2]",NULL}', '{1:1}/2', `0101000000${coordinates}`]
  const sent: unknown[][] = []
  const db = drizzle(async (_, parameters) => {
    sent.push(parameters)
    return { rows: [[1, ...texts, `0101000020E6100000${coordinates}`]] }
  })
  const Places = tablesIn(() => db)(table)
  const values = {
    full: [0.1, -2],
    half: [[1, 2], null],
    sparse: '{1:1}/2',
    tuple: [1, 2.5],
    xy: { x: 1, y: 2.5 },
  }
  assert.equal(await Places.update({ id: 1 }, values, {}), { id: 1, ...values })
  assert.equal(sent, [[...texts.slice(0, 3), 'point(1 2.5)', 'point(1 2.5)', 1]])
})

test.run()
