import { printSchema } from 'graphql'
import {
  abstractOf,
  fold,
  guardOf,
  id,
  int,
  interfaceOf,
  list,
  mutation,
  nullable,
  obj,
  query,
  withoutTags,
} from 'graphql-twofold'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { assertData, problemsOf, sdlOf } from '../support/folding.js'
import { dataOf, executors, runOurs } from '../support/results.js'

const anyone = guardOf((context) => context ?? {})

/** Accounts 1 and 2, as rows that go stale. */
function bank(options, { inTransaction = false } = {}) {
  let balances = new Map([
    [1, 10],
    [2, 10],
  ])
  const rowOf = (id) => (balances.has(id) ? { id, balance: balances.get(id) } : undefined)
  function adding(amount) {
    return ({ id }) => balances.set(id, balances.get(id) + amount) && rowOf(id)
  }
  const Account = obj('Account')
    .with({ reload: async ({ id }) => rowOf(id) })
    .fields(() => ({
      id: query(id),
      balance: query(int),
      sponsor: query(nullable(Account), { readOnly: true }),
      debit: anyone.mutation(Account, { resolve: adding(-1) }),
      credit: anyone.mutation(Account, { resolve: adding(1) }),
      close: anyone.mutation(nullable(Account), { resolve: ({ id }) => void balances.delete(id) }),
    }))
  const Bank = obj('Bank').fields(() => ({
    account: query(nullable(Account), {
      args: { id: int },
      resolve: async (_, { id }) => rowOf(id),
    }),
    accounts: query(list(nullable(Account)), {
      args: { ids: list(int) },
      resolve: (_, { ids }) => new Set(ids.map(async (id) => rowOf(id))),
    }),
    all: query(list(Account), { resolve: () => [] }),
    open: anyone.mutation(Account, {
      meta: { RESOLVE_TO_MUTABLE: true },
      resolve: () => balances.set(3, 0) && rowOf(3),
    }),
  }))
  async function transaction(run, context) {
    const before = new Map(balances)
    await run(context).catch((error) => {
      balances = before
      throw error
    })
  }
  const schema = fold(Bank, { ...options, ...(inTransaction && { transaction }) })
  return { schema, balances: () => [...balances.values()] }
}

const failuresOf = ({ errors }) =>
  errors?.map(({ path, extensions }) => [path.join('.'), extensions?.code])

const TRANSFER =
  'mutation { a: account(id: 1) { debit { id } } b: account(id: 99) { credit { id } } }'

test('requireTargets undoes a transfer to an account that is not there', async () => {
  const lax = bank({}, { inTransaction: true })
  assert.is((await runOurs(lax.schema, TRANSFER)).errors, undefined)
  assert.equal(lax.balances(), [9, 10])

  const { schema, balances } = bank({ requireTargets: true }, { inTransaction: true })
  const result = await runOurs(schema, TRANSFER)
  assert.equal(
    [result.data, failuresOf(result), balances()],
    [null, [['b', 'NOT_FOUND']], [10, 10]],
  )
  assert.is(
    result.errors[0].message,
    'Bank.account found nothing, so the mutations below it did not run.',
  )
})

for (const [name, run] of executors) {
  test(`on ${name}, a missing target fails in its own place, in a list too`, async () => {
    const { schema } = bank({ requireTargets: true })
    assert.equal(failuresOf(await run(schema, TRANSFER)), [['b', 'NOT_FOUND']])
    const result = await run(schema, 'mutation { accounts(ids: [99, 2]) { credit { balance } } }')
    assert.equal(failuresOf(result), [['accounts.0', 'NOT_FOUND']])
    assert.equal(result.data, { accounts: [null, { credit: { balance: 11 } }] })
  })

  test(`on ${name}, read fails once its source is gone`, async () => {
    const { schema } = bank({ readField: true })
    const result = await run(schema, 'mutation { account(id: 1) { close { id } read { id } } }')
    assert.equal(failuresOf(result), [['account.read', 'NOT_FOUND']])
  })
}

test('requireTargets leaves alone queries, results, null from a mutation and empty lists', async () => {
  const create = () => bank({ requireTargets: true }).schema
  await assertData(create, '{ account(id: 99) { id } }', { account: null })
  await assertData(
    create,
    'mutation { all { debit { id } } account(id: 1) { debit { sponsor { id } } close { id } } }',
    { all: [], account: { debit: { sponsor: null }, close: null } },
  )
})

