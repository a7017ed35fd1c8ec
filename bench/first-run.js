// From text to result, for operations that no cache has seen.
import { graphql, parse, validate } from 'graphql'
import { compileQuery } from 'graphql-jit'
import { executor } from '../dist/index.js'
import { blogSchema, context, LISTS, SMALL } from './subjects/blog.js'
import { race } from './support/measure.js'
import { atMost, table } from './support/report.js'

/** The ratios are near 1.1. The rest is room for noise. */
const CEILING = 1.3

// With few rows, so that faster execution cannot hide the cost of limits and planning.
const schema = blogSchema(3)
const ours = executor(schema)
let serial = 0

const works = { ...LISTS, ...SMALL }
const rows = []
for (const work of ['One field', 'Nested list, sync', 'Interface list with fragments']) {
  const fresh = () => `query Q${serial++} ${works[work].source}`
  const times = await race({
    'graphql-js 16': () => graphql({ schema, source: fresh(), contextValue: context }),
    'graphql-jit': () => {
      const document = parse(fresh())
      const errors = validate(schema, document)
      return errors.length ? { errors } : compileQuery(schema, document).query(undefined, context)
    },
    Ours: () => ours.execute(fresh(), { context }),
  })
  rows.push([work, times])
}

table('An operation never seen before, microseconds', [
  ['Work', ...Object.keys(rows[0][1])],
  ...rows.map(([work, times]) => [work, ...Object.values(times)]),
])
for (const [work, times] of rows) {
  atMost(`${work}, time over graphql-js's`, times.Ours / times['graphql-js 16'], CEILING)
}
