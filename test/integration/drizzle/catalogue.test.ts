// Relations from foreign keys, filters, orders and writes, on each driver. D1 runs the same checks.
import { suite } from 'uvu'
import { filterChecks } from './checks/filters.js'
import { randomFilterChecks } from './checks/random-filters.js'
import { writeChecks } from './checks/writes.js'
import { driverNames, openDriver } from './support/drivers.js'
import { logging, testDatabase } from './support/test-database.js'

const checks = {
  ...writeChecks,
  ...filterChecks,
  ...randomFilterChecks(Number(process.env.RUNS ?? (process.env.DATABASE_URL ? 30 : 12))),
}

// Without a server, one driver of each dialect keeps the run short.
const isQuick = !process.env.DATABASE_URL && !process.env.DRIVERS
const names = isQuick ? ['PGlite', 'libsql in memory'] : driverNames

for (const name of names) {
  const test = suite(`The catalogue on ${name}`)
  const { statements, options } = logging()
  let driver: Awaited<ReturnType<typeof openDriver>>
  test.before(async () => {
    driver = await openDriver(name, { drizzle: { logger: options.logger } })
  })
  test.after(() => driver.close())
  for (const [title, check] of Object.entries(checks)) {
    test(title, () => check(testDatabase(name, driver.db, statements)))
  }
  test.run()
}
