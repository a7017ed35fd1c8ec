// The promise of docs/limits-and-security.md. Each case runs in a process whose heap is capped.
// CASE=word narrows a run, and SHOW=1 prints the start of each answer.
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { GROUPS } from './hostile/groups.js'
import { median } from './support/measure.js'
import { atMost, figure, table } from './support/report.js'

const SCRIPT = join(import.meta.dirname, 'hostile', 'once.js')
const FLAGS = ['--max-old-space-size=512', '--expose-gc']
const YARDSTICK = ['HTTP', 'A million plain fields']
const MOST_TIMES = 2.5

function costOf(group, name) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...FLAGS, SCRIPT, group, name], {
    encoding: 'utf8',
    timeout: 60_000,
  })
  if (process.env.SHOW) console.log(`${name}: ${stderr}`)
  if (status === 0) return JSON.parse(stdout)
  if (status !== null && !/heap/.test(stderr)) throw new Error(`${name}: ${stderr}`)
  const outcome = 'out of memory or time'
  return { milliseconds: Infinity, inDatabase: 0, outcome, sent: 0, received: 0, kept: 0 }
}

const yardsticks = []
const takeYardstick = () => yardsticks.push(costOf(...YARDSTICK).milliseconds)

const cases = []
for (const [group, { load }] of Object.entries(GROUPS)) {
  for (const name of Object.keys((await load()).CASES)) {
    if (!new RegExp(process.env.CASE ?? '').test(`${group}: ${name}`)) continue
    if (cases.length % 10 === 0) takeYardstick()
    cases.push({ group, name, samples: [costOf(group, name)] })
  }
}
// One sample says little of a case that is near the limit.
const near = cases.filter(({ samples }) => samples[0].milliseconds > 2 * median(yardsticks))
for (let round = 0; round < 2; round++) {
  takeYardstick()
  for (const { group, name, samples } of near) samples.push(costOf(group, name))
}

const yardstick = median(yardsticks)
const costs = cases.map(({ group, name, samples }) => {
  const milliseconds = median(samples.map((sample) => sample.milliseconds))
  return { ...samples[0], name: `${group}: ${name}`, milliseconds, times: milliseconds / yardstick }
})
table(
  `${costs.length} hostile requests in a 512 MB heap. A million plain fields take ${figure(yardstick)} ms`,
  [
    [
      'Request',
      'Sent, KB',
      'Outcome',
      'Received, KB',
      'In the database, ms',
      'Milliseconds',
      'Times',
    ],
    ...costs
      .sort((one, other) => other.times - one.times)
      .map(({ name, sent, outcome, received, inDatabase, milliseconds, times }) => [
        name,
        sent / 1000,
        outcome,
        received / 1000,
        inDatabase || '',
        milliseconds,
        times,
      ]),
  ],
)

const largest = (key, some = costs) => Math.max(0, ...some.map((cost) => cost[key]))
const refusals = costs.filter(({ outcome }) => !/data|errors/.test(outcome))
atMost('The slowest request, over a million plain fields', largest('times'), MOST_TIMES)
atMost('The largest refusal by a limit, bytes', largest('received', refusals), 1000)
atMost('The most heap that stays in use, MiB', largest('kept') / 2 ** 20, 16)
