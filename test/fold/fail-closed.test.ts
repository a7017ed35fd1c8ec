// Mistakes that would otherwise open a guard, or report a success that never was.
import { execute as executeByGraphQL, parse } from 'graphql'
import * as twofold from 'graphql-twofold'
import * as t from 'io-ts'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { executors } from '../support/results.js'

const { abstractOf, execute, fold, int, mutation, obj, query, subscription, withoutTags } = twofold

test("a subscription sent to execute does not read the server's root value", async () => {
  class Root {
    secret = 42
  }
  const RootType = obj('Root', Root).fields(() => ({
    ping: query(int, { resolve: () => 1 }),
    secret: subscription(int, { async *subscribe() {} }),
  }))
  const args = {
    schema: fold(RootType),
    document: parse('subscription { secret }'),
    rootValue: new Root(),
  }
  for (const run of [execute, executeByGraphQL]) {
    const { data, errors } = await run(args)
    assert.is(data, null)
    assert.is(errors?.[0].message, 'secret is a subscription: run it with subscribe, not execute.')
  }
})

test('parents that disagree on the metadata of a field conflict, in any order', () => {
  const parent = (meta?: twofold.Meta) =>
    abstractOf<{ n: number }>().fields(() => ({ n: query(int, { meta }) }))
  const heir = (...parents) =>
    fold(
      obj<{ n: number }>('Root')
        .extends(...parents)
        .fields(() => ({})),
    )
  const [plain, admin, user] = [parent(), parent({ role: 'admin' }), parent({ role: 'user' })]
  for (const parents of [
    [admin, user],
    [user, admin],
    [plain, admin, user],
  ]) {
    assert.throws(() => heir(...parents), /Root\.n: .* define it differently/)
  }
  const merged = heir(admin, parent({ role: 'admin', tags: ['a'] }), parent({ tags: ['b'] }))
  assert.equal(twofold.metaOf(merged.getQueryType()?.getFields().n), {
    role: 'admin',
    tags: ['a', 'b'],
  })
})

test('a filter that could match nothing is an error', () => {
  const tagged = (tags) =>
    obj('Root').fields(() => ({ n: query(int, { resolve: () => 1, meta: { tags } }) }))
  for (const tag of [['admin'], undefined])
    assert.throws(() => withoutTags(tag as never), /list of strings/)
  const filter = withoutTags('admin')
  assert.throws(() => fold(tagged(new Set(['admin'])), { filter }), /meta\.tags of Root\.n/)
  assert.throws(() => fold(tagged([]), { filter: (async () => false) as never }), /Make it sync/)
})

for (const [name, run] of executors) {
  test(`${name}: a misspelt mutation fails`, async () => {
    const Root = obj('Root').fields(() => ({ lik: mutation(t.void) as never }))
    const { errors } = await run(fold(Root), 'mutation { lik }')
    assert.match(errors?.[0].message, 'The source of Root.lik has no such method')
  })

  test(`${name}: a root whose constructor needs arguments says what to give`, async () => {
    class Root {
      n: number
      constructor(database: { n: number }) {
        this.n = database.n
      }
    }
    const { errors } = await run(fold(obj('Root', Root).fields(() => ({ n: query(int) }))), '{ n }')
    assert.match(errors?.[0].message, 'give fold a rootValue')
  })

  test(`${name}: the tasks in a list of eitherOf run inside the middleware`, async () => {
    const events: string[] = []
    const side = (label: string) => obj<{ n: number }>(label).fields(() => ({ n: query(int) }))
    const task = async () => ({ _tag: 'Right', right: { n: events.push('task') } }) as const
    async function transaction(next: () => unknown) {
      const value = await next()
      events.push('commit')
      return value
    }
    const results = twofold.list(twofold.eitherOf('Result', side('No'), side('Yes')))
    const Root = obj('Root').fields(() => ({
      save: mutation(results, { resolve: () => [task], middleware: [transaction] }),
    }))
    const { data } = await run(fold(Root), 'mutation { save { __typename } }')
    assert.equal(data, { save: [{ __typename: 'Yes' }] })
    assert.equal(events, ['task', 'commit'])
  })
}

test.run()
