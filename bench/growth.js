// Ten times the work may cost ten times the time and memory, and no more.
import { join } from 'node:path'
import { inFreshProcess, interleave, mapValues, median } from './support/measure.js'
import { atMost, table } from './support/report.js'

const subject = (name) => join(import.meta.dirname, 'subjects', name)
// Nothing is collected in a young generation this large, so what is allocated bounds the peak.
const ROOMY = ['--min-semi-space-size=128', '--max-semi-space-size=128']
const WORKS = {
  'Types to fold': (count) => inFreshProcess(subject('build-once.js'), 'Ours', count),
  'Items of a list': (count) => ({
    ...inFreshProcess(subject('list-once.js'), count),
    megabytes: inFreshProcess(...ROOMY, subject('list-once.js'), count).megabytes,
  }),
}

const rows = []
for (const [work, run] of Object.entries(WORKS)) {
  const samples = await interleave({ small: 1000, large: 10_000 }, 7, run)
  for (const unit of ['milliseconds', 'megabytes']) {
    const { small, large } = mapValues(samples, (runs) => median(runs.map((each) => each[unit])))
    rows.push([`${work}, ${unit}`, small, large, large / small])
  }
}
table('Growth', [['Work', '1,000', '10,000', 'Ratio'], ...rows])
for (const [work, , , ratio] of rows) atMost(work, ratio, 10)

// The garbage collector starts to copy results between these sizes, so look at the next step too.
const sizes = { small: 10_000, large: 100_000 }
const further = await interleave(
  sizes,
  5,
  (count) => inFreshProcess(subject('list-once.js'), count).milliseconds,
)
atMost(
  'Items of a list, milliseconds, from 10,000 to 100,000',
  median(further.large) / median(further.small),
  10,
)
