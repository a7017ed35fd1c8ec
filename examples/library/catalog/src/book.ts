import { mutation, nullable, obj, query, string } from 'graphql-twofold'
import { globalIdOf, Node } from 'graphql-twofold/relay'
import { AuthorType } from './author.js'
import { Book, type Context } from './model.js'
import { Dated, Named } from './shared.js'
import { days, FormatType } from './values.js'

export const BookType = obj('Book', Book)
  .context<Context>()
  .implements(Node, Named)
  .extends(Dated)
  .fields(() => ({
    author: query(AuthorType),
    format: query(FormatType),
    borrower: query(nullable(string)),
    borrow: mutation(BookType, {
      args: { days },
      resolve: (book, _args, { context }) => Object.assign(book, { borrower: context.reader }),
    }),
  }))

export const bookId = globalIdOf(BookType)
