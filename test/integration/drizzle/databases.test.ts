// With DATABASE_URL set, this runs on PostgreSQL too. test/runtimes/d1.test.ts runs it on D1.
import { suite } from 'uvu'
import { checksOf } from './checks/all.js'
import { postgresChecks } from './checks/batches.js'
import { schemaChecks } from './checks/names.js'
import { databaseNames, open } from './support/open.js'

for (const name of databaseNames) {
  const test = suite(`Drizzle on ${name}`)
  let database: Awaited<ReturnType<typeof open>>
  test.before(async () => {
    database = await open(name)
  })
  test.after(() => database.close())
  const checks = {
    ...checksOf(Number(process.env.RUNS ?? 36)),
    ...(name !== 'libsql' && { ...postgresChecks, ...schemaChecks }),
  }
  for (const [title, check] of Object.entries(checks)) test(title, () => check(database))
  test.run()
}
