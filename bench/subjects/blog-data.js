export class Author {
  constructor(id) {
    this.id = `a${id}`
    this.name = `Author ${id}`
    this.verified = id % 2 === 0
  }
}

export class Comment {
  constructor(id) {
    this.id = `c${id}`
    this.text = `Comment ${id}`
  }
}

export class Post {
  constructor(id) {
    this.id = `p${id}`
    this.title = `The title of post ${id}`
    this.likes = id
    this.score = id / 8
    this.author = new Author(id % 10)
    this.comments = [new Comment(id * 2), new Comment(id * 2 + 1)]
  }
  async loadAuthor() {
    return this.author
  }
  async loadComments() {
    return this.comments
  }
  excerpt({ length }) {
    return this.title.slice(0, length)
  }
  async setLikes({ to }) {
    this.likes = to
    return this
  }
}

export function makePosts(count) {
  return Array.from({ length: count }, (_, id) => new Post(id))
}

export const LIST_QUERY =
  '{ posts { id title likes score author { id name verified } comments { id text } } }'
