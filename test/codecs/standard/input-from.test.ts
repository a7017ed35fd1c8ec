import {
  annotate,
  enumOf,
  id,
  inputFrom,
  int,
  json,
  list,
  optional,
  string,
  withDefault,
} from 'graphql-twofold'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as v from 'valibot'
import { z } from 'zod'
import { argumentProblems, arrives, printed, taking } from '../../support/probe.js'

const sdlOf = (type, name = 'In') => printed(taking({ v: type }).schema, name)
const fieldOf = (schema) => /a: (.*) \}/.exec(sdlOf(inputFrom('In', z.object({ a: schema }))))?.[1]

test('each kind of value gets its type', () => {
  for (const [schema, expected] of [
    [z.email(), 'String!'],
    [z.iso.datetime(), 'String!'],
    [z.literal('a b'), 'String!'],
    [z.union([z.email(), z.literal('')]), 'String!'],
    [z.string().transform(Number), 'String!'],
    [z.int(), 'Int!'],
    [z.int32(), 'Int!'],
    [z.literal([1, 2]), 'Int!'],
    [z.uint32(), 'Float!'],
    [z.int().min(-1e12), 'Float!'],
    [z.int().lt(1e12), 'Float!'],
    [
      z
        .int()
        .positive()
        .lt(2 ** 31),
      'Int!',
    ],
    [z.number(), 'Float!'],
    [z.union([z.int(), z.number()]), 'Float!'],
    [z.boolean().nullish(), 'Boolean'],
    [z.date(), 'DateTime!'],
    [z.coerce.date().optional(), 'DateTime'],
    [z.bigint(), 'BigInt!'],
    [z.array(z.array(z.int().nullable())).optional(), '[[Int]!]'],
    [z.enum(['x']), 'InA!'],
    [z.union([z.literal('x'), z.literal('y'), z.null()]), 'InA'],
    [z.array(z.object({ b: z.int() })), '[InA!]!'],
    [z.object({ b: z.int() }).meta({ title: 'Titled' }).nullable(), 'Titled'],
    [z.object({ b: z.int() }).meta({ title: 'No name' }), 'InA!'],
  ]) {
    assert.is(fieldOf(schema), expected)
  }
})

test('the schema checks and transforms, under its own keys, and issues have the names of the SDL', async () => {
  const In = inputFrom(
    'In',
    z
      .object({
        user_name: z.string().trim().min(2, 'Too short.'),
        home_pages: z.array(z.object({ the_url: z.url('No URL.') })),
      })
      .refine(async ({ user_name }) => user_name !== 'root', 'Taken.'),
  )
  await arrives(
    In,
    '{ userName: " ab ", homePages: [] }',
    { userName: ' ab ', homePages: [] },
    { user_name: 'ab', home_pages: [] },
  )
  const { refuses } = taking({ v: In })
  await refuses('{ f(v: { userName: "a", homePages: [{ theUrl: "x" }] }) }', [
    [['v', 'userName'], 'Too short.'],
    [['v', 'homePages', 0, 'theUrl'], 'No URL.'],
  ])
  await refuses('{ f(v: { userName: "root", homePages: [] }) }', [[['v'], 'Taken.']])
})

test('absent and null stay apart, and a required key that may be null can be left out', async () => {
  const text = z.string()
  const In = inputFrom(
    'In',
    z.object({ a: text.optional(), b: text.nullish(), c: text.nullable() }),
  )
  const { gets, refuses } = taking({ v: In })
  await gets('{ f(v: {}) }', { v: { c: null } })
  await gets('{ f(v: { b: null, c: "c" }) }', { v: { b: null, c: 'c' } })
  await refuses('{ f(v: { a: null }) }', [
    [['v', 'a'], 'Expected a value, not null: leave it out instead.'],
  ])
})

test('the schema fills in a default at each call, so a computed one is never frozen', async () => {
  let now = 0
  const In = inputFrom('In', z.object({ at: z.int().default(() => now) }))
  const { schema, gets } = taking({ v: In })
  assert.is(printed(schema, 'In'), 'input In { at: Int }')
  for (now = 1; now < 3; now++) await gets('{ f(v: {}) }', { v: { at: now } })
})

