// The "Ours" row: depth-first document order, each selection complete before the next mutation.
import { MapperKind, mapSchema } from '@graphql-tools/utils'
import fc from 'fast-check'
import { defaultFieldResolver, type GraphQLSchema, responsePathAsArray } from 'graphql'
import {
  type Ctx,
  executor,
  fold,
  int,
  list,
  mutation,
  nullable,
  obj,
  query,
} from 'graphql-twofold'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { dataOf, runOurs, sleep } from '../support/results.js'
import { type Dice, diceOf } from './random/dice.js'

class Post {
  count = 0
  constructor(readonly siblings: Post[]) {}
  async likes() {
    await sleep(2)
    return this.count
  }
  async like() {
    await sleep()
    this.count++
    return this
  }
  async fail(): Promise<Post> {
    throw new Error('No.')
  }
  remove() {
    return this.siblings.splice(this.siblings.indexOf(this), 1).length
  }
}

function blog() {
  const posts: Post[] = []
  posts.push(new Post(posts), new Post(posts), new Post(posts))
  const PostType = obj('Post', Post).fields(() => ({
    likes: query(int),
    like: mutation(PostType),
    fail: mutation(PostType),
    remove: mutation(int),
  }))
  const RootType = obj('Root').fields(() => ({
    post: query(nullable(PostType), { args: { id: int }, resolve: async (_, { id }) => posts[id] }),
    posts: query(list(PostType), { resolve: () => posts }),
  }))
  return { posts, schema: fold(RootType) }
}

test("a mutation's selection is read before the next mutation starts", async () => {
  const source = 'mutation { post(id: 1) { a: like { likes } b: like { likes } } }'
  assert.equal(dataOf(await runOurs(blog().schema, source)), {
    post: { a: { likes: 1 }, b: { likes: 2 } },
  })
})

test('a failure stops the mutations that it discards, and no others', async () => {
  const { schema, posts } = blog()
  const source = `mutation {
    x: post(id: 0) { a: like { likes } fail { likes } b: like { likes } }
    y: post(id: 1) { like { likes } }
  }`
  const { data, errors } = await runOurs(schema, source)
  assert.equal(data, { x: null, y: { like: { likes: 1 } } })
  assert.equal(
    errors?.map(({ path }) => path),
    [['x', 'fail']],
  )
  assert.equal(
    posts.map(({ count }) => count),
    [1, 1, 0],
  )
})

test('items that remove themselves from their list are all reached, and sync stays sync', () => {
  const { schema, posts } = blog()
  const data = dataOf(executor(schema).executeSync('mutation { posts { remove } }'))
  assert.equal(data, { posts: [{ remove: 1 }, { remove: 1 }, { remove: 1 }] })
  assert.equal(posts, [])
})

interface Trace {
  seed: number
  events: string[]
}

function traced<T>({ context, info }: Ctx<Trace>, value: T) {
  const path = responsePathAsArray(info.path).join('.')
  const dice = diceOf(context.seed, path)
  context.events.push(`start ${path}`)
  const end = () => context.events.push(`end ${path}`) && value
  return (
    dice.chance(0.4) ? end() : new Promise(dice.pick([setImmediate, queueMicrotask])).then(end)
  ) as T
}

const NodeType = obj<object>('Node')
  .context<Trace>()
  .fields(() => ({
    read: query(int, { resolve: (_, __, ctx) => traced(ctx, 1) }),
    one: query(NodeType, { resolve: (_, __, ctx) => traced(ctx, {}) }),
    many: query(list(NodeType), {
      resolve: (_, __, ctx) => traced(ctx, [new Promise(setImmediate).then(() => ({})), {}]),
    }),
    write: mutation(NodeType, { resolve: (_, __, ctx) => traced(ctx, {}) }),
    chain: mutation(NodeType, {
      meta: { RESOLVE_TO_MUTABLE: true },
      resolve: (_, __, ctx) => traced(ctx, {}),
    }),
  }))

