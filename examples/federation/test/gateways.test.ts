import { buildSchema, type GraphQLObjectType } from 'graphql'
import { suite, test } from 'uvu'
import * as assert from 'uvu/assert'
import { dataOf, sleep } from '../../../test/support/results.js'
import { launch } from '../../support/launch.js'
import { composers, introspect, send as request } from '../support/compose.js'
import { type Service, startGateway, startSubgraphs } from '../support/services.js'

const post = async (url: string, query: string) => (await request(url, query)).json()

for (const [name, composer] of [
  ['apollo', 'apollo'],
  ['hive', 'guild'],
] as const) {
  const behind = suite(`behind the gateway ${name}`)
  const lines: string[] = []
  const log = (service: string, line: string) => lines.push(`${service} ${line}`)
  let subgraphs: Service[] = []
  let gateway: Service | undefined
  const send = (query: string) => post(gateway?.url as string, query)
  const ask = async (query: string) => dataOf(await send(query))

  behind.after(() => Promise.all([...subgraphs, gateway].map((each) => each?.kill())) as never)

  behind('three subgraphs start and compose, and two have mutations on one entity', async () => {
    subgraphs = await startSubgraphs(log)
    gateway = await startGateway(name, subgraphs, '0', log).catch(
      () => assert.unreachable(lines.join('\n')) as never,
    )
    assert.is(new Set(subgraphs.map(({ pid }) => pid)).size, 3)
    const urls = Object.fromEntries(subgraphs.map(({ name, url }) => [name, url]))
    const supergraph = buildSchema(composers[composer](await introspect(urls)))
    const fieldsOf = (type: string) =>
      Object.keys((supergraph.getType(type) as GraphQLObjectType).getFields()).sort()
    assert.equal(fieldsOf('User'), ['credits', 'id', 'name', 'reviews'])
    assert.equal(fieldsOf('UserAccountsMutable'), ['rename', 'spend', 'topUp'])
    assert.equal(fieldsOf('UserReviewsMutable'), ['review'])
  })

  behind('100 entities load in one call', async () => {
    lines.length = 0
    const numbers = Array.from({ length: 100 }, (_, index) => index + 1)
    assert.equal(await ask('{ reviews { author { name } } }'), {
      reviews: numbers.map((number) => ({ author: { name: `User ${number}` } })),
    })
    assert.equal(await ask('{ users { reviews { stars } } }'), {
      users: numbers.map((number) => ({ reviews: [{ stars: number % 2 ? 5 : 3 }] })),
    })
    // The lines come through pipes, which may be slower than the responses.
    const loads = () => lines.filter((line) => line.includes(' loads ')).sort()
    for (let tries = 0; loads().length < 2 && tries < 500; tries++) await sleep(10)
    assert.equal(loads(), ['accounts loads 100 of User', 'reviews loads 100 of User'])
  })

  behind("a field gets what it requires from Apollo's subgraph", async () => {
    assert.equal(await ask('{ products { pricePerStar } }'), {
      products: [{ pricePerStar: 90 }, { pricePerStar: 300 }],
    })
  })

  behind('nested mutations keep their order, and their results join the whole graph', async () => {
    const data = await ask(`mutation {
      user(id: 1) {
        topUp(credits: 5) { credits }
        spend(credits: 15) { credits reviews { product { title } } }
      }
      reviewer(id: 1) {
        first: review(sku: "mug", stars: 1) { author { name reviews { stars } } product { title } }
        second: review(sku: "tea", stars: 2) { author { credits reviews { stars } } }
      }
    }`)
    const reviews = (...all: number[]) => all.map((stars) => ({ stars }))
    assert.equal(data, {
      user: {
        topUp: { credits: 15 },
        spend: { credits: 0, reviews: [{ product: { title: 'Green tea' } }] },
      },
      reviewer: {
        first: {
          author: { name: 'User 1', reviews: reviews(5, 1) },
          product: { title: 'Blue mug' },
        },
        second: { author: { credits: 0, reviews: reviews(5, 1, 2) } },
      },
    })
  })

  behind("other subgraphs' fields are read after the whole top-level mutation", async () => {
    const data = await ask(`mutation { user(id: 2) {
      first: spend(credits: 1) { credits reviews { author { credits } } }
      second: spend(credits: 1) { credits }
    } }`)
    assert.equal(data, {
      user: {
        first: { credits: 9, reviews: [{ author: { credits: 8 } }] },
        second: { credits: 8 },
      },
    })
  })

  behind('a failure undoes the mutations of its own subgraph, and of no other', async () => {
    const result = await send(`mutation {
      reviewer(id: 3) { review(sku: "mug", stars: 1) { stars } }
      user(id: 3) { rename(name: "Ada") { name } spend(credits: 11) { credits } }
    }`)
    assert.equal(result.data, { reviewer: { review: { stars: 1 } }, user: null })
    assert.equal(
      result.errors.map(({ message }: Error) => message),
      ['Ada has too few credits.'],
    )
    const undone = await send(`mutation { reviewer(id: 3) {
      first: review(sku: "tea", stars: 2) { stars } second: review(sku: "tea", stars: 6) { stars }
    } }`)
    assert.is(undone.errors[0].message, 'Give one to five stars.')
    assert.equal(await ask('{ user(id: 3) { name credits reviews { stars } } }'), {
      user: { name: 'User 3', credits: 10, reviews: [{ stars: 5 }, { stars: 1 }] },
    })
  })

  behind(
    'with a subgraph killed the others still answer, and it rejoins when restarted',
    async () => {
      const query =
        '{ user(id: 4) { name } reviewer(id: 4) { name reviews { stars product { title } } } products { title } }'
      const whole = (await ask(query)) as { reviewer: object }
      const without: Record<string, object> = {
        accounts: { user: null, reviewer: { ...whole.reviewer, name: null } },
        reviews: { reviewer: null },
        products: {
          reviewer: { name: 'User 4', reviews: [{ stars: 3, product: { title: null } }] },
          products: null,
        },
      }
      for (const [index, subgraph] of subgraphs.entries()) {
        await subgraph.kill()
        const result = await send(query)
        assert.equal(result.data, { ...whole, ...without[subgraph.name] })
        assert.ok(result.errors.length)
        subgraphs[index] = await subgraph.restart()
        assert.equal(await ask(query), whole)
      }
    },
  )

  behind.run()
}

