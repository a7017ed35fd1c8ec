import { eq, sql } from 'drizzle-orm'
import { GraphQLError } from 'graphql'
import { executor, fold, guardOf, id, int, list, nullable, obj, query } from 'graphql-twofold'
import { tablesIn } from 'graphql-twofold/drizzle'
import { entityOf, foldSubgraph } from 'graphql-twofold/federation'
import * as assert from 'uvu/assert'
import { compareAtRandom } from '../joins/differential.js'
import { fill, libraryOf, plainRows, tablesOf } from '../joins/library.js'
import { type Checks, type TestDatabase, upTo } from '../support/test-database.js'

async function open(database: TestDatabase, rows = plainRows()) {
  const tables = tablesOf(database.isPostgres)
  await fill(database, tables, rows)
  /** Gives the response, and the text of each statement. */
  async function send(schema, source: string, context = {}, limits = {}) {
    const [result, statements] = await database.watch(async () =>
      executor(schema, { limits }).execute(source, {
        context: Object.assign(context, { db: database.db }),
      }),
    )
    return [JSON.parse(JSON.stringify(result)), statements.map(({ text }) => text)] as const
  }
  const tableOf = tablesIn(({ db }) => db)
  /** Authors whose books have the given field. */
  function schemaWith(booksField: (Books, BookType) => unknown, options = {}) {
    const [Authors, Books] = [tableOf(tables.authors), tableOf(tables.books, options)]
    const BookType = Books.obj('Book').fields(() => Books.fields('title'))
    const AuthorType = Authors.obj('Author').fields(() => ({
      ...Authors.fields('name'),
      books: booksField(Books, nullable(list(BookType))),
    }))
    return fold(
      obj('Root').fields(() => ({
        author: query(nullable(AuthorType), { args: { id }, batch: Authors.byId() }),
      })),
    )
  }
  return { tables, tableOf, library: libraryOf(tables), send, schemaWith }
}

const BOOKS = '{ author(id: 1) { name books { title } } }'
const on = { authorId: 'id' }
const titles = (...ids: number[]) => ids.map((each) => ({ title: `b${each}` }))

