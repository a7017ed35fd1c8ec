import { parseArgs } from 'node:util'
import { WORKS } from './works.js'

export const SUBJECTS = {
  ours: 'Ours',
  postgraphile: 'PostGraphile',
  pothos: 'Pothos',
  floor: 'By hand',
}
const MEASURES = ['throughput', 'latency', 'growth']

const HELP = `npm run bench -- database [options]

  --data=FILE       Chinook's script for PostgreSQL, in place of made-up rows of its shape
  --works=LIST      Some of ${Object.keys(WORKS)}
  --subjects=LIST   Some of ${Object.keys(SUBJECTS)}
  --measures=LIST   Some of ${MEASURES}
  --seconds=N       The length of one sample (1.2)
  --rounds=N        The samples of each throughput (3)
  --sql             Print the statements of one request, when latency is measured
  --profile=FOLDER  Write a CPU profile of each server for each work's throughput`

function chosen(option, list, all) {
  const names = list?.split(',') ?? all
  const unknown = names.filter((name) => !all.includes(name))
  if (unknown.length) throw new Error(`--${option} has no ${unknown}. Choose from ${all}.`)
  return all.filter((name) => names.includes(name))
}

function positive(option, text) {
  if (Number(text) > 0) return Number(text)
  throw new Error(`--${option} must be a positive number.`)
}

export function readOptions() {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }]
  const { values } = parseArgs({
    options: {
      data: text,
      works: text,
      subjects: text,
      measures: text,
      seconds: { ...text, default: '1.2' },
      rounds: { ...text, default: '3' },
      sql: flag,
      profile: text,
      help: flag,
    },
  })
  if (values.help) {
    console.log(HELP)
    process.exit()
  }
  return {
    ...values,
    works: chosen('works', values.works, Object.keys(WORKS)),
    subjects: chosen('subjects', values.subjects, Object.keys(SUBJECTS)),
    measures: chosen('measures', values.measures, MEASURES),
    seconds: positive('seconds', values.seconds),
    rounds: positive('rounds', values.rounds),
  }
}
