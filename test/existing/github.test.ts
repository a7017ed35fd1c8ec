import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { buildSchema, isIntrospectionType, printType } from 'graphql'
import { extend, id, int, list, mutation, query } from 'graphql-twofold'
import { existing, foldOnto } from 'graphql-twofold/existing'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { ROOT } from '../support/compiler.js'
import { dataOf, runOurs, runStock } from '../support/results.js'
import { rootOf } from './support.js'

const FILE = join(ROOT, 'node_modules', '@octokit', 'graphql-schema', 'schema.graphql')

const rootValue = {
  repository: ({ name, followRenames }) => ({ name: `${name} ${followRenames}` }),
  relay: () => rootValue,
  nodes: ({ ids }) => ids.map((id) => ({ __typename: 'Gist', id })),
  addStar: ({ input }) => ({ starrable: { __typename: 'Gist', id: input.starrableId } }),
}

test("on GitHub's schema, every old type stays as it was, and old operations answer as before", async () => {
  // graphql 17 finds faults in it.
  const old = buildSchema(readFileSync(FILE, 'utf8'), { assumeValid: true })
  const Gist = existing(old, 'Gist')
  const Pins = extend(Gist).fields(() => ({
    pins: query(int, { resolve: () => 7 }),
    pin: mutation(Gist, { resolve: (gist) => gist }),
  }))
  const Writes = rootOf(
    { nodes: query(list(existing(old, 'Node')), { args: { ids: list(id) } }) },
    'Writes',
  )
  const all = Object.values(old.getTypeMap()).filter((type) => !isIntrospectionType(type))
  const types = [Pins, ...all.map(({ name }) => existing(old, name))]
  const schema = foldOnto(old, rootOf(), { mutationRoot: Writes, types })

  const changed = all.filter((type) => printType(type) !== printType(schema.getType(type.name)))
  assert.equal(changed.map(String).sort(), ['Gist', 'Mutation'])
  assert.equal(
    Object.keys(schema.getTypeMap())
      .filter((name) => !old.getType(name))
      .sort(),
    ['GistMutable', 'NodeMutable'],
  )

  for (const run of [runOurs, runStock]) {
    for (const source of [
      '{ relay { repository(owner: "a", name: "b") { name } } nodes(ids: [1]) { __typename id } }',
      'mutation { addStar(input: { starrableId: 1 }) { starrable { __typename id } } }',
    ]) {
      assert.equal(
        dataOf(await run(schema, source, { rootValue })),
        dataOf(await run(old, source, { rootValue })),
      )
    }
    const pinning = 'mutation { nodes(ids: [1]) { ... on GistMutable { pin { id pins } } } }'
    assert.equal(dataOf(await run(schema, pinning, { rootValue })), {
      nodes: [{ pin: { id: '1', pins: 7 } }],
    })
  }
})

test.run()