test('dates and big integers arrive as the schema wants them', async () => {
  const In = inputFrom('In', z.object({ at: z.date().min(0, 'Early.'), n: z.bigint().default(1n) }))
  const { gets, refuses } = taking({ v: In })
  await gets('{ f(v: { at: "1970-01-01T00:00:01Z" }) }', { v: { at: new Date(1000), n: 1n } })
  await refuses('{ f(v: { at: "1969-01-01T00:00:00Z" }) }', [[['v', 'at'], 'Early.']])
})

test('descriptions and deprecations reach the SDL', () => {
  const Place = z.object({ city: z.string() }).meta({ id: 'Place', description: 'A place.' })
  const { schema } = taking({
    v: inputFrom(
      'In',
      z
        .object({
          home: Place.describe('To live.'),
          work: Place.nullish(),
          fax: z.string().meta({ description: 'Old.', deprecated: true }).optional(),
        })
        .describe('All.'),
    ),
  })
  assert.is(
    printed(schema, 'In'),
    '"""All.""" input In { """To live.""" home: Place! work: Place """Old.""" fax: String @deprecated }',
  )
  assert.is(printed(schema, 'Place'), '"""A place.""" input Place { city: String! }')
})

test('inputs share the named types inside them, and each keeps its own checks', async () => {
  const Size = z.enum(['S', 'L']).meta({ id: 'Size' })
  const Box = z.object({ size: Size, lid: z.object({ on: z.boolean() }) }).meta({ id: 'Box' })
  const { schema, refuses } = taking({
    a: optional(
      inputFrom('A', z.object({ box: Box, size: Size, key: z.string() }), { fields: { key: id } }),
    ),
    b: optional(inputFrom('B', z.object({ box: Box.refine(({ lid }) => lid.on, 'Open.') }))),
    box: optional(inputFrom('Box', Box)),
  })
  assert.is(printed(schema, 'A'), 'input A { box: Box! size: Size! key: ID! }')
  assert.is(printed(schema, 'Box'), 'input Box { size: Size! lid: BoxLid! }')
  await refuses(
    '{ f(box: { size: S, lid: { on: false } }, b: { box: { size: S, lid: { on: false } } }) }',
    [[['b', 'box'], 'Open.']],
  )
})

test('types of one name that differ, however deep, clash', () => {
  const boxOf = (on) => z.object({ lid: z.object({ on }) }).meta({ title: 'Box' })
  const In = inputFrom('In', z.object({ a: boxOf(z.boolean()), b: boxOf(z.int()) }))
  assert.match(argumentProblems(In)[0], 'the name "Box" is also that of')
})

test('a schema may hold itself, and one that is defined after the call', async () => {
  const Tree = z.object({
    key: z.string(),
    get kids() {
      return z.array(Tree).optional()
    },
    get leaf() {
      return Leaf.optional()
    },
  })
  const In = inputFrom('In', Tree, { fields: { key: id } })
  const Leaf = z.object({ n: z.int().max(1, 'Big.') })
  const { schema, refuses } = taking({ v: In })
  assert.is(printed(schema, 'In'), 'input In { key: ID! kids: [In!] leaf: InLeaf }')
  await refuses('{ f(v: { key: 1, kids: [{ key: 2, leaf: { n: 2 } }] }) }', [
    [['v', 'kids', 0, 'leaf', 'n'], 'Big.'],
  ])
})

test('a union of objects with one key each is a oneOf input, and an intersection is one input', async () => {
  const By = inputFrom('In', z.union([z.object({ n: z.int() }), z.object({ mail: z.email() })]))
  assert.is(sdlOf(By), 'input In @oneOf { n: Int mail: String }')
  await arrives(By, '{ n: 1 }', { n: 1 }, { n: 1 })
  const named = z.object({ a: z.int() }).meta({ id: 'Part' })
  const Both = inputFrom('In', named.and(z.object({ b: z.int().optional() })))
  assert.is(sdlOf(Both), 'input In { a: Int! b: Int }')
})

