// Describing, building and validating a large schema in a fresh process.
import { join } from 'node:path'
import { STYLES } from './subjects/wide-schema.js'
import {
  assertSameResults,
  inFreshProcess,
  interleave,
  mapValues,
  median,
} from './support/measure.js'
import { atMost, table } from './support/report.js'

const script = join(import.meta.dirname, 'subjects', 'build-once.js')
const names = mapValues(STYLES, (_, name) => name)
const samples = await interleave(names, 11, (name) => inFreshProcess(script, name, 1000))
assertSameResults(mapValues(samples, ([{ digest }]) => ({ digest })))

const times = (part) => mapValues(samples, (runs) => median(runs.map((run) => run[part])))
const build = times('milliseconds')
table('1,000 types of 10 fields, milliseconds', [
  ['', ...Object.keys(build)],
  ['Build and validate', ...Object.values(build)],
  ['Load the library, graphql apart', ...Object.values(times('load'))],
])
// A ceiling: the ratio is near 2.8, and the rest is room for noise.
atMost('Time over hand-written', build.Ours / build['Hand-written'], 3.4)
