// The list query's three types and the root, with further types up to 200, in both libraries.
import { makePosts } from './blog-data.js'
import { pothosTypes, twofoldTypes } from './wide-types.js'

const FURTHER_TYPES = 196

export function twofoldSchema(twofold) {
  const { boolean, float, fold, id, int, list, nullable, obj, query, string } = twofold
  const posts = makePosts(100)
  const first = twofoldTypes(twofold, FURTHER_TYPES)
  const Author = obj('Author').fields(() => ({
    id: query(id),
    name: query(string),
    verified: query(boolean),
  }))
  const Comment = obj('Comment').fields(() => ({ id: query(id), text: query(string) }))
  const Post = obj('Post').fields(() => ({
    id: query(id),
    title: query(string),
    likes: query(int),
    score: query(float),
    author: query(Author),
    comments: query(list(Comment)),
  }))
  const Query = obj('Query').fields(() => ({
    posts: query(list(Post), { resolve: () => posts }),
    post: query(Post, { resolve: () => posts[0] }),
    first: query(nullable(first), { resolve: () => null }),
  }))
  return fold(Query, { strictLists: true })
}

export function pothosSchema(SchemaBuilder) {
  const posts = makePosts(100)
  const builder = new SchemaBuilder({ defaultFieldNullability: false })
  const first = pothosTypes(builder, FURTHER_TYPES)
  const type = (name, fields) => builder.objectRef(name).implement({ fields })
  const Author = type('Author', (t) => ({
    id: t.exposeID('id'),
    name: t.exposeString('name'),
    verified: t.exposeBoolean('verified'),
  }))
  const Comment = type('Comment', (t) => ({ id: t.exposeID('id'), text: t.exposeString('text') }))
  const Post = type('Post', (t) => ({
    id: t.exposeID('id'),
    title: t.exposeString('title'),
    likes: t.exposeInt('likes'),
    score: t.exposeFloat('score'),
    author: t.expose('author', { type: Author }),
    comments: t.expose('comments', { type: [Comment] }),
  }))
  builder.queryType({
    fields: (t) => ({
      posts: t.field({ type: [Post], resolve: () => posts }),
      post: t.field({ type: Post, resolve: () => posts[0] }),
      first: t.field({ type: first, nullable: true, resolve: () => null }),
    }),
  })
  return builder.toSchema({ sortSchema: false })
}
