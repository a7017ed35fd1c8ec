import { GraphQLError } from 'graphql'
import { decimal, fold, guardOf, int, nullable, obj, query, string } from 'graphql-twofold'
import {
  connectionArgs,
  connectionOf,
  globalIdOf,
  keysetPage,
  keysetPages,
  Node,
  nodeFields,
  nodeLoader,
} from 'graphql-twofold/relay'
import type { Author, Book } from './generated/client.js'
import { bookCountsOf, booksOf, type Database, rowsOf } from './rows.js'
import { transaction } from './transaction.js'

export type Context = { db: Database; isEditor: boolean }

const editor = guardOf((context: Context) => {
  if (!context.isEditor) throw new GraphQLError('Only an editor may do that.')
  return context
})

const BookType = obj<Book>('Book')
  .context<Context>()
  .implements(Node)
  .with({ reload: ({ id }, { db }) => db.book.findUnique({ where: { id } }) })
  .fields(() => ({
    title: query(string),
    price: query(decimal, { resolve: (book) => book.price.toFixed(2) }),
    author: query(nullable(AuthorType), {
      batch: (books, _, { context }) =>
        rowsOf<Author>(
          context.db.author,
          books.map((book) => book.authorId),
        ),
    }),
    raisePrice: editor.mutation(BookType, {
      args: { by: decimal },
      resolve: ({ id }, { by }, { context }) =>
        context.db.book.update({ where: { id }, data: { price: { increment: by } } }),
    }),
  }))

const AuthorType = obj<Author>('Author')
  .context<Context>()
  .implements(Node)
  .fields(() => ({
    name: query(string),
    books: query(connectionOf(BookType, { totalCount: true }), {
      args: connectionArgs,
      batch: (authors, args, { context }) =>
        keysetPages(args, {
          key: int,
          load: (range) => booksOf(context.db, authors, range),
          keyOf: (book) => book.id,
          count: () => bookCountsOf(context.db, authors),
        }),
    }),
    addBook: editor.mutation(BookType, {
      args: { title: string, price: decimal },
      resolve: ({ id }, book, { context }) =>
        context.db.book.create({ data: { ...book, authorId: id } }),
    }),
  }))

const RootType = obj<object>('Root')
  .context<Context>()
  .fields(() => ({
    ...nodeFields<Context>([
      nodeLoader(AuthorType, (ids, { db }) => rowsOf<Author>(db.author, ids)),
      nodeLoader(BookType, (ids, { db }) => rowsOf<Book>(db.book, ids)),
    ]),
    author: query(nullable(AuthorType), {
      args: { id: globalIdOf(AuthorType) },
      resolve: async (_, { id }, { context }) => (await rowsOf<Author>(context.db.author, [id]))[0],
    }),
    authors: query(connectionOf(AuthorType), {
      args: connectionArgs,
      resolve: (_, args, { context }) =>
        keysetPage(args, {
          key: int,
          load: ({ after, before, limit, backward }) =>
            context.db.author.findMany({
              where: { id: { gt: after, lt: before } },
              orderBy: { id: backward ? 'desc' : 'asc' },
              take: limit,
            }),
          keyOf: (author) => author.id,
        }),
    }),
  }))

export const schema = fold(RootType, { strict: true, transaction })