test('the option fields replaces types, at any depth and in that place alone', async () => {
  const Line = z.object({ sku: z.string() }).meta({ id: 'Line' })
  const In = inputFrom(
    'In',
    z.object({
      lines: z.array(Line),
      gift: Line.optional(),
      tags: z.array(z.string()).nullable(),
      limit: z.int().max(9).default(5),
      state: z.enum(['to-do']).optional(),
      'x-y': z.string().optional(),
    }),
    {
      fields: {
        lines: { sku: id },
        tags: list(id),
        limit: withDefault(int, 5),
        state: enumOf('State', { TO_DO: 'to-do' }),
        'x-y': annotate(string, { name: 'xy' }),
      },
    },
  )
  const { schema, gets } = taking({ v: In })
  assert.is(
    printed(schema, 'In'),
    'input In { lines: [InLines!]! gift: Line tags: [ID!] limit: Int! = 5 state: State xy: String }',
  )
  assert.is(printed(schema, 'Line'), 'input Line { sku: String! }')
  await gets('{ f(v: { lines: [{ sku: 1 }], state: TO_DO, xy: "a" }) }', {
    v: { lines: [{ sku: '1' }], tags: null, limit: 5, state: 'to-do', 'x-y': 'a' },
  })
})

test('a default of the whole is written as the schema takes it', async () => {
  const In = inputFrom('In', z.object({ a: z.string().transform(Number) }))
  await taking({ v: withDefault(In, { a: '1' }) }).gets('{ f }', { v: { a: 1 } })
})

test('what has no GraphQL form is a problem that names the key, and a type mends it', () => {
  const Lists = z.array(z.lazy(() => Lists))
  const odd = {
    union: [z.union([z.string(), z.int()]), 'this union'],
    tagged: [z.union([z.object({ a: z.int() }), z.object({ a: z.string() })]), 'this union'],
    anyJson: [z.json(), 'this union'],
    record: [z.record(z.string(), z.int()), 'an object with no fixed keys'],
    tuple: [z.tuple([z.int()]), 'a tuple'],
    map: [z.map(z.string(), z.int()), 'this value'],
    file: [z.file(), 'this value'],
    unknown: [z.array(z.unknown()), 'this value'],
    lists: [Lists, 'a list of itself'],
    state: [z.enum(['to-do']), 'the enum value "to-do"'],
  }
  const mapped = (make) =>
    Object.fromEntries(Object.entries(odd).map(([key, [each]]) => [key, make(each)]))
  const schema = z.object({ inner: z.object(mapped((each) => each)) })
  assert.equal(
    argumentProblems(inputFrom('In', schema)).map((text) => text.split(' has no GraphQL form.')[0]),
    Object.entries(odd).map(([key, [, what]]) => `InInner.${key}: ${what}`),
  )
  assert.equal(
    argumentProblems(inputFrom('In', schema, { fields: { inner: mapped(() => json) } })),
    [],
  )
})

test('misuse says what to write', () => {
  const one = z.object({ a: z.int() })
  const problemOf = (...rest) => argumentProblems(inputFrom('In', ...rest)).join()
  assert.match(problemOf(one, { fields: { b: id } }), 'In.b: the schema has no such key')
  assert.match(problemOf(one, { fields: { a: { b: id } } }), 'In.a: has no keys')
  assert.match(problemOf(z.record(z.string(), one)), 'Write validated(json, schema).')
  assert.match(problemOf(one.nullable()), 'Write nullable(inputFrom(…))')
  assert.match(
    problemOf(z.lazy(() => assert.unreachable('broken'))),
    /the schema of In threw ".*broken/,
  )
  assert.throws(() => inputFrom('In', v.object({})), /toStandardJsonSchema/)
  assert.throws(() => inputFrom('In', one, { feilds: {} }), /In.feilds is none of/)
})

test.run()
