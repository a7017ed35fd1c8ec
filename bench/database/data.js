import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import pg from 'pg'

/** The tables that grow, each after those that it refers to. */
const GROWING = ['artist', 'album', 'track', 'customer', 'invoice', 'invoice_line']
const IDS_IN_A_COPY = 100_000

export async function withClient(url, use) {
  const client = new pg.Client(url)
  await client.connect()
  try {
    return await use(client)
  } finally {
    await client.end()
  }
}

/** Adds copies of each row, whose keys lead to the other rows of the same copy. */
async function multiply(client, times) {
  for (const table of GROWING) {
    const { fields } = await client.query(`select * from ${table} limit 0`)
    const values = fields.map(({ name }) =>
      GROWING.some((other) => name === `${other}_id`) ? `${name} + copy * ${IDS_IN_A_COPY}` : name,
    )
    await client.query(`insert into ${table}
      select ${values} from ${table}, generate_series(1, ${times - 1}) copy order by 1`)
  }
}

/** Makes a database with `times` the rows of the file, or of our own, and gives its URL. */
export async function createDatabase(file, times) {
  const name = `music_${times}`
  await withClient(process.env.DATABASE_URL, (client) => client.query(`create database ${name}`))
  const url = new URL(name, process.env.DATABASE_URL).href
  const script = readFileSync(file ?? join(import.meta.dirname, 'music.sql'), 'utf8')
  await withClient(url, async (client) => {
    // Chinook's script starts by making a database, and moves to it with psql's `\c`.
    await client.query(script.split(/^\\c .*$/m).at(-1))
    await multiply(client, times)
    await client.query('vacuum analyze')
  })
  return url
}
