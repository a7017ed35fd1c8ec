// With DATABASE_URL set, this runs on pg and postgres.js too. RUNS sets the number of rounds.
import { suite } from 'uvu'
import { driverNames, openDriver } from '../support/drivers.js'
import { logging, type TestDatabase, testDatabase } from '../support/test-database.js'
import { valueChecks } from './all.js'

const ONE_OF_EACH = /^(pg|postgres\.js|PGlite|libsql|sql\.js|better-sqlite3)$/

for (const name of driverNames.filter((each) => ONE_OF_EACH.test(each))) {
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
  const rounds = Number(process.env.RUNS ?? (name === 'PGlite' ? 1 : 3))
  const checks = valueChecks(rounds)
  for (const [title, check] of Object.entries(checks)) test(title, () => check(database))
  test.run()
}