test('read gives what a chained mutation made, and the source as it is at its turn', () =>
  assertData(
    () => bank({ readField: true }).schema,
    'mutation { open { before: read { id balance } credit { id } after: read { balance } } }',
    { open: { before: { id: '3', balance: 0 }, credit: { id: '3' }, after: { balance: 1 } } },
  ))

test('read is on object twins that have a Query type, and on no root', () => {
  const Fed = interfaceOf('Fed').fields(() => ({ age: query(int), feed: mutation(int) }))
  const Dog = obj('Dog')
    .implements(Fed)
    .fields(() => ({}))
  const Tools = obj('Tools').fields(() => ({ reset: mutation(int) }))
  const Secret = obj('Secret').fields(() => ({
    code: query(int, { meta: { tags: ['admin'] } }),
    burn: mutation(int),
  }))
  const Root = obj('Root').fields(() => ({
    pet: query(Fed),
    tools: query(Tools),
    secret: query(Secret),
  }))
  const schema = fold(Root, { readField: true, types: [Dog], filter: withoutTags('admin') })
  const withRead = Object.values(schema.getTypeMap()).filter((type) => type.getFields?.().read)
  assert.equal(
    withRead.map((type) => `${type}: ${type.getFields().read.type}`),
    ['DogMutable: Dog!'],
  )
})

test("the fields below read keep their guards and their type's middleware", async () => {
  const nobody = guardOf(() => {
    throw new Error('No.')
  })
  const seen = []
  const note = (next, { info }) => seen.push(info.fieldName) && next()
  const Noted = abstractOf()
    .with({ middleware: [note] })
    .fields(() => ({ age: query(int) }))
  const Dog = obj('Dog')
    .extends(Noted)
    .fields(() => ({ chip: nobody.query(nullable(int)), feed: mutation(int) }))
  const Root = obj('Root').fields(() => ({
    dog: query(Dog, { resolve: () => ({ age: 1, chip: 7 }) }),
  }))
  const result = await runOurs(
    fold(Root, { readField: true }),
    'mutation { dog { read { age chip } } }',
  )
  assert.equal([result.data, seen], [{ dog: { read: { age: 1, chip: null } } }, ['age']])
})

test('a field of the twin that is named read is a problem, and one of the Query type is not', async () => {
  function rootWith(read) {
    const Mail = obj('Mail').fields(() => ({ id: query(id), read, drop: mutation(int) }))
    return obj('Root').fields(() => ({ mail: query(Mail, { resolve: () => ({ read: 1 }) }) }))
  }
  assert.equal(problemsOf(rootWith(mutation(int)), { readField: true }), [
    `Mail.read: readField gives this type's twin a field "read" too. Rename this one, or set readField: false.`,
  ])
  const schema = fold(rootWith(query(int)), { readField: true })
  assert.equal(dataOf(await runOurs(schema, 'mutation { mail { read { read } } }')), {
    mail: { read: { read: 1 } },
  })
})

test('strict is its five options, and each can be set back', async () => {
  const five = {
    standardRoots: true,
    strictLists: true,
    requireGuards: true,
    requireTargets: true,
    readField: true,
  }
  const sdl = (options) => printSchema(bank(options).schema)
  assert.is(sdl({ strict: true }), sdl(five))
  assert.is(sdl({ strict: true, readField: undefined }), sdl(five))
  assert.match(sdlOf(bank({ strict: true }).schema, 'Query'), 'all: [Account!]!')
  for (const key of ['standardRoots', 'strictLists', 'readField']) {
    assert.is(sdl({ strict: true, [key]: false }), sdl({ ...five, [key]: false }))
    assert.is.not(sdl({ strict: true, [key]: false }), sdl(five))
  }
  assert.equal(failuresOf(await runOurs(bank({ strict: true }).schema, TRANSFER)), [
    ['b', 'NOT_FOUND'],
  ])
  assert.is(
    (await runOurs(bank({ strict: true, requireTargets: false }).schema, TRANSFER)).errors,
    undefined,
  )
  const Open = obj('Root').fields(() => ({ reset: mutation(int) }))
  assert.match(problemsOf(Open, { strict: true })[0], 'has no guard')
  assert.equal(problemsOf(Open, { strict: true, requireGuards: false }), [])
})

test.run()
