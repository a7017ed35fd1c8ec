// A library whose relations are of every kind, for either dialect.
import { and, eq, gt, isNull, ne, or, sql, sum } from 'drizzle-orm'
import * as pg from 'drizzle-orm/pg-core'
import * as sqlite from 'drizzle-orm/sqlite-core'
import { GraphQLError } from 'graphql'
import {
  fold,
  guardOf,
  id,
  int,
  list,
  mutation,
  nullable,
  obj,
  optional,
  query,
  string,
} from 'graphql-twofold'
import { tablesIn } from 'graphql-twofold/drizzle'
import {
  connectionArgs,
  connectionOf,
  Node,
  nodeBy,
  nodeFields,
  nodeLoader,
} from 'graphql-twofold/relay'
import type { Dice } from '../../../execute/random/dice.js'
import { type TestDatabase, upTo } from '../support/test-database.js'

export function tablesOf(isPostgres: boolean) {
  const { integer, text, primaryKey } = isPostgres ? pg : sqlite
  const table = isPostgres ? pg.pgTable : sqlite.sqliteTable
  const shop = () => integer().notNull()
  return {
    authors: table('authors', {
      id: integer().primaryKey(),
      shop: shop(),
      name: text().notNull(),
      bio: text(),
      mentorId: integer(),
    }),
    genres: table('genres', { code: text().primaryKey(), shop: shop(), name: text() }),
    books: table('books', {
      id: integer().primaryKey(),
      shop: shop(),
      title: text().notNull(),
      pages: integer(),
      authorId: integer(),
      genreCode: text(),
    }),
    credits: table('credits', { bookId: integer(), authorId: integer(), shop: shop() }),
    editions: table(
      'editions',
      { bookId: integer().notNull(), number: integer().notNull(), shop: shop() },
      (edition) => [primaryKey({ columns: [edition.bookId, edition.number] })],
    ),
    copies: table('copies', {
      id: integer().primaryKey(),
      shop: shop(),
      bookId: integer(),
      number: integer(),
    }),
  }
}

export type Tables = ReturnType<typeof tablesOf>

const TEXTS = ['', 'a', 'B', 'é💥', `"quoted" \\ 'text'`, '[1]', 'null', 'long '.repeat(4000)]

export function randomRows(dice: Dice) {
  const shop = () => (dice.chance(0.8) ? 1 : 2)
  const maybe = (value: unknown) => (dice.chance(0.15) ? null : value)
  // One more than there are, so that some keys lead nowhere.
  const [author, book] = [6, 9].map((count) => () => maybe(1 + dice.below(count + 1)))
  const codes = ['x', 'y', '{"z,}']
  const text = () => dice.pick(TEXTS.slice(0, -1))
  return {
    authors: upTo(6).map((id) => ({
      id,
      shop: shop(),
      name: text(),
      bio: maybe(dice.pick(TEXTS)),
      mentorId: author(),
    })),
    genres: codes.map((code) => ({ code, shop: shop(), name: maybe(text()) })),
    books: upTo(9).map((id) => ({
      id,
      shop: shop(),
      title: text(),
      pages: maybe(dice.below(4)),
      authorId: author(),
      genreCode: maybe(dice.pick(codes)),
    })),
    credits: upTo(14).map(() => ({ bookId: book(), authorId: author(), shop: shop() })),
    editions: upTo(9).flatMap((bookId) =>
      upTo(dice.below(3)).map((number) => ({ bookId, number, shop: shop() })),
    ),
    copies: upTo(12).map((id) => ({
      id,
      shop: shop(),
      bookId: book(),
      number: maybe(1 + dice.below(2)),
    })),
  }
}

