import { executor } from 'graphql-twofold'
import * as assert from 'uvu/assert'
import { diceOf } from '../../../execute/random/dice.js'
import { type TestDatabase, upTo } from '../support/test-database.js'
import { fill, libraryOf, randomRows, tablesOf } from './library.js'
import { randomOperation } from './random-operation.js'

/** Fields finish in another order when they need not wait, and so do their errors. */
function normalized(result) {
  const { data, errors = [] } = JSON.parse(JSON.stringify(result))
  return { data, errors: errors.map(({ path, message }) => `${path}: ${message}`).sort() }
}

const onOurs = (schema) => executor(schema).execute

/** `runners` turn a schema into a function of a text and a request. They take turns. */
export async function compareAtRandom(database: TestDatabase, rounds: number, runners = [onOurs]) {
  const tables = tablesOf(database.isPostgres)
  const total = { joined: 0, levelByLevel: 0, answered: 0 }
  for (const round of upTo(rounds)) {
    const dice = diceOf(round, 'joins')
    const rows = randomRows(dice)
    await fill(database, tables, rows)
    const [joined, plain] = [false, true].map((isLevelByLevel) =>
      libraryOf(tables, {
        dice: diceOf(round, 'schema'),
        isLevelByLevel,
        tablesIn: { prepare: round % 2 === 0 },
      }),
    )
    const runner = runners[round % runners.length]
    const runs = { joined: runner(joined), levelByLevel: runner(plain) }
    for (const index of upTo(5)) {
      const isMutation = index === 5
      const { source, variableSets } = randomOperation(joined, dice, isMutation)
      for (const variables of isMutation ? variableSets.slice(1) : variableSets) {
        const user = { shop: dice.pick([1, 1, 1, 2]), isStaff: dice.chance(0.5) }
        const results = []
        for (const [name, run] of Object.entries(runs)) {
          if (isMutation && results.length) await fill(database, tables, rows)
          const [result, statements] = await database.watch(async () =>
            run(source, { variables, context: { db: database.db, ...user } }),
          )
          total[name] += statements.length
          results.push(normalized(result))
        }
        const label = `round ${round}, ${JSON.stringify([variables, user])}: ${source}`
        assert.equal(results[0], results[1], label)
        const unexpected = results[0].errors.filter(
          (error) => !/Staff only|at most 100|no longer exists|not allowed/.test(error),
        )
        assert.equal(unexpected, [], label)
        if (results[0].data) total.answered++
      }
    }
  }
  assert.ok(
    total.answered > 8 * rounds && total.joined < 0.8 * total.levelByLevel,
    JSON.stringify(total),
  )
}
