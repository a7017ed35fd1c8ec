// Warm operations on one folded schema. Only the parsed document and its plan are kept.
import { normalizedExecutor } from '@graphql-tools/executor'
import { execute as execute16, parse } from 'graphql'
import { compileQuery } from 'graphql-jit'
import { execute } from '../dist/index.js'
import { blogSchema, context, LISTS, SMALL } from './subjects/blog.js'
import { handWritten } from './subjects/blog-by-hand.js'
import { bundle, scratchFile } from './support/bundle.js'
import { race } from './support/measure.js'
import { atLeast, table } from './support/report.js'

// graphql 17 runs only schemas made of its own classes, so it gets its own copy of the subject.
const entry = "export * from './subjects/blog.js'; export { execute, parse } from 'graphql'"
const options = { alias: { graphql: 'graphql17' }, minify: false }
const on17 = await import(scratchFile('blog-17.js', bundle(entry, options)))

const schema = blogSchema()
const schema17 = on17.blogSchema()
const byHand = handWritten(schema)
const results = {}
for (const [work, { source, variables }] of Object.entries({ ...LISTS, ...SMALL })) {
  const args = { schema, document: parse(source), contextValue: context, variableValues: variables }
  const args17 = { ...args, schema: schema17, document: on17.parse(source) }
  const compiled = compileQuery(schema, args.document)
  const argsByHand = { ...args, ...byHand }
  const compiledByHand = compileQuery(byHand.schema, args.document)
  results[work] = await race({
    'graphql-js 16': () => execute16(args),
    'graphql-js 17': () => on17.execute(args17),
    Yoga: () => normalizedExecutor(args),
    'graphql-jit': () => compiled.query(undefined, context, variables),
    Ours: () => execute(args),
    // By hand, nested mutations overlap and give another result.
    ...(!source.startsWith('mutation') && {
      'graphql-js 16, by hand': () => execute16(argsByHand),
      'graphql-jit, by hand': () => compiledByHand.query(byHand.rootValue, context, variables),
    }),
  })
}

table('Warm operations, microseconds each', [
  ['Work', ...Object.keys(results['One field'])],
  ...Object.entries(results).map(([work, times]) => [work, ...Object.values(times)]),
])
for (const work of Object.keys(LISTS)) {
  const times = results[work]
  for (const schema of ['', ', by hand']) {
    atLeast(
      `${work}, speed over graphql-js 16${schema}`,
      times[`graphql-js 16${schema}`] / times.Ours,
      5,
    )
    atLeast(
      `${work}, speed over graphql-jit${schema}`,
      times[`graphql-jit${schema}`] / times.Ours,
      0.5,
    )
  }
}
for (const work of Object.keys(SMALL)) {
  const peers = Object.entries(results[work]).filter(([name]) => !/jit|Ours/.test(name))
  const best = Math.min(...peers.map(([, time]) => time))
  atLeast(`${work}, speed over the best eval-free peer`, best / results[work].Ours, 1)
}
