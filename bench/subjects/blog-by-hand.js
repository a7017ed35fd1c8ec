import { buildSchema, printSchema } from 'graphql'
import { Blog } from './blog.js'
import { Author, Post } from './blog-data.js'

/**
 * The same types with a resolver only where one is needed. It is the peers' best case, and shows
 * how much of their time on the folded schema goes to our resolvers.
 */
export function handWritten(folded, posts = 100) {
  const schema = buildSchema(printSchema(folded))
  const resolvers = {
    'Blog.loadPosts': (blog) => blog.loadPosts(),
    'BlogMutable.post': (blog, args) => blog.post(args),
    'Post.loadAuthor': (post) => post.loadAuthor(),
    'Post.loadComments': (post) => post.loadComments(),
    'PostMutable.setLikes': (post, args) => post.setLikes(args),
    'Post.excerpt': (post, args, context) => {
      if (!context.user) throw new Error('Sign in first.')
      return post.excerpt(args)
    },
  }
  for (const [coordinate, resolve] of Object.entries(resolvers)) {
    const [type, field] = coordinate.split('.')
    schema.getType(type).getFields()[field].resolve = resolve
  }
  schema.getType('Entry').resolveType = (entry) =>
    entry instanceof Post ? 'Post' : entry instanceof Author ? 'Author' : 'Comment'
  return { schema, rootValue: new Blog(posts) }
}
