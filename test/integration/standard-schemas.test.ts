import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { scope, type } from 'arktype'
import { inputFrom } from 'graphql-twofold'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import * as v from 'valibot'
import { z } from 'zod'
import { argumentProblems, printed, taking } from '../support/probe.js'

const isEven = (n: number) => n % 2 === 0

const ZodTree = z.object({
  get kids() {
    return z.array(ZodTree)
  },
})
const ValibotTree = v.object({ kids: v.array(v.lazy(() => ValibotTree)) })

const libraries = {
  Zod: {
    order: z.object({
      at: z.date(),
      count: z.int().refine(isEven).default(2),
      gift: z.boolean().nullable(),
      lines: z.array(z.object({ sku: z.string().trim() }).meta({ title: 'Line' })),
      size: z.enum(['L', 'S']).optional(),
      total: z.bigint(),
    }),
    tree: ZodTree,
    odd: z.object({ a: z.set(z.int()), b: z.union([z.int(), z.string()]) }),
  },
  Valibot: {
    order: toStandardJsonSchema(
      v.object({
        at: v.date(),
        count: v.optional(v.pipe(v.number(), v.check(isEven), v.integer()), 2),
        gift: v.nullable(v.boolean()),
        lines: v.array(v.pipe(v.object({ sku: v.pipe(v.string(), v.trim()) }), v.title('Line'))),
        size: v.optional(v.picklist(['L', 'S'])),
        total: v.bigint(),
      }),
    ),
    tree: toStandardJsonSchema(ValibotTree),
    odd: toStandardJsonSchema(
      v.object({ a: v.set(v.number()), b: v.union([v.number(), v.string()]) }),
    ),
  },
  ArkType: {
    order: type({
      at: 'Date',
      count: type('number.integer').narrow(isEven).default(2),
      gift: 'boolean | null',
      lines: type({ sku: 'string.trim' }).configure({ title: 'Line' }, 'self').array(),
      'size?': "'L' | 'S'",
      total: 'bigint',
    }),
    tree: scope({ tree: { kids: 'tree[]' } }).export().tree,
    odd: type({ a: 'Set', b: 'number | string' }),
  },
}

for (const [name, { order, tree, odd }] of Object.entries(libraries)) {
  test(`${name} gives the input type, the checks and the value`, async () => {
    const { schema, gets, error } = taking({ v: inputFrom('Order', order) })
    assert.equal(
      printed(schema, 'Order')
        .match(/\w+: \S+/g)
        ?.sort(),
      [
        'at: DateTime!',
        'count: Int',
        'gift: Boolean',
        'lines: [Line!]!',
        'size: OrderSize',
        'total: BigInt!',
      ],
    )
    const given = 'at: "1970-01-01T00:00:00Z", lines: [{ sku: " a " }], total: "7"'
    await gets(`{ f(v: { ${given}, size: L }) }`, {
      v: { at: new Date(0), count: 2, gift: null, lines: [{ sku: 'a' }], size: 'L', total: 7n },
    })
    const { extensions } = await error(`{ f(v: { ${given}, count: 3 }) }`)
    assert.equal(extensions.issues[0].path, ['v', 'count'])
  })

  test(`${name}: a schema may hold itself`, async () => {
    const { gets } = taking({ v: inputFrom('Tree', tree) })
    await gets('{ f(v: { kids: [{ kids: [{ kids: [] }] }] }) }', {
      v: { kids: [{ kids: [{ kids: [] }] }] },
    })
  })

  test(`${name}: a problem names each key that has no GraphQL form`, () => {
    const problems = argumentProblems(inputFrom('Odd', odd))
    assert.equal(
      problems.map((text) => /^(\S+): .* has no GraphQL form/.exec(text)?.[1]),
      ['Odd.a', 'Odd.b'],
    )
  })
}

test.run()
