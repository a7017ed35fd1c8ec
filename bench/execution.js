// Warm operations, in a process that has run many others. Only the parsed document and its plan
// are kept. Ours runs with the limits of our servers on.
import { normalizedExecutor } from '@graphql-tools/executor'
import { execute as execute16, getIntrospectionQuery, parse } from 'graphql'
import { compileQuery } from 'graphql-jit'
import { executor } from '../dist/index.js'
import { blogSchema, context, LISTS, SMALL } from './subjects/blog.js'
import { handWritten } from './subjects/blog-by-hand.js'
import { keepBusy } from './subjects/busy-server.js'
import { github } from './subjects/github.js'
import { relayPage } from './subjects/relay-page.js'
import { bundle, scratchFile } from './support/bundle.js'
import { race } from './support/measure.js'
import { atLeast, table } from './support/report.js'

const JIT = 'graphql-jit, by hand'
const options = { limits: { resultValues: 1_000_000, resultLength: 50_000_000 } }
await keepBusy(options)

// graphql 17 runs only schemas made of its own classes, so it gets its own copy of the subject.
const entry = "export * from './subjects/blog.js'; export { execute, parse } from 'graphql'"
const on17 = await import(
  scratchFile('blog-17.js', bundle(entry, { alias: { graphql: 'graphql17' }, minify: false }))
)

const schema = blogSchema()
const blog = { schema, schema17: on17.blogSchema(), byHand: handWritten(schema) }
const WORK = {
  ...Object.fromEntries(
    Object.entries({ ...LISTS, ...SMALL }).map(([name, work]) => [name, { ...blog, ...work }]),
  ),
  'Relay page with guards and batches': relayPage,
  "GitHub's introspection query": { schema: github, source: getIntrospectionQuery() },
}

function subjectsOf({
  schema,
  schema17,
  byHand,
  contextByHand = () => context,
  source,
  variables,
}) {
  const document = parse(source)
  const args = { schema, document, contextValue: context, variableValues: variables }
  const args17 = { ...args, schema: schema17, document: on17.parse(source) }
  const compiled = compileQuery(schema, document)
  const compiledByHand = byHand && compileQuery(byHand.schema, document)
  const api = executor(schema, options)
  const ours = execute16(args) instanceof Promise ? api.execute : api.executeSync
  const request = { context, variables }
  return {
    Ours: () => ours(source, request),
    'graphql-js 16': () => execute16(args),
    ...(schema17 && { 'graphql-js 17': () => on17.execute(args17) }),
    Yoga: () => normalizedExecutor(args),
    'graphql-jit': () => compiled.query(undefined, context, variables),
    // By hand, nested mutations overlap and give another result.
    ...(byHand &&
      !source.startsWith('mutation') && {
        'graphql-js 16, by hand': () =>
          execute16({ ...args, ...byHand, contextValue: contextByHand() }),
        [JIT]: () => compiledByHand.query(byHand.rootValue, contextByHand(), variables),
      }),
  }
}

// WORK=list and PEERS=hand narrow a run while you tune.
const matches = (name, word = '') => name.toLowerCase().includes(word)

// The lists meet graphql-jit alone first. It runs at about half its speed once the other peers
// have taken turns with it, which would flatter us.
const duels = {}
for (const name of Object.keys(LISTS).filter((name) => matches(name, process.env.WORK))) {
  const subjects = subjectsOf(WORK[name])
  duels[name] = await race({ Ours: subjects.Ours, [JIT]: subjects[JIT] })
}
table('Lists beside graphql-jit alone, microseconds each', [
  ['Work', 'Ours', JIT],
  ...Object.entries(duels).map(([work, times]) => [work, ...Object.values(times)]),
])
for (const [work, times] of Object.entries(duels))
  atLeast(`${work}, speed over ${JIT}`, times[JIT] / times.Ours, 1)

const results = {}
for (const [name, work] of Object.entries(WORK).filter(([name]) =>
  matches(name, process.env.WORK),
)) {
  const subjects = Object.entries(subjectsOf(work))
  results[name] = await race(
    Object.fromEntries(
      subjects.filter(([peer]) => peer === 'Ours' || matches(peer, process.env.PEERS)),
    ),
  )
}

const peers = [...new Set(Object.values(results).flatMap(Object.keys))]
table('Warm operations, microseconds each', [
  ['Work', ...peers],
  ...Object.entries(results).map(([work, times]) => [
    work,
    ...peers.map((peer) => times[peer] ?? ''),
  ]),
])
for (const [work, { Ours, ...others }] of Object.entries(results)) {
  const evalFree = Object.entries(others).flatMap(([peer, time]) =>
    peer.includes('jit') ? [] : time,
  )
  if (evalFree.length)
    atLeast(
      `${work}, speed over the best peer with no eval`,
      Math.min(...evalFree) / Ours,
      work in LISTS ? 5 : 1,
    )
}
