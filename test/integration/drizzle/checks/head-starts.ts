// Where a joined value, or a row with only some columns, would be the wrong one.
import { sql } from 'drizzle-orm'
import * as pg from 'drizzle-orm/pg-core'
import * as sqlite from 'drizzle-orm/sqlite-core'
import { extendSchema, GraphQLError, graphql, parse } from 'graphql'
import { executor, fold, guardOf, id, int, json, list, nullable, obj, query } from 'graphql-twofold'
import { tablesIn } from 'graphql-twofold/drizzle'
import { connectionArgs, connectionOf } from 'graphql-twofold/relay'
import * as assert from 'uvu/assert'
import { fill, libraryOf, plainRows, tablesOf } from '../joins/library.js'
import { type Checks, type TestDatabase, upTo } from '../support/test-database.js'

const asJson = (value: unknown) => JSON.parse(JSON.stringify(value))
const on = { authorId: 'id' }

async function open(database: TestDatabase, rows = plainRows()) {
  const tables = tablesOf(database.isPostgres)
  await fill(database, tables, rows)
  const tableOf = tablesIn(({ db }) => db)
  async function send(schema, source: string, context = {}) {
    const [result, statements] = await database.watch(async () =>
      executor(schema).execute(source, { context: Object.assign(context, { db: database.db }) }),
    )
    return { ...asJson(result), statements: statements.map(({ text }) => text) }
  }
  const [Authors, Books] = [tableOf(tables.authors), tableOf(tables.books)]
  /** `author(id:)`, with these fields and these options. */
  function schemaWith(fields: (AuthorType) => object, options = {}) {
    const AuthorType = Authors.obj('Author').fields(() => ({
      ...Authors.fields('name'),
      ...fields(AuthorType),
    }))
    const author = query(nullable(AuthorType), { args: { id }, batch: Authors.byId(), ...options })
    return fold(obj('Root').fields(() => ({ author })))
  }
  return { tables, tableOf, Authors, Books, send, schemaWith }
}

