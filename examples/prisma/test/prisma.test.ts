import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { boolean, fold, mutation, obj, string } from 'graphql-twofold'
import { createHandler } from 'graphql-twofold/http'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { typeErrors } from '../../../test/support/compiler.js'
import { filesOfPage } from '../../../test/support/page-files.js'
import { dataOf } from '../../../test/support/results.js'
import { launch } from '../../support/launch.js'
import { type Context, schema } from '../schema.js'
import { transaction } from '../transaction.js'
import { openDatabase } from './database.js'

const here = join(import.meta.dirname, '..')

let database: Awaited<ReturnType<typeof openDatabase>>

test.before(async () => {
  database = await openDatabase()
})

test.after(() => database.close())

const idOf = (type: string, id: unknown) => JSON.stringify(btoa(`${type}:${id}`))
const nodesOf = ({ edges }) => edges.map(({ node }) => node)
const titlesOf = (page) => nodesOf(page).map(({ title }) => title)

function request(url: string, query: string, headers = {}) {
  const body = JSON.stringify({ query })
  return new Request(url, {
    method: 'POST',
    body,
    headers: { ...headers, 'content-type': 'application/json' },
  })
}

async function send(query: string, { to = schema, isEditor = true } = {}) {
  Object.assign(database.seen, { statements: [], rows: 0 })
  // Its members are inherited, as those of a batched request on Yoga are.
  const context = () => Object.create({ db: database.db, isEditor })
  return (
    await createHandler(to, { context, onError() {} })(request('http://localhost', query))
  ).json()
}

async function isStored(title: string) {
  return !!(await database.direct.query('SELECT FROM "Book" WHERE title = $1', [title])).rowCount
}

const adding = (...titles: string[]) =>
  `mutation { author(id: ${idOf('Author', 20)}) { ${titles.map((title, n) => `b${n}: addBook(title: "${title}", price: 1) { title }`)} } }`

test('authors, a page and a count for each, and their authors take four statements', async () => {
  for (const first of [2, 19]) {
    const { authors } = dataOf(
      await send(`{ authors(first: ${first}) { edges { node {
        books(first: 2) { totalCount edges { node { title author { name } } } }
      } } } }`),
    )
    assert.equal(
      nodesOf(authors).map(({ books }) => [books.totalCount, nodesOf(books)]),
      Array.from({ length: first }, (_, at) => [
        50,
        [1, 2].map((n) => ({ title: `Book ${at + 1}.${n}`, author: { name: `Author ${at + 1}` } })),
      ]),
    )
    assert.is(database.seen.statements.length, 4)
    // For each author: itself, a page and one more book, a count, and itself again.
    assert.is(database.seen.rows, 1 + first * 6)
  }
})

test('pages go both ways, and nothing is counted unless it is selected', async () => {
  const page = async (args: string) => {
    const fields = 'edges { node { title } } pageInfo { startCursor endCursor }'
    return dataOf(
      await send(`{ author(id: ${idOf('Author', 2)}) { books(${args}) { ${fields} } } }`),
    ).author.books
  }
  const { endCursor } = (await page('first: 2')).pageInfo
  assert.is(database.seen.statements.length, 2)
  assert.equal(titlesOf(await page(`first: 2, after: "${endCursor}"`)), ['Book 2.3', 'Book 2.4'])
  const last = await page('last: 2')
  assert.equal(titlesOf(last), ['Book 2.49', 'Book 2.50'])
  assert.equal(titlesOf(await page(`last: 1, before: "${last.pageInfo.startCursor}"`)), [
    'Book 2.48',
  ])
  const { authors } = dataOf(await send('{ authors(last: 2) { edges { node { name } } } }'))
  assert.equal(nodesOf(authors), [{ name: 'Author 19' }, { name: 'Author 20' }])
})

test('nodes take one statement for each type, and an id that is no row gives null', async () => {
  const ids = [1, 2, 9999, 2 ** 40, 'x', '1.5'].map((id) => idOf('Book', id))
  const fields = '... on Book { price } ... on Author { name }'
  const { nodes } = dataOf(
    await send(`{ nodes(ids: [${idOf('Author', 3)}, ${ids}]) { ${fields} } }`),
  )
  assert.equal(nodes, [
    { name: 'Author 3' },
    { price: '1.90' },
    { price: '2.90' },
    null,
    null,
    null,
    null,
  ])
  assert.is(database.seen.statements.length, 2)
})

