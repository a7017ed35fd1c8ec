// Whole Workers in workerd, with no Node compatibility flag, under bounded loads on loopback.
import assert from 'node:assert/strict'
import { LIST_QUERY } from './subjects/blog-data.js'
import { gzippedKilobytes } from './support/bundle.js'
import { assertSameResults, interleave, mapValues, median } from './support/measure.js'
import { atLeast, atMost, figure, table } from './support/report.js'
import { buildWorker, withWorker } from './support/workerd.js'

const NAMES = 'boolean, float, fold, id, int, list, nullable, obj, query, string'
const workers = {
  Ours: buildWorker(
    'ours',
    `import { ${NAMES} } from '../dist/index.js'
    import { createHandler } from '../dist/http.js'
    import { twofoldSchema } from './subjects/worker-schemas.js'
    export default { fetch: createHandler(twofoldSchema({ ${NAMES} })) }`,
  ),
  'Pothos on Yoga': buildWorker(
    'pothos',
    `import SchemaBuilder from '@pothos/core'
    import { createYoga } from 'graphql-yoga'
    import { pothosSchema } from './subjects/worker-schemas.js'
    export default { fetch: createYoga({ schema: pothosSchema(SchemaBuilder) }).fetch }`,
  ),
}
// Each executor has this message once.
const executors = workers.Ours.text.split('Must provide operation name').length - 1
assert.equal(executors, 1, "graphql-js's executor is in our Worker")

const empty = buildWorker('empty', "export default { fetch: () => new Response('{}') }")

// What any Worker that runs GraphQL pays at start-up, with no builder and no server.
const bare = buildWorker(
  'bare',
  `import { graphql, GraphQLObjectType, GraphQLSchema, GraphQLString } from 'graphql'
  const query = new GraphQLObjectType({ name: 'Query', fields: { a: { type: GraphQLString } } })
  const schema = new GraphQLSchema({ query })
  export default { fetch: async (request) => Response.json(await graphql({ schema, source: (await request.text()) && '{ a }' })) }`,
)

const CONNECTIONS = 8

/** Makes `count` requests, and gives how many it made in a second. */
async function load(count, send) {
  const start = performance.now()
  let sent = 0
  const connection = async () => {
    while (sent < count) await send(sent++)
  }
  await Promise.all(Array.from({ length: CONNECTIONS }, connection))
  return (count * 1000) / (performance.now() - start)
}

const answers = await interleave(workers, 1, (worker) =>
  withWorker(worker, ({ post }) => post(LIST_QUERY)),
)
assertSameResults(mapValues(answers, ([body]) => JSON.parse(body)))
const [expected] = answers.Ours

const throughputs = await interleave(workers, 5, (worker) =>
  withWorker(worker, async ({ post }) => {
    const send = async () => assert.ok(expected.equals(await post(LIST_QUERY)))
    await load(1500, send)
    return load(3000, send)
  }),
)
const starts = await interleave({ ...workers, empty, bare }, 31, async (worker) => {
  const start = performance.now()
  return withWorker(worker, ({ post }) => post(LIST_QUERY).then(() => performance.now() - start))
})

const rate = mapValues(throughputs, median)
const { empty: floor, bare: bareStart, ...started } = mapValues(starts, median)
const startUp = mapValues(started, (time) => time - floor)
const size = mapValues(workers, ({ text }) => gzippedKilobytes(text))
table('In workerd, with 200 types', [
  ['', ...Object.keys(workers)],
  ['Requests a second, 100-item list', ...Object.values(rate)],
  [
    `Milliseconds to the first response, over an empty Worker's ${floor.toFixed(1)}`,
    ...Object.values(startUp),
  ],
  ['Gzipped kilobytes', ...Object.values(size)],
])
console.log(
  `graphql-js alone, with one field: ${figure(bareStart - floor)} ms over an empty Worker, ${figure(gzippedKilobytes(bare.text))} KB`,
)
const ratio = (figures) => figures.Ours / figures['Pothos on Yoga']
atLeast('Throughput over Pothos on Yoga', ratio(rate), 5)
// Ceilings: the ratios are near 0.8 and 0.9, and start-up is noisy.
atMost('Start-up time over Pothos on Yoga', ratio(startUp), 1)
atMost('Size over Pothos on Yoga', ratio(size), 0.95)

const STAGES = 8
const PER_STAGE = 10_000
const memory = await withWorker(workers.Ours, async ({ post, megabytes }) => {
  const peaks = []
  for (let stage = 0; stage < STAGES; stage++) {
    let peak = 0
    await load(PER_STAGE, async (index) => {
      const alias = `a${stage}_${index}`
      const { data, errors } = JSON.parse(
        await post(`{ ${alias}: __typename post { id author { name } } }`),
      )
      assert.deepEqual(
        { data, errors },
        {
          data: { [alias]: 'Query', post: { id: 'p0', author: { name: 'Author 0' } } },
          errors: undefined,
        },
      )
      if (index % 250 === 0) peak = Math.max(peak, megabytes())
    })
    peaks.push(peak)
  }
  return peaks
})
table('Peak resident megabytes under ever-different queries, none of which failed', [
  ['Requests', ...memory.map((_, stage) => (stage + 1) * PER_STAGE)],
  ['Megabytes', ...memory],
])
const half = (from) => Math.max(...memory.slice(from, from + STAGES / 2))
atMost('Peak memory of the second half over the first', half(STAGES / 2) / half(0), 1.1)
