import * as twofold from '../../dist/index.js'
import { Author, Comment, LIST_QUERY, makePosts, Post } from './blog-data.js'

const { boolean, float, fold, id, int, interfaceOf, list, mutation, obj, query, string } = twofold

export class Blog {
  hello = 'world'
  constructor(count) {
    this.posts = makePosts(count)
    this.feed = this.posts.map((post, index) => [post, post.author, post.comments[0]][index % 3])
  }
  async loadPosts() {
    return this.posts
  }
  post({ index }) {
    return this.posts[index]
  }
}

function signedIn(next, { context }) {
  if (!context.user) throw new Error('Sign in first.')
  return next()
}

const Entry = interfaceOf('Entry').fields(() => ({ id: query(id) }))
const AuthorType = obj('Author', Author)
  .implements(Entry)
  .fields(() => ({ name: query(string), verified: query(boolean) }))
const CommentType = obj('Comment', Comment)
  .implements(Entry)
  .fields(() => ({ text: query(string) }))
const PostType = obj('Post', Post)
  .implements(Entry)
  .fields(() => ({
    title: query(string),
    likes: query(int),
    score: query(float),
    author: query(AuthorType),
    comments: query(list(CommentType)),
    loadAuthor: query(AuthorType),
    loadComments: query(list(CommentType)),
    excerpt: query(string, { args: { length: int }, middleware: [signedIn] }),
    setLikes: mutation(PostType, { args: { to: int } }),
  }))
const BlogType = obj('Blog', Blog).fields(() => ({
  hello: query(string),
  posts: query(list(PostType)),
  loadPosts: query(list(PostType)),
  feed: query(list(Entry)),
  post: query(PostType, { args: { index: int } }),
}))

export function blogSchema(posts = 100) {
  return fold(BlogType, { rootValue: new Blog(posts) })
}

export const context = { user: 'reader' }

export const LISTS = {
  'Nested list, sync': { source: LIST_QUERY },
  'Nested list, async': {
    source:
      '{ loadPosts { id title likes score loadAuthor { id name verified } loadComments { id text } } }',
  },
  'Interface list with fragments': {
    source: `{ feed { __typename id ...Post ... on Author { name verified } ... on Comment { text } } }
      fragment Post on Post { title likes author { name } }`,
  },
  'List with arguments and middleware': {
    source: 'query ($n: Int!) { posts { id short: excerpt(length: 5) long: excerpt(length: $n) } }',
    variables: { n: 12 },
  },
}

export const SMALL = {
  'One field': { source: '{ hello }' },
  'Nested mutation': {
    source:
      'mutation { post(index: 1) { a: setLikes(to: 8) { likes } b: setLikes(to: 1) { likes } } }',
  },
}