test('a Decimal keeps every digit, and nested mutations share one transaction', async () => {
  const source = `mutation { node(id: ${idOf('Book', 100)}) { ... on BookMutable {
    a: raisePrice(by: "123456789012345600.01") { price } b: raisePrice(by: "0.09") { price }
  } } }`
  assert.equal(dataOf(await send(source)).node, {
    a: { price: '123456789012345650.91' },
    b: { price: '123456789012345651.00' },
  })
  assert.equal(
    database.seen.statements.map((text) => text.split(' ')[0]),
    ['BEGIN', 'SELECT', 'UPDATE', 'SELECT', 'UPDATE', 'SET', 'COMMIT'],
  )
  assert.is(
    (await send(source, { isEditor: false })).errors[0].message,
    'Only an editor may do that.',
  )
})

test('a failure undoes the writes before it, and the client is not shown the SQL', async () => {
  const { data, errors } = await send(adding('Undone', 'Book 1.1'))
  assert.equal(
    [data, errors[0].message, await isStored('Undone')],
    [null, 'Unexpected error.', false],
  )
})

const create = (db: Context['db'], title: string) =>
  db.book.create({ data: { title, price: 1, authorId: 20 } })

/** Each mutation tries to add a book, and answers whether it could. */
const trying = fold(
  obj<object>('Root')
    .context<Context>()
    .fields(() => {
      const attempt = (add) =>
        mutation(boolean, {
          args: { title: string },
          resolve: (_, { title }, { context }) => add(context.db, title).then(Boolean, () => false),
        })
      return {
        bare: attempt(create),
        nested: attempt((db, title) => db.$transaction((inner) => create(inner, title))),
      }
    }),
  { transaction },
)

test('a database error that a resolver swallows is no success', async () => {
  const result = await send('mutation { a: bare(title: "Lost") b: bare(title: "Book 1.1") }', {
    to: trying,
  })
  assert.equal([result.data, result.errors.length, await isStored('Lost')], [null, 1, false])
})

test('inside a nested $transaction it may be swallowed, and the rest is kept', async () => {
  const result = await send('mutation { a: bare(title: "Kept") b: nested(title: "Book 1.1") }', {
    to: trying,
  })
  assert.equal([result, await isStored('Kept')], [{ data: { a: true, b: false } }, true])
})

test('what the page says of Prisma alone holds', async () => {
  const { db, seen } = database
  await db.$transaction(async (inner) => {
    await create(inner, 'Said to be kept')
    await create(inner, 'Book 1.1').catch(() => {})
  })
  assert.not(await isStored('Said to be kept'))
  seen.rows = 0
  await db.author.findMany({ where: { id: { lte: 2 } }, include: { books: { take: 2 } } })
  assert.is(seen.rows, 2 + 2 * 50)
})

test('a lost connection gives a true answer or OUTCOME_UNKNOWN, and the pool recovers', async () => {
  for (const statement of ['BEGIN', 'INSERT', 'SET CONSTRAINTS', 'COMMIT']) {
    for (const loses of ['the statement', 'the answer'] as const) {
      const title = btoa(statement + loses)
      database.seen.cut = { statement, loses }
      const { data, errors } = await send(adding(title))
      const isCommit = statement === 'COMMIT'
      assert.equal(
        [data, errors[0].extensions.code, await isStored(title)],
        [
          null,
          isCommit ? 'OUTCOME_UNKNOWN' : 'INTERNAL_SERVER_ERROR',
          isCommit && loses === 'the answer',
        ],
        `${statement} loses ${loses}`,
      )
      dataOf(await send(adding(`${title} again`)))
      assert.ok(await isStored(`${title} again`))
    }
  }
})

test('the server starts, and the requests that it suggests work', async () => {
  const main = launch('examples/prisma/main.ts', { PORT: '0', DATABASE_URL: database.url.href })
  try {
    const url = await main.address()
    await main.printed('addBook')
    const suggested = [...main.output.stdout.matchAll(/authorization: (.*?)'.*--data '(.*)'/g)]
    assert.is(suggested.length, 2)
    for (const [, authorization, body] of suggested) {
      dataOf(await (await fetch(request(url, JSON.parse(body).query, { authorization }))).json())
    }
    assert.ok(await isStored('Emma'))
  } finally {
    await main.stop()
  }
  assert.is(main.output.stderr, '')
})

test("the page's samples are the files that these tests run, which compile", () => {
  const samples = filesOfPage('prisma.md')
  const names = new Set(samples.map(({ name }) => name))
  assert.equal([...names].sort(), ['rows.ts', 'schema.prisma', 'schema.ts', 'transaction.ts'])
  for (const name of names) {
    const parts = samples.flatMap((sample) => (sample.name === name ? sample.code : []))
    assert.fixture(parts.join('\n'), readFileSync(join(here, name), 'utf8'))
  }
  const files = ['main', 'schema', 'rows', 'transaction'].map((name) => join(here, `${name}.ts`))
  assert.equal(typeErrors(files, { exactOptionalPropertyTypes: false }), [])
})

test.run()