/** Everything is in shop 1, and book n is by author n % 3 + 1. */
export function plainRows(count = 6) {
  return {
    authors: upTo(3).map((id) => ({
      id,
      shop: 1,
      name: `a${id}`,
      bio: 'bio',
      mentorId: id - 1 || null,
    })),
    genres: ['x', 'y'].map((code) => ({ code, shop: 1, name: code.toUpperCase() })),
    books: upTo(count).map((id) => ({
      id,
      shop: 1,
      title: `b${id}`,
      pages: id,
      authorId: (id % 3) + 1,
      genreCode: id % 2 ? 'x' : 'y',
    })),
    credits: [{ bookId: 1, authorId: 1, shop: 1 }],
    editions: [{ bookId: 1, number: 1, shop: 1 }],
    copies: [{ id: 1, shop: 1, bookId: 1, number: 1 }],
  }
}

export async function fill({ create }: TestDatabase, tables: Tables, rows) {
  for (const [name, table] of Object.entries(tables)) await create(table, rows[name])
}

const SCOPES = [
  () => ({}),
  (table) => ({ allow: ({ shop }) => eq(table.shop, shop) }),
  (table) => ({ allow: ({ isStaff, shop }) => isStaff || (shop && eq(table.shop, shop)) }),
  () => ({ where: sql`shop = 1 or shop = 3` }),
  (table) => ({ allow: ({ shop }) => ne(table.shop, shop + 1), where: gt(table.shop, 0) }),
]

const refuse = () => {
  throw new GraphQLError('Staff only.')
}

const GUARDS = [
  guardOf((context) => (context.isStaff ? context : refuse())),
  guardOf(async (context) => (context.isStaff ? context : refuse())),
  guardOf((context) => ({ ...context, shop: 2 })),
  guardOf(async (context) => ({ ...context, isStaff: true })),
]

const MIDDLEWARE = [
  (next) => next(),
  async (next) => await next(),
  (next) => next().then((value) => (Array.isArray(value) ? value.reverse() : value)),
  (next, { args }) => {
    if ('least' in args) args.least = 2
    return next()
  },
  (next, ctx) => {
    ctx.context = { ...ctx.context, shop: 2 }
    return next()
  },
  (next, ctx) => {
    ctx.source = { ...ctx.source, id: 2, authorId: 1 }
    return next()
  },
]

export interface Choices {
  /** Picks scopes, guards and middleware. Without it there are none. */
  dice?: Dice
  /** Each relation reads for itself, and whole rows. */
  isLevelByLevel?: boolean
  tablesIn?: object
  fold?: object
}

