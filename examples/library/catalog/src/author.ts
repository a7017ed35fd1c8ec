import { list, obj, query } from 'graphql-twofold'
import { Node } from 'graphql-twofold/relay'
import { BookType } from './book.js'
import { Author, type Context } from './model.js'
import { Named } from './shared.js'

// This module and book.ts import each other, which the thunks allow.
export const AuthorType = obj('Author', Author)
  .context<Context>()
  .implements(Node, Named)
  .fields(() => ({ books: query(list(BookType)) }))
