// Minified and gzipped hello-worlds. graphql is left out, and everything else is in.
import assert from 'node:assert/strict'
import { graphql } from 'graphql'
import { bundle, gzippedKilobytes, scratchFile } from './support/bundle.js'
import { assertSameResults, mapValues } from './support/measure.js'
import { atMost, table } from './support/report.js'

const ours = `import { fold, obj, query, string } from '../dist/index.js'
export const schema = fold(obj('Query').fields(() => ({ hello: query(string, { resolve: () => 'world' }) })))`

const SOURCES = {
  Ours: ours,
  'Ours with the executor': `${ours}
import { executor } from '../dist/index.js'
export const run = executor(schema)`,
  'Ours with a mutation, an interface and a guard': `${ours}
export { guardOf, interfaceOf, mutation } from '../dist/index.js'`,
  Pothos: `import SchemaBuilder from '@pothos/core'
const builder = new SchemaBuilder({})
builder.queryType({ fields: (t) => ({ hello: t.string({ resolve: () => 'world' }) }) })
export const schema = builder.toSchema()`,
  GQLoom: `import { query, resolver, silk, weave } from '@gqloom/core'
import { GraphQLString } from 'graphql'
export const schema = weave(resolver({ hello: query(silk(GraphQLString), () => 'world') }))`,
}

const bundles = mapValues(SOURCES, (source) => bundle(source, { external: ['graphql'] }))
const results = {}
for (const [name, text] of Object.entries(bundles)) {
  const { schema } = await import(scratchFile(`hello-${name.replaceAll(' ', '-')}.js`, text))
  results[name] = await graphql({ schema, source: '{ hello }' })
}
assertSameResults(results)

// Words that each optional part alone has.
const MARKS = [
  'LIMIT_EXCEEDED',
  'is not a possible type',
  'must be an Either',
  'asyncDispose',
  'RFC 3339',
  'no longer exists',
  'A guard must throw',
  'make it repeatable',
  'has no twin that fits',
  'which has no implementer',
  'only the root can have a subscription',
  'extend replaces none',
]
const everything = bundle("export * from '../dist/index.js'", { external: ['graphql'] })
for (const mark of MARKS) {
  assert.ok(everything.includes(mark), `"${mark}" no longer marks a part`)
  assert.ok(!bundles.Ours.includes(mark), `the hello-world has the unused part with "${mark}"`)
}

const SERVER_MARKS = ['x-accel-buffering', 'UNTRUSTED_DOCUMENT', 'SHA-256']
for (const [entry, name] of [
  ['http', 'createHandler'],
  ['node', 'createListener'],
]) {
  const [whole, bare] = ['*', `{ ${name} }`].map((names) =>
    bundle(`export ${names} from '../dist/${entry}.js'`, { external: ['graphql'] }),
  )
  for (const mark of SERVER_MARKS) {
    assert.ok(
      whole.includes(mark) && !bare.includes(mark),
      `${name} alone has the part with "${mark}"`,
    )
  }
}

const sizes = mapValues(bundles, gzippedKilobytes)
const withoutIoTs = gzippedKilobytes(bundle(ours, { external: ['graphql', 'io-ts'] }))
table('Hello-world, gzipped kilobytes', [
  [...Object.keys(sizes), 'Ours less io-ts and fp-ts'],
  [...Object.values(sizes), withoutIoTs],
])
atMost('Hello-world', sizes.Ours, 20)
