// The work of the execution benchmark, and each executor's way to do it. Only the parsed document
// and its plan are kept between calls. Ours runs with the limits of our servers on.
import { normalizedExecutor } from '@graphql-tools/executor'
import { execute, parse } from 'graphql'
import { compileQuery } from 'graphql-jit'
import { executor } from '../../dist/index.js'
import { blogSchema, context, LISTS, SMALL } from './blog.js'
import { handWritten } from './blog-by-hand.js'

export const JIT = 'graphql-jit, by hand'
export const OPTIONS = { limits: { resultValues: 1_000_000, resultLength: 50_000_000 } }

function blogOf(posts) {
  const schema = blogSchema(posts)
  return { schema, byHand: handWritten(schema, posts) }
}

const blog = blogOf(100)
export const BLOG_WORK = Object.fromEntries(
  Object.entries({ ...LISTS, ...SMALL }).map(([name, work]) => [name, { ...blog, ...work }]),
)

/** The lists meet graphql-jit, and one field meets the fastest peer that generates no code. */
export const DUELS = {
  ...Object.fromEntries(
    Object.keys(LISTS).map((name) => [name, { ...BLOG_WORK[name], peer: JIT }]),
  ),
  'Async list of 150': { ...blogOf(150), ...LISTS['Nested list, async'], peer: JIT },
  'One field': { ...BLOG_WORK['One field'], peer: 'Yoga' },
}

/** Each is made on demand, so that an executor which is not measured does not run at all. */
export function executorsFor({ schema, byHand, contextByHand = () => context, source, variables }) {
  const document = parse(source)
  const args = { schema, document, contextValue: context, variableValues: variables }
  return {
    Ours() {
      const api = executor(schema, OPTIONS)
      const ours = execute(args) instanceof Promise ? api.execute : api.executeSync
      const request = { context, variables }
      return () => ours(source, request)
    },
    'graphql-js 16': () => () => execute(args),
    Yoga: () => () => normalizedExecutor(args),
    'graphql-jit'() {
      const compiled = compileQuery(schema, document)
      return () => compiled.query(undefined, context, variables)
    },
    // By hand, nested mutations overlap and give another result.
    ...(byHand &&
      !source.startsWith('mutation') && {
        [JIT]() {
          const compiled = compileQuery(byHand.schema, document)
          return () => compiled.query(byHand.rootValue, contextByHand(), variables)
        },
      }),
  }
}