export function libraryOf(tables: Tables, { dice, isLevelByLevel, ...options }: Choices = {}) {
  const { books, authors } = tables
  const tableOf = tablesIn(({ db }) => db, options.tablesIn)
  const { Authors, Genres, Books, Credits, Editions, Copies } = Object.fromEntries(
    Object.entries(tables).map(([name, table]) => [
      name[0].toUpperCase() + name.slice(1),
      tableOf(table, dice?.pick(SCOPES)(table)),
    ]),
  )
  const on = (pairs: object, more = {}) => ({ on: pairs, join: !isLevelByLevel, ...more })
  // All may be null, so that which errors are told does not depend on timing.
  function field(type, batch, args = {}) {
    const guard = dice?.chance(0.15) ? dice.pick(GUARDS) : { query }
    const middleware = dice?.chance(0.15) ? [dice.pick(MIDDLEWARE)] : []
    return guard.query(nullable(type), { batch, args, middleware })
  }
  const least = { least: optional(int) }
  const hasPages = ({ least }) => (least === undefined ? undefined : gt(books.pages, least))
  const pageOf = (type) => connectionOf(type, { totalCount: true })
  const pageArgs = { ...connectionArgs, ...least }

  const AuthorType = Authors.obj('Author')
    .implements(Node)
    .fields(() => ({
      ...Authors.fields('name', 'bio'),
      keys: query(string, { resolve: (author) => Reflect.ownKeys(author).map(String).join() }),
      mentor: field(AuthorType, Authors.one(on({ id: 'mentorId' }))),
      pupils: field(
        list(AuthorType),
        Authors.many(on({ mentorId: 'id' }, { orderBy: { name: 'desc' } })),
      ),
      books: field(list(BookType), Books.many(on({ authorId: 'id' }, { where: hasPages })), least),
      bookPage: field(
        pageOf(BookType),
        Books.page(on({ authorId: 'id' }, { where: hasPages, orderBy: { pages: 'desc' } })),
        pageArgs,
      ),
      longest: field(
        BookType,
        Books.one(on({ authorId: 'id' }, { orderBy: [sql`coalesce(${books.pages}, ${0}) desc`] })),
      ),
      bookCount: field(int, Books.count(on({ authorId: 'id' }, { where: hasPages })), least),
      allPages: field(string, Books.aggregate(sum(books.pages), on({ authorId: 'id' }))),
      credited: field(
        pageOf(BookType),
        Books.through(Credits, { id: 'bookId' }).page(on({ authorId: 'id' })),
        connectionArgs,
      ),
      rename: mutation(nullable(AuthorType), {
        args: { name: string },
        resolve: (author, { name }, { context }) => Authors.update(author, { name }, context),
      }),
    }))

  const GenreType = Genres.obj('Genre').fields(() => ({
    ...Genres.fields('code', 'name'),
    books: field(list(BookType), Books.many(on({ genreCode: 'code' }))),
    firstBooks: field(
      list(BookType),
      Books.many(on({ genreCode: 'code' }, { limit: 2, orderBy: [sql`length(${books.title})`] })),
    ),
    bookPage: field(
      pageOf(BookType),
      Books.page(on({ genreCode: 'code' }, { where: hasPages })),
      pageArgs,
    ),
  }))

  const BookType = Books.obj('Book')
    .implements(Node)
    .fields(() => {
      const plus = Books.computed(({ least = 0 }) => sql`${books.pages} + ${least}`.mapWith(Number))
      return {
        ...Books.fields('title', 'pages'),
        secretTitle: GUARDS[0].query(nullable(string), { resolve: (book) => book.title }),
        pagesPlus: field(int, isLevelByLevel ? (...call) => plus(...call) : plus, least),
        author: field(AuthorType, Authors.one(on({ id: 'authorId' }))),
        genre: field(GenreType, Genres.one(on({ code: 'genreCode' }))),
        credits: field(
          list(AuthorType),
          Authors.through(Credits, { id: 'authorId' }).many(
            on({ bookId: 'id' }, { where: or(isNull(authors.bio), and(ne(authors.name, 'B'))) }),
          ),
        ),
        editions: field(list(EditionType), Editions.many(on({ bookId: 'id' }))),
        giveTo: mutation(nullable(BookType), {
          args: { authorId: int },
          resolve: (book, patch, { context }) => Books.update(book, patch, context),
        }),
      }
    })

  const EditionType = Editions.obj('Edition')
    .implements(nodeBy(Editions.idOf))
    .fields(() => ({
      ...Editions.fields('number'),
      book: field(BookType, Books.one(on({ id: 'bookId' }))),
      copies: field(list(CopyType), Copies.many(on({ bookId: 'bookId', number: 'number' }))),
    }))

  const CopyType = Copies.obj('Copy').fields(() => ({
    ...Copies.fields('id'),
    edition: field(EditionType, Editions.one(on({ bookId: 'bookId', number: 'number' }))),
  }))

  const RootType = obj('Root').fields(() => ({
    ...nodeFields([
      nodeLoader(AuthorType, Authors.load),
      nodeLoader(BookType, Books.load),
      nodeLoader(EditionType, Editions.load),
    ]),
    author: field(AuthorType, Authors.byId(), { id }),
    book: field(BookType, Books.byId(), { id }),
    authors: field(list(AuthorType), Authors.many()),
    genres: field(list(GenreType), Genres.many()),
    copies: field(list(CopyType), Copies.many()),
    bookPage: field(
      pageOf(BookType),
      Books.page({ where: hasPages, orderBy: { title: 'asc' } }),
      pageArgs,
    ),
  }))

  const middleware = isLevelByLevel ? [(next) => next()] : []
  return fold(RootType, { middleware, ...options.fold })
}
