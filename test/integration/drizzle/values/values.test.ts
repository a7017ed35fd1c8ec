// The drivers that databases.test.ts and test/runtimes/d1.test.ts leave out, and pg for more rounds.
import { suite } from 'uvu'
import { driverNames, openDriver } from '../support/drivers.js'
import { logging, type TestDatabase, testDatabase } from '../support/test-database.js'
import { valueChecks } from './all.js'

const HERE = /^(pg|postgres\.js|sql\.js|better-sqlite3)$/

for (const name of driverNames.filter((each) => HERE.test(each))) {
  const test = suite(`Values on ${name}`)
  let database: TestDatabase
  let close: () => Promise<void>
  test.before(async () => {
    const { statements, options } = logging()
    const client = /^(pg|postgres\.js)$/.test(name) ? { max: 1 } : undefined
    const opened = await openDriver(name, { drizzle: options, client })
    database = testDatabase(name, opened.db, statements)
    close = opened.close
  })
  test.after(() => close())
  const rounds = Number(process.env.RUNS ?? 2)
  const checks = valueChecks(rounds)
  for (const [title, check] of Object.entries(checks)) test(title, () => check(database))
  test.run()
}