export const headStartChecks: Checks = {
  async 'a batch through a link keeps the rows that have large values'(database) {
    const rows = plainRows()
    rows.authors[0].bio = 'x'.repeat(20_000)
    rows.credits.push({ bookId: 2, authorId: 1, shop: 1 })
    const { tables, send } = await open(database, rows)
    const credits = [{ bio: rows.authors[0].bio }]
    for (const isLevelByLevel of [false, true]) {
      const source = '{ bookPage(first: 2) { edges { node { credits { bio } } } } }'
      const { data } = await send(libraryOf(tables, { isLevelByLevel }), source)
      assert.equal(data.bookPage.edges, [{ node: { credits } }, { node: { credits } }])
    }
  },

  async 'a database that middleware puts in the context is the one that is read'(database) {
    const { Books, send, schemaWith } = await open(database)
    let asked = 0
    const other = Object.create(database.db, {
      session: {
        get() {
          asked++
          return database.db.session
        },
      },
    })
    const moving = (next, { context }) => {
      context.db = other
      return next()
    }
    const schema = schemaWith(() => ({
      bookCount: query(int, { batch: Books.count({ on }), middleware: [moving] }),
    }))
    const { data, statements } = await send(schema, '{ author(id: 1) { bookCount } }')
    assert.equal([data.author.bookCount, statements.length, asked > 0], [2, 2, true])
  },

  async 'a guard that was asked ahead is asked again if middleware changes the context'(database) {
    const { Books, send, schemaWith } = await open(database)
    for (const settle of [(value) => value, async (value) => value]) {
      let calls = 0
      const staff = guardOf((context) => {
        calls++
        return settle(context.user.isStaff ? context : new GraphQLError('Staff only.'))
      })
      const becoming = async (next, { context }) => {
        const author = await next()
        context.user.isStaff = context.becomes
        return author
      }
      const schema = schemaWith(
        () => ({ bookCount: staff.query(nullable(int), { batch: Books.count({ on }) }) }),
        { middleware: [becoming] },
      )
      async function outcome(isStaff: boolean, becomes: boolean) {
        calls = 0
        const source = '{ author(id: 1) { bookCount again: bookCount } }'
        const { data, statements } = await send(schema, source, { user: { isStaff }, becomes })
        return { count: data.author.again, calls, statements: statements.length }
      }
      assert.equal(await outcome(true, false), { count: null, calls: 2, statements: 1 })
      assert.equal(await outcome(false, true), { count: 2, calls: 2, statements: 2 })
      assert.equal(await outcome(true, true), { count: 2, calls: 1, statements: 1 })
      assert.equal(await outcome(false, false), { count: null, calls: 1, statements: 1 })
    }
  },

  async "what follows another tool's mutation is read after it"(database) {
    const { Books, schemaWith } = await open(database)
    const schema = extendSchema(
      schemaWith(() => ({ bookCount: query(int, { batch: Books.count({ on }) }) })),
      parse(
        'type Theirs { author(id: ID!): Author, clear: Author } extend schema { mutation: Theirs }',
      ),
    )
    const { author, clear } = schema.getMutationType().getFields()
    const ours = schema.getQueryType().getFields().author
    Object.assign(author, { resolve: ours.resolve, extensions: ours.extensions })
    clear.resolve = async () => {
      await database.run('delete from books')
      return { id: 1 }
    }
    const source =
      'mutation { author(id: 1) { ...F } clear { ...F } } fragment F on Author { bookCount }'
    assert.equal(asJson(await graphql({ schema, source, contextValue: { db: database.db } })), {
      data: { author: { bookCount: 2 }, clear: { bookCount: 0 } },
    })
  },

  async 'a computed field with a subquery is not worked out for each repeat of its row'(database) {
    const { tables, Authors, Books, send } = await open(database)
    const { authors, books } = tables
    const computed = (expression) =>
      query(int, { batch: Authors.computed(expression.mapWith(Number)) })
    const AuthorType = Authors.obj('Author').fields(() => ({
      twice: computed(sql`${authors.id} * ${2}`),
      pages: computed(
        sql`(select sum(${books.pages}) from ${books} where ${books.authorId} = ${authors.id})`,
      ),
    }))
    const BookType = Books.obj('Book').fields(() => ({
      author: query(AuthorType, { batch: Authors.one({ on: { id: 'authorId' } }) }),
    }))
    const schema = fold(
      obj('Root').fields(() => ({
        all: query(list(BookType), { batch: Books.many() }),
        few: query(list(BookType), { batch: Books.many({ limit: 3 }) }),
      })),
    )
    async function outcome(root: string, field: string) {
      const { data, statements } = await send(schema, `{ ${root} { author { ${field} } } }`)
      return [data[root][0].author[field], statements.length]
    }
    assert.equal(await outcome('all', 'twice'), [4, 1])
    assert.equal(await outcome('few', 'pages'), [5, 1])
    assert.equal(await outcome('all', 'pages'), [5, 2])
  },

  async 'a scalar that is given a row of a page gets it whole'(database) {
    const rows = plainRows()
    const { Books, send, schemaWith } = await open(database, rows)
    const schema = schemaWith(() => ({
      books: query(connectionOf(json), { args: connectionArgs, batch: Books.page({ on }) }),
    }))
    const { data } = await send(schema, '{ author(id: 1) { books(first: 1) { edges { node } } } }')
    assert.equal(data.author.books.edges, [{ node: rows.books[2] }])
  },

  async 'sources with one binary key share its rows, which are read once'(database) {
    const core = database.isPostgres ? pg : sqlite
    const bytes = core.customType({ dataType: () => (database.isPostgres ? 'bytea' : 'blob') })
    const uploads = (database.isPostgres ? pg.pgTable : sqlite.sqliteTable)('uploads', {
      id: core.integer().primaryKey(),
      hash: bytes(),
    })
    await database.create(uploads)
    await database.run(
      `insert into uploads values (1, ${database.isPostgres ? "'\\xfe'" : "x'fe'"})`,
    )
    const sources = upTo(50).map(() => ({ hash: Uint8Array.of(0xfe) }))
    const lists = await tablesIn(() => database.db)(uploads).many({ on: { hash: 'hash' } })(
      sources,
      {},
      {},
    )
    assert.equal([lists.flat().length, new Set(lists.flat()).size], [50, 1])
  },

  async 'a column that is unique in its table may repeat in a view, and builds no product'(
    database,
  ) {
    const { tables, tableOf, Books, send } = await open(database)
    const [core, table, viewOf] = database.isPostgres
      ? [pg, pg.pgTable, pg.pgView]
      : [sqlite, sqlite.sqliteTable, sqlite.sqliteView]
    const genres = table('genres', { code: core.text().unique() })
    const view = viewOf('shelves').as((builder) =>
      builder.select({ code: genres.code }).from(genres).innerJoin(tables.books, sql`true`),
    )
    const Shelves = tableOf(view)
    const BookType = Books.obj('Book').fields(() => Books.fields('title'))
    const ShelfType = Shelves.obj('Shelf').fields(() => ({
      books: query(list(BookType), { batch: Books.many({ on: { genreCode: 'code' } }) }),
    }))
    const schema = fold(
      obj('Root').fields(() => ({ shelves: query(list(ShelfType), { batch: Shelves.many() }) })),
    )
    await database.run('create view shelves as select code from genres cross join books')
    const { data, statements } = await send(schema, '{ shelves { books { title } } }')
    await database.run('drop view shelves')
    assert.equal([data.shelves.length, statements.length], [12, 2])
  },
}
