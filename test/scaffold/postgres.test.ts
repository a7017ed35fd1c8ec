// From the film catalogue in PostgreSQL, through drizzle-kit pull and the scaffold, to real requests.
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { newDatabase, queryOnce } from './support/postgres.js'
import { newProject, type Project } from './support/project.js'
import { type Server, startServer } from './support/server.js'
import { sweep } from './support/sweep.js'

const DEE = '00000000-0000-4000-8000-000000000001'

let url: string
let project: Project
let server: Server

const column = async (text: string) => (await queryOnce(url, text)).rows.flatMap(Object.values)

test('the output compiles, and each field, filter and order can be read', async () => {
  url = await newDatabase('cinema', 'cinema.sql')
  project = newProject()
  project.pull('postgresql', url)
  project.replace(
    'db/schema.ts',
    'payment2025 = pgTable("payment_2025"',
    'payment = pgTable("payment"',
  )
  project.replace('db/schema.ts', 'export const payment2026', 'const payment2026')
  const before = project.list('db')

  assert.not.match(project.scaffold('db/schema.ts', '--out', 'api', '--mutations'), 'partition')
  assert.equal(project.list('db'), before)
  project.typeCheck('api/server.ts', '--exactOptionalPropertyTypes', '--verbatimModuleSyntax')
  server = await startServer(project, 'api/server.ts', url)
  assert.ok((await sweep(server)) > 100)
})

test('the server has GraphiQL, on loopback', async () => {
  assert.match(project.read('api/server.ts'), "4000), '127.0.0.1'")
  const page = await fetch(server.url, { headers: { accept: 'text/html' } })
  assert.match(await page.text(), 'graphiql')
})

test('columns, relations and views give their values', async () => {
  const data = await server.data(`{
    film(id: 1) { searchLogs { phrase } rating price tags addedAt originalLanguage { name } }
    language(id: 2) { filmsByLanguage { totalCount } filmsByOriginalLanguage { edges { node { id } } } }
    actor(id: 2) { mentor { actorsByMentor { totalCount } } }
    customer(id: "${DEE}") { profile { nickname } }
    rental(id: "1") { payments { edges { node { paidOn amount } } } }
    filmSales(orderBy: [{ total: DESC }], pageSize: 1) { totalCount items { filmId total } }
    films(where: { title: { contains: "%" } }) { edges { node { title } } }
  }`)
  const edges = (...nodes: object[]) => ({ edges: nodes.map((node) => ({ node })) })
  assert.equal(data, {
    film: {
      searchLogs: [{ phrase: 'ferry' }],
      rating: 'PG_13',
      price: '3.99',
      tags: ['sea', 'crime'],
      addedAt: '2026-01-02T03:04:05.000Z',
      originalLanguage: { name: 'French' },
    },
    language: { filmsByLanguage: { totalCount: 1 }, filmsByOriginalLanguage: edges({ id: 1 }) },
    actor: { mentor: { actorsByMentor: { totalCount: 2 } } },
    customer: { profile: { nickname: 'Dee' } },
    rental: {
      payments: edges(
        { paidOn: '2025-12-30', amount: '3.99' },
        { paidOn: '2026-01-02', amount: '1.00' },
      ),
    },
    filmSales: { totalCount: 2, items: [{ filmId: 1, total: '4.99' }] },
    films: edges({ title: '100% Wool' }),
  })
})

test('no type or input has a secret', async () => {
  const names = await server.data('{ __schema { types { fields { name } inputFields { name } } } }')
  assert.match(JSON.stringify(names), '"email"')
  assert.not.match(JSON.stringify(names), /password|token/i)
})

test('every kind of write is refused until the guard is filled in', async () => {
  for (const write of [
    'createActor(input: { name: "Di" }) { id }',
    'film(id: 2) { update(patch: { minutes: 1 }) { id } }',
    'film(id: 2) { delete { id } }',
    'film(id: 2) { setActors(ids: [1]) { id } }',
  ]) {
    const { errors } = await server.ask(`mutation { ${write} }`)
    assert.is(errors[0].extensions.code, 'FORBIDDEN', write)
  }
  assert.equal(await column('select minutes from film where id = 2'), [88])
  assert.is(await server.stop(), 0)
  project.replace('api/guards.ts', 'return false', 'return true')
  server = await startServer(project, 'api/server.ts', url)
})

test('writes reach the database, and the right partition', async () => {
  await server.data(`mutation {
    createFilm(input: { title: "Dust", languageId: 1, rating: _18_PLUS, details: { cut: 2 } }) { id }
    createPayment(input: { id: 4, paidOn: "2026-05-01", rentalId: "2", amount: "2.50" }) { id }
    film(id: 4) { setActors(ids: [2, 3]) { id } language { update(patch: { name: "Scots" }) { id } } }
    payment(id: 1, paidOn: "2025-12-30") { delete { amount } }
  }`)
  assert.equal(await column('select rating, details from film where id = 4'), ['18+', { cut: 2 }])
  assert.equal(await column('select actor_id from film_actor where film_id = 4 order by 1'), [2, 3])
  assert.equal(await column('select name from language where id = 1'), ['Scots'])
  assert.equal(await column('select id from payment_2026 order by 1'), [2, 3, 4])
  assert.equal(await column('select id from payment_2025'), [])
})

test('a broken constraint has a code, and undoes the whole operation', async () => {
  const codes = []
  for (const write of [
    'createFilm(input: { title: "Le Phare", languageId: 1 }) { id }',
    'createFilm(input: { title: "New", languageId: 9 }) { id }',
    'film(id: 1) { update(patch: { minutes: 0 }) { id } }',
    'film(id: 1) { update(patch: { minutes: 100000 }) { id } }',
    'film(id: 99) { delete { id } }',
  ]) {
    const { errors } = await server.ask(
      `mutation { createActor(input: { name: "Di" }) { id } ${write} }`,
    )
    codes.push(errors[0].extensions.code)
  }
  assert.equal(codes, [
    'UNIQUE_VIOLATION',
    'FOREIGN_KEY_VIOLATION',
    'CHECK_VIOLATION',
    'BAD_USER_INPUT',
    'NOT_FOUND',
  ])
  assert.equal(await column('select count(*)::int from actor'), [3])
})

test('the server stops by itself on SIGTERM', async () => {
  assert.is(await server.stop(), 0)
})

test.run()
