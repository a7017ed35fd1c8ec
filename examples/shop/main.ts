import { fail, reasonOf, start } from '../support/start.js'
import { createApp } from './app.js'
import { openDatabase } from './database.js'
import { migrate } from './migrate.js'

const { DATABASE_URL, LOG_SQL } = process.env

const url = await start('npm run shop', async () => {
  const database = openDatabase(DATABASE_URL, LOG_SQL ? console.log : undefined)
  await migrate(database.db).catch((error) => {
    fail(`Cannot open the database: ${reasonOf(error)} DATABASE_URL chooses another.`)
  })
  return createApp(database, undefined, ({ id }) =>
    console.log(`A receipt for order ${id} would be mailed now.`),
  )
})

const json = `-H 'content-type: application/json'`
const addTea = String.raw`addLine(product: \"UHJvZHVjdDox\", quantity: 2)`
console.log(`The shop and GraphiQL are at ${url}
Its data is in ${DATABASE_URL ? 'PostgreSQL' : 'memory. Set DATABASE_URL to keep it in PostgreSQL'}.

List the products, and check out in one transaction:
  curl ${url} ${json} --data '{"query": "{ products { edges { node { id name price stock } } } }"}'
  curl ${url} ${json} -H 'x-customer: 1' --data '{"query": "mutation { openOrder { ${addTea} { ... on OrderMutable { pay { ... on Order { status total } } } } } }"}'`)
