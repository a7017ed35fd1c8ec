import { id, int, interfaceOf, list, mutation, nullable, obj, query, string } from 'graphql-twofold'
import {
  entityOf,
  external,
  foldSubgraph,
  inaccessible,
  listSize,
  override,
  provides,
  shareable,
  tag,
} from 'graphql-twofold/federation'
import { Node, nodeFields, nodeLoader } from 'graphql-twofold/relay'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { definitionsOf, problemsOf } from './support.js'

const resolve = () => null
const load = (keys) => keys
const rootOf = (fields) => obj('Root').fields(() => fields)

function assertOnly(problems: string[], text: string) {
  assert.is(problems.length, 1, `${text} ${problems}`)
  assert.match(problems[0], text)
}

test('a listSize that composition would refuse is a problem', () => {
  const Page = obj('Page').fields(() => ({ all_items: query(list(int)), total: query(int) }))
  const sizing = (type, values, combinator = query) =>
    problemsOf(
      rootOf({
        f: combinator(type, {
          args: { at_most: int, after: string, ranks: list(int) },
          resolve,
          directives: [listSize(values)],
        }),
      }),
    )
  assert.equal(sizing(list(int), { slicingArguments: ['atMost'] }), [])
  assert.equal(sizing(Page, { assumedSize: 0, sizedFields: ['allItems'] }), [])
  assertOnly(sizing(int, { assumedSize: 1 }), 'Root.f @listSize: the field is no list.')
  assertOnly(sizing(Page, { assumedSize: 1 }, mutation), 'the field is no list.')
  assertOnly(sizing(Page, { sizedFields: ['total'] }), 'Page has no list "total".')
  assertOnly(sizing(int, { sizedFields: ['a'] }), 'Int has no list "a".')
  assertOnly(sizing(list(int), { assumedSize: -1 }), 'assumedSize is negative.')
  for (const name of ['at_most', 'after', 'ranks']) {
    assertOnly(sizing(list(int), { slicingArguments: [name] }), `no Int argument "${name}".`)
  }
})

test('an external key is a problem where it leaves a gateway with no key', () => {
  function problemsWith(fields, keys, directives = []) {
    const User = obj('User').fields(() => ({ id: external(id), ...fields }))
    const entities = keys.map((key) => entityOf(User, { key, load }))
    return problemsOf(rootOf({ me: query(User, { resolve, directives }) }), { entities })
  }
  const mail = query(string)
  assertOnly(
    problemsWith({}, [{ id }]),
    'User.id: is external and in a key, so a gateway cannot tell which User Root.me gives. Describe it with query().',
  )
  assertOnly(problemsWith({ mail }, [{ mail: string, id }]), 'User.id: is external')
  assert.equal(problemsWith({ mail }, [{ id }, { mail: string }]), [])
  assert.equal(problemsWith({}, [{ id }], [provides({ fields: 'id' })]), [])
  assert.equal(problemsWith({ mail: query(string, { directives: [shareable()] }) }, [{ id }]), [])
})

test('so are directives that an external field cannot have, and a provides of one with arguments', () => {
  function problemsWith(options) {
    const User = obj('User').fields(() => ({ id: query(id), age: external(int, options) }))
    const me = query(User, { resolve, directives: [provides({ fields: 'age' })] })
    return problemsOf(rootOf({ me }), { entities: [entityOf(User, { key: { id }, load })] })
  }
  for (const directive of [tag({ name: 'a' }), inaccessible(), override({ from: 'old' })]) {
    assertOnly(problemsWith({ directives: [directive] }), 'User.age: an external field takes no @')
  }
  assertOnly(problemsWith({ args: { unit: nullable(string) } }), 'User.age has arguments.')
})

test('an entity interface with no implementer is an interface object, if it stands alone', async () => {
  const Media = interfaceOf('Media').fields(() => ({ id: query(id) }))
  const root = rootOf({ best: query(Media, { resolve }) })
  const printed = async (...options) => {
    const entities = options.map((each) => entityOf(Media, { key: { id }, ...each }))
    return (await definitionsOf(foldSubgraph(root, { name: 'reviews', entities }))).Media
  }
  assert.is(await printed({ load }), 'type Media @interfaceObject @key(fields: "id") { id: ID! }')
  assert.match(await printed({}), '@interfaceObject @key(fields: "id", resolvable: false)')
  assert.is(
    await printed({ load, interfaceObject: false }),
    'interface Media @key(fields: "id") { id: ID! }',
  )
  assertOnly(problemsOf(root), 'returns the interface Media, which has no implementer.')
  const Video = interfaceOf('Video')
    .implements(Media)
    .fields(() => ({}))
  const entities = [entityOf(Video, { key: { id }, load })]
  assertOnly(problemsOf(rootOf({}), { entities }), 'Remove the implements()')
})

test('an interface that only external fields have needs no implementer', () => {
  const Parcel = interfaceOf('Parcel').fields(() => ({ weight: query(int) }))
  const Order = obj('Order').fields(() => ({ id: query(id), parcel: external(Parcel) }))
  assert.equal(problemsOf(rootOf({}), { entities: [entityOf(Order, { key: { id }, load })] }), [])
})

test('an inaccessible that is not inherited never shows what something else hides', async () => {
  const hidden = (options?) => query(int, { directives: [inaccessible(options)] })
  const alone = hidden({ inherited: false })
  const Alone = interfaceOf('Alone').fields(() => ({ id: query(id), n: alone }))
  const All = interfaceOf('All').fields(() => ({ id: query(id), n: hidden() }))
  const typeOf = (name, parents, fields) =>
    obj(name)
      .implements(...parents)
      .fields(() => fields)
  const types = [
    typeOf('Heir', [Alone], {}),
    typeOf('Override', [Alone], { n: query(int) }),
    typeOf('Own', [Alone], { n: hidden() }),
    typeOf('Both', [All, Alone], { n: query(int) }),
    typeOf('Plain', [], { id: query(id), n: alone }),
  ]
  const all = await definitionsOf(foldSubgraph(rootOf({}), { name: 'a', types }))
  const hiding = Object.keys(all).filter((name) => all[name].includes('n: Int! @inaccessible'))
  assert.equal(hiding.sort(), ['All', 'Alone', 'Both', 'Own', 'Plain'])
})

test('nodeFields are shared only with nodesElsewhere, and must then answer for every entity', async () => {
  const [User, Post] = ['User', 'Post'].map((name) =>
    obj(name)
      .implements(Node)
      .fields(() => ({ touch: mutation(int, { resolve }) })),
  )
  const root = rootOf(nodeFields([nodeLoader(User, load)]))
  const alone = await definitionsOf(foldSubgraph(root, { name: 'a' }))
  assert.match(alone.Mutation, 'node(id: ID!)')
  assert.not.match(alone.Query, '@shareable')
  const shared = await definitionsOf(foldSubgraph(root, { name: 'a', nodesElsewhere: ['Post'] }))
  assert.is(shared.Mutation, undefined)
  assert.is(shared.Query.match(/@shareable/g).length, 2)
  assert.is(
    shared.Post,
    'type Post implements Node @key(fields: "id", resolvable: false) { id: ID! }',
  )

  const entities = [entityOf(Post, { key: { id }, load })]
  assertOnly(problemsOf(root, { nodesElsewhere: [], entities }), 'Post: a gateway may ask')
  assertOnly(problemsOf(root, { nodesElsewhere: ['User'] }), 'the name "User" is also that of')
  assertOnly(problemsOf(rootOf({}), { nodesElsewhere: [] }), 'nodesElsewhere needs nodeFields')
})

test.run()
