import { left, right } from 'fp-ts/lib/Either.js'
import {
  abstractOf,
  eitherOf,
  list,
  mutation,
  query,
  string,
  subscription,
  unionOf,
} from 'graphql-twofold'
import { arrayPage, type ConnectionArgs, connectionOf, keysetPage } from 'graphql-twofold/relay'
import * as t from 'io-ts'
import { AuthorType } from './author.js'
import { BookType, bookId } from './book.js'
import { Catalog, type Context } from './model.js'
import { MissingType } from './shared.js'
import { pageArgs } from './values.js'

export const Found = unionOf('Found', () => [AuthorType, BookType])
export const BookResult = eitherOf('BookResult', MissingType, BookType)
export const BookConnection = connectionOf(BookType)

export const bookPage = (catalog: Catalog, args: ConnectionArgs) => arrayPage(catalog.books, args)

export const numberPage = (args: ConnectionArgs, load: () => number[]) =>
  keysetPage(args, { key: t.number, keyOf: (row) => row, load })

export const returnAll = mutation(t.void, {
  resolve(catalog: Catalog) {
    for (const book of catalog.books) book.borrower = null
  },
})

export const names = subscription(string, {
  async *subscribe(catalog: Catalog) {
    for (const book of catalog.books) yield book.name
  },
})

/** Root fields, for an app's root to extend. */
export const CatalogFields = abstractOf(Catalog)
  .context<Context>()
  .fields(() => ({
    books: query(BookConnection, { args: pageArgs, resolve: bookPage }),
    book: query(BookResult, {
      args: { id: bookId },
      resolve({ books }, { id }) {
        const book = books.find((each) => `${each.id}` === id)
        return book ? right(book) : left({ reason: 'There is no such book.' })
      },
    }),
    everything: query(list(Found), {
      resolve: ({ books }) => books.flatMap((book) => [book, book.author]),
    }),
    returnAll,
    names,
  }))