/** A selection on the twin, and the events that it must cause under a path. */
function randomWrites(
  dice: Dice,
  depth: number,
): { text: string; events: (path: string) => string[] } {
  const call = (path: string) => [`start ${path}`, `end ${path}`]
  const fields = dice.times(1, 3, (index) => {
    const name = depth ? dice.pick(['write', 'one', 'many', 'chain']) : 'write'
    const inner =
      name === 'write'
        ? { text: '{ read }', events: (path: string) => call(`${path}read`) }
        : randomWrites(dice, depth - 1)
    const text = `f${index}: ${name} ${inner.text}`
    return {
      text: dice.chance(0.3) ? `... on NodeMutable { ${text} }` : text,
      events: (parent: string) => [
        ...call(`${parent}f${index}`),
        ...(name === 'many' ? ['.0.', '.1.'] : ['.']).flatMap((step) =>
          inner.events(`${parent}f${index}${step}`),
        ),
      ],
    }
  })
  return {
    text: `{ ${fields.map(({ text }) => text).join(' ')} }`,
    events: (path) => fields.flatMap(({ events }) => events(path)),
  }
}

function withSomeGuards(schema: GraphQLSchema) {
  return mapSchema(schema, {
    [MapperKind.OBJECT_FIELD]: (field, name) => {
      const { resolve = defaultFieldResolver } = field
      if (name !== 'write' && name !== 'many') return field
      return {
        ...field,
        resolve: (...parameters) => new Promise(setImmediate).then(() => resolve(...parameters)),
      }
    },
  })
}

test('random nested mutations run depth-first, behind async wrappers too', async () => {
  const schemas = [fold(NodeType), withSomeGuards(fold(NodeType))]
  const property = fc.asyncProperty(
    fc.noBias(fc.integer()),
    fc.constantFrom(...schemas),
    async (seed, schema) => {
      const { text, events } = randomWrites(diceOf(seed), 3)
      const context = { seed, events: [] }
      dataOf(await runOurs(schema, `mutation ${text}`, { context }))
      assert.equal(context.events, events(''))
    },
  )
  await fc.assert(property, { seed: 4, numRuns: 150 })
})

test('a long list of async mutations needs no deep stack', async () => {
  const Item = obj<object>('Item').fields(() => ({
    touch: mutation(int, { resolve: async () => 1 }),
  }))
  const items = Array.from({ length: 20_000 }, () => ({}))
  const Root = obj('Root').fields(() => ({ items: query(list(Item), { resolve: () => items }) }))
  const data = dataOf(await runOurs(fold(Root), 'mutation { items { touch } }'))
  assert.equal(data, { items: items.map(() => ({ touch: 1 })) })
})

test("the promises in a mutation's list run once, and settle before the next mutation", async () => {
  const events: string[] = []
  const lazy = (name: string) => ({
    // biome-ignore lint/suspicious/noThenProperty: query builders run on each `then`
    then: (next: (value: object) => void) => sleep(2).then(() => next({ n: events.push(name) })),
  })
  const Root = obj<object>('Root').fields(() => ({
    ping: query(int, { resolve: () => 1 }),
    insert: mutation(list(Root), {
      meta: { RESOLVE_TO_MUTABLE: true },
      resolve: () => [lazy('a'), lazy('b')],
    }),
    broken: mutation(nullable(list(Root)), {
      resolve: () => [Promise.reject(new Error('No.')), lazy('c')],
    }),
    next: mutation(int, { resolve: () => events.push('next') }),
  }))
  await runOurs(
    fold(Root, { strictLists: true }),
    'mutation { insert { __typename } broken { ping } next }',
  )
  assert.equal(events, ['a', 'b', 'c', 'next'])
})

test('after an outside wrapper recovers from a failure, the next mutation runs', async () => {
  const { schema, posts } = blog()
  const recovering = mapSchema(schema, {
    [MapperKind.OBJECT_FIELD]: ({ resolve = defaultFieldResolver, ...field }) => ({
      ...field,
      resolve: (source, ...others) =>
        Promise.resolve(resolve(source, ...others)).catch(() => source),
    }),
  })
  dataOf(await runOurs(recovering, 'mutation { post(id: 0) { fail { likes } like { likes } } }'))
  assert.is(posts[0].count, 1)
})

test.run()