test('one command starts it all, the requests that it suggests work, and all of it ends', async () => {
  const main = launch('examples/federation/main.ts', { PORT: '0', GATEWAY: '' })
  try {
    const url = await main.address()
    const bodies = [...main.output.stdout.matchAll(/--data '(.*)'/g)].map(([, body]) =>
      JSON.parse(body),
    )
    assert.is(bodies.length, 2)
    for (const { query } of bodies) assert.ok(dataOf(await post(url, query))?.user)
  } finally {
    await main.stop()
  }
  const urls = new Set(main.output.stdout.match(/http:\/\/127\.0\.0\.1:\d+\/graphql/g))
  assert.is(urls.size, 4)
  for (const url of urls) {
    const answers = () => post(url, '{ __typename }').then(Boolean, () => false)
    for (let tries = 0; (await answers()) && tries < 500; tries++) await sleep(10)
    assert.not(await answers(), url)
  }
})

for (const GATEWAY of ['apollo', 'hive']) {
  test(`each service has a health route, and SIGTERM lets an operation finish, behind ${GATEWAY}`, async () => {
    const main = launch('examples/federation/main.ts', { PORT: '0', GATEWAY })
    try {
      const url = await main.address()
      for (const each of new Set(main.output.stdout.match(/http:\/\/127\.0\.0\.1:\d+/g))) {
        assert.is(await (await fetch(`${each}/health`)).text(), 'ok')
      }
      // The first field prints a line, the second takes a while, and the third needs another subgraph.
      const payments = Array.from({ length: 25 }, (_, n) => `p${n}: topUp(credits: 1) { credits }`)
      const answer = post(
        url,
        `mutation {
          first: reviewer(id: 1) { review(sku: "mug", stars: 1) { author { name } } }
          user(id: 1) { ${payments} }
          last: reviewer(id: 1) { review(sku: "tea", stars: 2) { product { title } } }
        }`,
      )
      await main.printed('loads 1 of User')
      const [result] = await Promise.all([answer, main.stop('SIGTERM')])
      assert.equal(dataOf(result)?.last, { review: { product: { title: 'Green tea' } } })
      assert.not.match(main.output.stdout, 'starts again')
    } finally {
      await main.stop()
    }
  })
}

test.run()
