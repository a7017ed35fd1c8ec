// Warm operations. WORK=list and PEERS=hand narrow a run while you tune.
import { join } from 'node:path'
import { getIntrospectionQuery } from 'graphql'
import { context, LISTS } from './subjects/blog.js'
import { keepBusy } from './subjects/busy-server.js'
import { BLOG_WORK, DUELS, executorsFor, OPTIONS } from './subjects/executors.js'
import { github } from './subjects/github.js'
import { relayPage } from './subjects/relay-page.js'
import { bundle, scratchFile } from './support/bundle.js'
import { inFreshProcess, median, race } from './support/measure.js'
import { atLeast, table } from './support/report.js'

const matches = (name, word = '') => name.toLowerCase().includes(word)

// Duels have processes of their own. graphql-jit runs at about half its speed once the other peers
// have taken turns with it, which would flatter us.
const DUEL = join(import.meta.dirname, 'subjects', 'duel-once.js')
const duels = Object.keys(DUELS).filter((name) => matches(name, process.env.WORK))
// The engine does not compile alike in each process.
const busy = [1, 2, 3].map(() => inFreshProcess(DUEL, 'busy', ...duels))
const spent = inFreshProcess(DUEL, 'no refills', ...duels)
const speedOf = ({ ours, peer }) => peer / ours
const rows = duels.map((name) => {
  const runs = busy.map((times) => times[name])
  const middle = runs.find((run) => speedOf(run) === median(runs.map(speedOf)))
  const alone = inFreshProcess(DUEL, 'idle', name)[name]
  return [
    name,
    DUELS[name].peer,
    middle.ours,
    middle.peer,
    ...[middle, alone, spent[name]].map(speedOf),
  ]
})
table('After 300 other hot operations: microseconds each, and our speed over the peer', [
  ['Work', 'Peer', 'Ours', "Peer's", 'Speed', 'As the only operation', 'With the pool used up'],
  ...rows,
])
for (const [name, peer, , , speed] of rows) atLeast(`${name}, speed over ${peer}`, speed, 1)

// graphql 17 runs only schemas made of its own classes, so it gets its own copy of the subject.
const entry = "export * from './subjects/blog.js'; export { execute, parse } from 'graphql'"
const on17 = await import(
  scratchFile('blog-17.js', bundle(entry, { alias: { graphql: 'graphql17' }, minify: false }))
)

function graphql17({ source, variables: variableValues }) {
  const [schema, document] = [on17.blogSchema(), on17.parse(source)]
  const args = { schema, document, contextValue: context, variableValues }
  return () => on17.execute(args)
}

const WORK = {
  ...BLOG_WORK,
  'Relay page with guards and batches': relayPage,
  "GitHub's introspection query": { schema: github, source: getIntrospectionQuery() },
}

globalThis.server = await keepBusy(OPTIONS)
const results = {}
for (const [name, work] of Object.entries(WORK)) {
  if (!matches(name, process.env.WORK)) continue
  const { Ours, ...peers } = executorsFor(work)
  if (name in BLOG_WORK) peers['graphql-js 17'] = () => graphql17(work)
  const chosen = Object.entries(peers).filter(([peer]) => matches(peer, process.env.PEERS))
  results[name] = await race({
    Ours: Ours(),
    ...Object.fromEntries(chosen.map(([peer, make]) => [peer, make()])),
  })
}

const peers = [...new Set(Object.values(results).flatMap(Object.keys))]
table('All executors in one busy process, microseconds each', [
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
