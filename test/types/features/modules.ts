// Extensions, old types, edges and thunks, as the compiler sees them.
import type { GraphQLObjectType, GraphQLSchema } from 'graphql'
import {
  eitherOf,
  extend,
  fold,
  inputOf,
  int,
  left,
  list,
  mutation,
  nullable,
  obj,
  query,
  right,
  string,
  unionOf,
  withDefault,
} from 'graphql-twofold'
import { existing, foldOnto } from 'graphql-twofold/existing'
import { createHandler } from 'graphql-twofold/http'
import { edgeOf } from 'graphql-twofold/relay'

interface PostRow {
  id: string
  likes: number
}
interface Context {
  user: string
}
declare const old: GraphQLSchema
declare const row: PostRow

const Post = existing<PostRow>(old, 'Post')
const Node = existing<{ id: string }>(old, 'Node')
const Status = existing<'DRAFT' | 'LIVE'>(old, 'Status')
const NewPost = existing<{ title: string }>(old, 'NewPost')
const Search = inputOf('Search', () => ({ like: nullable(NewPost), among: list(Status) }))

const Result = eitherOf(
  'Result',
  () => [Gone],
  () => Post,
)
const Gone = obj<{ since: number }>('Gone').fields(() => ({ since: query(int) }))

const Likes = extend(Post)
  .context<Context>()
  .with({ reload: async (post, { user }) => (user ? post : null) })
  .fields(() => ({
    likes: query(int),
    by: query(string, { resolve: (post, _, { context }) => post.id + context.user }),
    like: mutation(Result, { resolve: (post) => (post.likes ? right(post) : left({ since: 1 })) }),
    // @ts-expect-error The row has no such member.
    views: query(int),
    // @ts-expect-error The Right is no post.
    wrong: mutation(Result, { resolve: () => right({ since: 1 }) }),
  }))

const Tag = obj<{ id: string }>('Tag')
  .implements(Node)
  .fields(() => ({ id: query(string) }))
// @ts-expect-error Its source is no value of the interface.
obj<{ key: number }>('Key').implements(Node)
// @ts-expect-error Only an object type can be extended.
extend(Result)

const Root = obj('Root').fields(() => ({
  posts: query(list(Post), {
    args: { status: withDefault(Status, 'LIVE') },
    resolve: (_, { status }) => (status === 'LIVE' ? [row] : []),
  }),
  title: query(string, {
    args: { search: Search },
    resolve: (_, { search }) => search.like?.title ?? search.among.join(),
  }),
  status: query(Status, { resolve: () => 'DRAFT' }),
  found: query(
    unionOf('Found', () => [Post, Tag]),
    { resolve: () => row },
  ),
  add: mutation(edgeOf(Post), { resolve: () => ({ node: row, cursor: '' }) }),
  // @ts-expect-error An edge has a cursor.
  bare: mutation(edgeOf(Post), { resolve: () => ({ node: row }) }),
  // @ts-expect-error It is no post.
  other: query(Post, { resolve: () => ({ id: '' }) }),
  // @ts-expect-error The enum has no such value.
  gone: query(Status, { resolve: () => 'GONE' }),
  // @ts-expect-error A type of graphql-js is no description.
  raw: query(old.getType('Post') as GraphQLObjectType, { resolve: () => row }),
}))

// @ts-expect-error The extension needs a context that the root lacks.
foldOnto(old, Root, { types: [Likes] })
// @ts-expect-error The same, in a fold of its own.
fold(Root, { types: [Likes] })

const schema = foldOnto(
  old,
  obj('Root')
    .context<Context>()
    .fields(() => ({})),
  { types: [Likes, Tag, NewPost] },
)
createHandler(schema, { context: () => ({ user: '' }) })
// @ts-expect-error The context has no user.
createHandler(schema, { context: () => ({}) })
