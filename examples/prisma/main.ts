import { randomUUID } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import { PrismaPg } from '@prisma/adapter-pg'
import { createListener } from 'graphql-twofold/node'
import pg from 'pg'
import { fail, reasonOf, start } from '../support/start.js'
import { PrismaClient } from './generated/client.js'
import { schema } from './schema.js'

const connectionString = process.env.DATABASE_URL
if (!connectionString) fail('Set DATABASE_URL to a PostgreSQL database that may get two tables.')

// It stands in for signing in.
const editorKey = `Bearer ${randomUUID()}`

const url = await start('npm start', async () => {
  const pool = new pg.Pool({ connectionString, pipeline: true })
  pool.on('error', (error) => console.error(`An idle connection was lost: ${reasonOf(error)}`))
  await pool.query(await readFile(new URL('tables.sql', import.meta.url), 'utf8'))
  const db = new PrismaClient({ adapter: new PrismaPg(pool) })
  return createListener(schema, {
    context: ({ headers }) => ({ db, isEditor: headers.authorization === editorKey }),
    graphiql: true,
  })
}).catch((error) => fail(`The database cannot be set up: ${reasonOf(error)}`))

const curl = (query: string): string =>
  `curl ${url} -H 'authorization: ${editorKey}' -H 'content-type: application/json' --data '${JSON.stringify({ query })}'`

console.log(`Serving ${url}

Read a page of books for each author, and then add a book:
  ${curl('{ authors(first: 3) { edges { node { id name books(first: 2) { totalCount edges { node { title price } } } } } } }')}
  ${curl('mutation { author(id: "QXV0aG9yOjE=") { addBook(title: "Emma", price: "9.50") { id price } } }')}`)
