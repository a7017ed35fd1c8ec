import { fold, id, int, list, mutation, obj, query, string } from 'graphql-twofold'
import { createHandler, type HandlerOptions } from 'graphql-twofold/http'
import { createListener } from 'graphql-twofold/node'
import { listening } from '../../../http/support.js'

// The API that the tests of real clients talk to. It needs none of this folder's packages.

class Comment {
  constructor(
    readonly id: string,
    readonly text: string,
  ) {}
}

class Post {
  likes = 0
  comments = [new Comment('c1', 'First')]
  constructor(readonly id: string) {}
  like() {
    this.likes++
    return this
  }
  comment({ text }: { text: string }) {
    const comment = new Comment(`c${this.comments.length + 1}`, text)
    this.comments.push(comment)
    return comment
  }
}

class Root {
  posts = [new Post('1'), new Post('2')]
  post({ id }: { id: string }) {
    return this.posts[Number(id) - 1]
  }
  commentOnFirst(args: { text: string }) {
    return this.posts[0].comment(args)
  }
}

const CommentType = obj('Comment', Comment).fields(() => ({ id: query(id), text: query(string) }))
const PostType = obj('Post', Post).fields(() => ({
  id: query(id),
  likes: query(int),
  comments: query(list(CommentType)),
  like: mutation(PostType),
  comment: mutation(CommentType, { args: { text: string } }),
}))
const RootType = obj('Root', Root).fields(() => ({
  post: query(PostType, { args: { id } }),
  commentOnFirst: mutation(CommentType, { args: { text: string } }),
}))

/** Each schema has data of its own. */
export const blogSchema = (standardRoots = true) => fold(RootType, { standardRoots })

export const SERVERS = ['createHandler', 'createListener'] as const

type Options = Pick<HandlerOptions<unknown, []>, 'documents'> & { standardRoots?: boolean }

export interface Blog {
  readonly url: string
  readonly fetch: typeof fetch
  /** The method of each request so far, and whether it held a document's text or only an id. */
  readonly requests: string[]
}

/** Runs `use` against a new blog on one of our two servers. */
export async function withBlog(
  kind: (typeof SERVERS)[number],
  { standardRoots, ...options }: Options,
  use: (blog: Blog) => Promise<void>,
) {
  function blogAt(url: string, send: (request: Request) => Promise<Response>): Blog {
    const requests: string[] = []
    async function fetch(input: RequestInfo | URL, init?: RequestInit) {
      const request = new Request(input, init)
      const text = init?.body
        ? JSON.parse(`${init.body}`).query
        : new URL(request.url).searchParams.get('query')
      requests.push(`${request.method} ${text ? 'text' : 'id'}`)
      return await send(request)
    }
    return { url, fetch, requests }
  }

  const schema = blogSchema(standardRoots)
  if (kind === 'createHandler') {
    return await use(blogAt('http://localhost/graphql', createHandler(schema, options)))
  }
  await listening(createListener(schema, options), (url) => use(blogAt(url, fetch)))
}
