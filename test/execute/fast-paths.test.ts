import { MapperKind, mapSchema } from '@graphql-tools/utils'
import { defaultFieldResolver, type GraphQLObjectType, parse, responsePathAsArray } from 'graphql'
import { type Ctx, execute, executor, fold, int, list, obj, query, string } from 'graphql-twofold'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { dataOf, executors, runOurs, sleep } from '../support/results.js'

class Row {
  name = 'row'
  async where(_: unknown, ctx: Ctx) {
    await sleep()
    return responsePathAsArray(ctx.info.path).join('.')
  }
  spoil(args: { n: number; ns: number[] }) {
    args.ns.push(args.n++)
    return `${args.n} ${args.ns}`
  }
  count(args: { n: number }) {
    return ++args.n
  }
}

const RowType = obj('Row', Row).fields(() => ({
  name: query(string),
  where: query(string),
  spoil: query(string, { args: { n: int, ns: list(int) } }),
  count: query(int, { args: { n: int } }),
  next: query(RowType, { resolve: (row) => row }),
}))
const RootType = obj('Root').fields(() => ({
  rows: query(list(RowType), { resolve: () => [new Row(), new Row()] }),
}))

test('wrappers from mapSchema hold', async () => {
  const schema = mapSchema(fold(RootType), {
    [MapperKind.OBJECT_FIELD]: ({ resolve = defaultFieldResolver, ...field }, name) => ({
      ...field,
      resolve: name === 'name' ? (...parameters) => `<${resolve(...parameters)}>` : resolve,
    }),
  })
  assert.equal(dataOf(await runOurs(schema, '{ rows { name } }')), {
    rows: [{ name: '<row>' }, { name: '<row>' }],
  })
})

test('a resolver replaced in place holds for a plan that already ran', () => {
  const schema = fold(RootType)
  const args = { schema, document: parse('{ rows { name } }') }
  assert.equal(execute(args), { data: { rows: [{ name: 'row' }, { name: 'row' }] } })
  ;(schema.getType('Row') as GraphQLObjectType).getFields().name.resolve = () => 'new'
  assert.equal(execute(args), { data: { rows: [{ name: 'new' }, { name: 'new' }] } })
})

for (const [name, run] of executors) {
  test(`${name}: info is that of its own call after an await`, async () => {
    const data = dataOf(await run(fold(RootType), '{ rows { at: where } }'))
    assert.equal(data, { rows: [{ at: 'rows.0.at' }, { at: 'rows.1.at' }] })
  })

  test(`${name}: a call that changes its arguments does not affect the next`, async () => {
    const row = { spoil: '2 5,1', count: 2 }
    const data = dataOf(await run(fold(RootType), '{ rows { spoil(n: 1, ns: [5]) count(n: 1) } }'))
    assert.equal(data, { rows: [row, row] })
  })
}

test('selections that no value reaches are never planned', () => {
  // Planned eagerly, this would be 2^60 fields.
  const fragments = Array.from(
    { length: 60 },
    (_, level) =>
      `fragment F${level} on Row { a: next { ...F${level + 1} } b: next { ...F${level + 1} } }`,
  )
  const document = parse(`{ rows { ...F0 } } ${fragments.join(' ')} fragment F60 on Row { name }`)
  const Empty = obj('Root').fields(() => ({ rows: query(list(RowType), { resolve: () => [] }) }))
  assert.equal(execute({ schema: fold(Empty), document }), { data: { rows: [] } })
})

test('more sets of @skip values than there are kept plans', () => {
  const names = ['a', 'b', 'c', 'd', 'e', 'f']
  const source = `query (${names.map((name) => `$${name}: Boolean!`)}) {
    ${names.map((name) => `${name}: __typename @include(if: $${name})`)} }`
  const { executeSync } = executor(fold(RootType))
  for (let bits = 0; bits < 128; bits++) {
    const variables = Object.fromEntries(names.map((name, bit) => [name, !!(bits & (1 << bit))]))
    const data = dataOf(executeSync(source, { variables }))
    assert.equal(
      Object.keys(data ?? {}),
      names.filter((name) => variables[name]),
    )
  }
})

test.run()
