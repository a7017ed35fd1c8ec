// The drivers that databases.test.ts lacks, and the executors of other libraries.
import { suite } from 'uvu'
import { executors } from '../../../support/results.js'
import { headStartChecks } from '../checks/head-starts.js'
import { joinChecks } from '../checks/joins.js'
import { shopChecks } from '../checks/shop.js'
import { driverNames, openDriver } from '../support/drivers.js'
import { logging, testDatabase } from '../support/test-database.js'
import { compareAtRandom } from './differential.js'

const rounds = Number(process.env.RUNS ?? 36)
const others = executors.slice(1).map(
  ([, run]) =>
    (schema) =>
    (source, request) =>
      run(schema, source, request),
)

for (const name of driverNames.filter((each) => /pipeline|\.js|better/.test(each))) {
  const test = suite(`Joins on ${name}`)
  let driver: Awaited<ReturnType<typeof openDriver>>
  let database: ReturnType<typeof testDatabase>
  test.before(async () => {
    const { statements, options } = logging()
    driver = await openDriver(name, { drizzle: options })
    // The shop's own `transaction` is Drizzle's, which these two drivers cannot keep open.
    database = { ...testDatabase(name, driver.db, statements), hasTransactions: driver.isPostgres }
  })
  test.after(() => driver.close())
  const checks = { ...shopChecks, ...joinChecks(rounds), ...headStartChecks }
  for (const [title, check] of Object.entries(checks)) test(title, () => check(database))
  test('other executors answer the same', () =>
    compareAtRandom(database, Math.ceil(rounds / 4), others))
  test.run()
}