export function joinChecks(rounds: number): Checks {
  return {
    'random selections are answered as they are level by level': (database) =>
      compareAtRandom(database, Math.ceil(rounds / 4)),

    async 'a selection is one statement, from any way in'(database) {
      const { library, send } = await open(database)
      const below =
        'bookCount allPages bookPage(first: 1) { totalCount edges { node { pagesPlus(least: 1) genre { name } } } }'
      const author = {
        bookCount: 2,
        allPages: '9',
        bookPage: { totalCount: 2, edges: [{ node: { pagesPlus: 7, genre: { name: 'Y' } } }] },
      }
      for (const way of [
        `a: author(id: 1) { ${below} }`,
        `a: node(id: "${btoa('Author:1')}") { ... on Author { ${below} } }`,
      ]) {
        const [result, statements] = await send(library, `{ ${way} }`)
        assert.equal([result, statements.length], [{ data: { a: author } }, 1])
      }
    },

    async '_entities is one statement for each type'(database) {
      const { tables, tableOf, send } = await open(database)
      const [Authors, Books] = [tableOf(tables.authors), tableOf(tables.books)]
      const AuthorType = Authors.obj('Author').fields(() => ({
        id: query(id),
        bookCount: query(int, { batch: Books.count({ on }) }),
      }))
      const load = (keys, { context }) =>
        Authors.load(
          keys.map((key) => key.id),
          context,
        )
      const schema = foldSubgraph(
        obj('Root').fields(() => ({ books: query(int, { batch: Books.count() }) })),
        {
          name: 'library',
          entities: [entityOf(AuthorType, { key: { id }, load })],
        },
      )
      const keys = [2, 9, 1].map((each) => `{ __typename: "Author", id: ${each} }`)
      const [{ data }, statements] = await send(
        schema,
        `{ _entities(representations: [${keys}]) { ... on Author { bookCount } } }`,
      )
      assert.equal(
        [data._entities, statements.length],
        [[{ bookCount: 2 }, null, { bookCount: 2 }], 1],
      )
    },

    async 'only the selected columns are read, unless code of the user can see the row'(database) {
      const { library, tables, send } = await open(database)
      const readsBio = async (schema, fields: string) => {
        const [{ data }, [text]] = await send(schema, `{ authors { ${fields} } }`)
        return [text.includes('"bio"'), data.authors[0]]
      }
      assert.equal(await readsBio(library, 'name'), [false, { name: 'a1' }])
      assert.equal(await readsBio(library, 'id'), [false, { id: btoa('Author:1') }])
      assert.equal(await readsBio(library, 'keys bookCount'), [
        true,
        { keys: 'id,shop,name,bio,mentorId', bookCount: 2 },
      ])
      assert.ok(
        (
          await readsBio(libraryOf(tables, { fold: { middleware: [(next) => next()] } }), 'name')
        )[0],
      )
      // Another tool wraps a resolver after the first request.
      const { name } = library.getType('Author').getFields()
      name.resolve = (author) => author.bio
      assert.equal(await readsBio(library, 'name'), [true, { name: 'bio' }])
    },

    async 'a function around a batch gets whole rows'(database) {
      const { schemaWith, send } = await open(database)
      const schema = schemaWith((Books, type) => {
        const many = Books.many({ on })
        const batch = async (...call) =>
          (await many(...call)).map((rows) => rows.filter(({ pages }) => pages > 3))
        return query(type, { batch })
      })
      assert.equal((await send(schema, BOOKS))[0].data.author.books, titles(6))
    },

    async 'a relation is not read if its guard refuses, and not joined with join: false'(database) {
      const { schemaWith, send } = await open(database)
      let calls = 0
      const nobody = guardOf(async () => {
        calls++
        throw new GraphQLError('No.')
      })
      const [{ errors }, texts] = await send(
        schemaWith((Books, type) => nobody.query(type, { batch: Books.many({ on }) })),
        BOOKS,
      )
      assert.equal(
        [errors[0].path, calls, texts.length, texts[0].includes('books')],
        [['author', 'books'], 1, 1, false],
      )
      const [{ data }, apart] = await send(
        schemaWith((Books, type) => query(type, { batch: Books.many({ on, join: false }) })),
        BOOKS,
      )
      assert.equal(
        [data.author.books, apart.map((text) => text.includes('books'))],
        [titles(3, 6), [false, true]],
      )
    },

    async 'a context that middleware changes in place is asked again'(database) {
      const { schemaWith, send, tables } = await open(database)
      const signIn = (next, { context }) => {
        context.user.book = 6
        return next()
      }
      const schema = schemaWith(
        (Books, type) => query(type, { batch: Books.many({ on }), middleware: [signIn] }),
        {
          allow: ({ user }) => eq(tables.books.id, user.book),
        },
      )
      for (const [book, count] of [
        [3, 2],
        [6, 1],
      ]) {
        const [{ data }, statements] = await send(schema, BOOKS, { user: { book } })
        assert.equal([data.author.books, statements.length], [titles(6), count])
      }
    },

    async 'a failure in a joined relation lands on its own field'(database) {
      const { schemaWith, send } = await open(database)
      const schema = schemaWith((Books, type) =>
        query(type, { batch: Books.many({ on, where: sql`no_such_column = 1` }) }),
      )
      const [{ data, errors }] = await send(schema, BOOKS)
      assert.equal(
        [data, errors.map(({ path }) => path)],
        [{ author: { name: 'a1', books: null } }, [['author', 'books']]],
      )
    },

    async 'what follows a mutation is read after it'(database) {
      const { library, send } = await open(database)
      const [{ data }] = await send(
        library,
        'mutation { author(id: 1) { a: books { giveTo(authorId: 2) { author { bookCount } } } b: books { __typename } } }',
      )
      const given = [3, 4].map((bookCount) => ({ giveTo: { author: { bookCount } } }))
      assert.equal(data.author, { a: given, b: [] })
    },

    async 'a selection that multiplies rows is refused, and the database builds no product'(
      database,
    ) {
      const { library, send } = await open(database, plainRows(200))
      const source = `{ authors { books { ${'genre { books { '.repeat(3)}title${' } }'.repeat(3)} } } }`
      const [{ errors }, texts] = await send(library, source, {}, { resultValues: 20_000 })
      assert.match(errors[0].message, 'more than 20000 values')
      assert.equal(
        texts.map((text) => text.match(/(from|join) "books"(?! where false)/g).length),
        texts.map(() => 1),
      )
      assert.ok(texts.length <= 3)
    },

    async 'a query of thousands of statements is refused before it sends them'(database) {
      const { library, send } = await open(database)
      const lookups = upTo(2100).map((each) => `x${each}: author(id: ${each}) { name }`)
      const limits = { resultValues: 1_000_000 }
      const [{ errors }, texts] = await send(library, `{ ${lookups.join(' ')} }`, {}, limits)
      assert.match(errors[0].message, 'more work than 1000000 values')
      assert.ok(texts.length <= 16, `${texts.length} statements`)
    },

    async 'a large value of a row that many share is read once, by itself'(database) {
      const rows = plainRows(20)
      rows.authors[0].bio = 'x'.repeat(20_000)
      const { library, send } = await open(database, rows)
      const [{ data }, texts] = await send(library, '{ genres { books { author { bio } } } }')
      const lengths = data.genres[0].books.map(({ author }) => author.bio.length)
      assert.equal([lengths.slice(0, 3), texts.length], [[3, 20_000, 3], 2])
    },

    async 'more aliases than a statement takes are all answered'(database) {
      const { library, send } = await open(database)
      const aliases = upTo(40).map((least) => `c${least}: bookCount(least: ${least})`)
      const [{ data }] = await send(library, `{ authors { pupils { ${aliases.join(' ')} name } } }`)
      assert.equal(Object.values(data.authors[0].pupils[0]), [1, 1, 1, ...Array(37).fill(0), 'a2'])
    },

    async 'allow gives no row for false, null or undefined, and all for true'(database) {
      const { tables, tableOf } = await open(database)
      const countFor = async (options) =>
        (await tableOf(tables.books, options).count()([{}], {}, { context: database }))[0]
      for (const verdict of [false, null, undefined]) {
        assert.equal(
          [await countFor({ allow: verdict }), await countFor({ allow: () => verdict })],
          [0, 0],
        )
      }
      assert.equal(
        [
          await countFor({ allow: () => true }),
          await countFor({ allow: sql`id = 1 or id = 2`, where: sql`id > 1` }),
        ],
        [6, 1],
      )
      for (const allow of [async () => true, () => 'yes', () => ({ id: 1 })]) {
        assert.match(await countFor({ allow }).catch(String), 'The allow of books must give')
      }
    },

    async 'an aggregate over a correlated subquery keeps its table names'(database) {
      const { tables, tableOf } = await open(database)
      const { authors, books } = tables
      const most =
        sql`max((select sum(${books.pages}) from ${books} where ${books.authorId} = ${authors.id}))`.mapWith(
          Number,
        )
      const Authors = tableOf(authors)
      assert.equal(await Authors.aggregate(most)([{}], {}, { context: database }), [9])
      assert.equal(
        await Authors.aggregate(most, { on: { mentorId: 'id' } })(
          [{ id: 1 }, { id: 2 }],
          {},
          { context: database },
        ),
        [5, 7],
      )
    },
  }
}
