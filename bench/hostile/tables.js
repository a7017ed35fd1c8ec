// Joins, filters and orders, on SQLite in this process: 100 authors with 100 posts each.
import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core'
import { drizzle } from 'drizzle-orm/sqlite-proxy'
import openSqlJs from 'sql.js'
import { tablesIn } from '../../dist/drizzle.js'
import { fold, obj } from '../../dist/index.js'
import { now } from './clock.js'
import { aliases, repeat } from './text.js'

const authors = sqliteTable('authors', { id: integer().primaryKey(), name: text().notNull() })
const posts = sqliteTable('posts', {
  id: integer().primaryKey(),
  authorId: integer()
    .notNull()
    .references(() => authors.id),
  title: text().notNull(),
})

const sqlite = new (await openSqlJs()).Database()
sqlite.run(`
  create table authors (id integer primary key, name text not null);
  create table posts (id integer primary key, authorId integer not null, title text not null);
  create index by_author on posts (authorId, id);
  with recursive n(id) as (select 0 union all select id + 1 from n where id < 9999)
    insert into posts select id, id / 100, 'Post ' || id from n;
  insert into authors select distinct authorId, 'Author ' || authorId from posts;
`)

let inDatabase = 0
export const millisecondsInDatabase = () => inDatabase

const db = drizzle(async (statement, parameters) => {
  const start = now()
  try {
    return { rows: sqlite.exec(statement, parameters)[0]?.values ?? [] }
  } finally {
    inDatabase += now() - start
  }
})
export const context = { db }

const tableOf = tablesIn(({ db }) => db, { maxParameters: 32_766 })
const [Authors, Posts] = [tableOf(authors), tableOf(posts)]
const AuthorFilter = Authors.filter('AuthorFilter', ['id', 'name'], () => ({
  posts: { toMany: PostFilter },
}))
const PostFilter = Posts.filter('PostFilter', ['id', 'title'], () => ({
  author: { toOne: AuthorFilter },
}))
const AuthorOrder = Authors.order('AuthorOrder', ['id', 'name'])
const PostOrder = Posts.order('PostOrder', ['id', 'title', 'authorId'], () => ({
  author: { toOne: AuthorOrder },
}))
const chosen = { filter: PostFilter, order: PostOrder }

const AuthorType = Authors.obj('Author').fields(() => ({
  ...Authors.fields('id', 'name'),
  posts: Authors.toMany(PostType, { ...chosen, as: 'list' }),
  page: Authors.toMany(PostType, { ...chosen, nullable: true }),
  count: Authors.toMany(PostType, { filter: PostFilter, as: 'count', nullable: true }),
}))
const PostType = Posts.obj('Post').fields(() => ({
  ...Posts.fields('id', 'title'),
  author: Posts.toOne(AuthorType),
}))

export const schema = fold(
  obj('Root').fields(() => ({
    author: Authors.lookup(AuthorType),
    post: Posts.lookup(PostType),
    authors: Authors.all(AuthorType, { as: 'list' }),
    page: Posts.all(PostType, { ...chosen, nullable: true }),
  })),
)

const numbers = (length) => Array.from({ length }, (_, index) => index)
const related = { author: { name: { containsInsensitive: 'a' } } }
/** Each is as large as the default limits of a filter allow, in its own way. */
const MANY_CONDITIONS = {
  or: [...numbers(42).map((id) => ({ id: { eq: id } })), ...new Array(8).fill(related)],
}
const MANY_VALUES = { id: { in: numbers(1000) } }
const ORDER =
  '[{ author: { name: ASC } }, { author: { id: DESC } }, { title: ASC }, { authorId: ASC }]'

const query = (text) => () => [{ query: text }]
const filtered = (text, where) => () => [
  { query: `query ($where: PostFilter) ${text}`, variables: { where } },
]
const forEachPost = (fields) => `{ authors { posts { author { ${fields} } } } }`
/** Pages that each read all of an author's posts, and cannot share a statement. */
const pages = (fields) =>
  repeat(
    100,
    (n) =>
      `a${n}: page(first: 100, last: ${n}) { ${fields} } b${n}: page(first: ${n}, last: 100) { ${fields} }`,
  )
/** Fragments that each spread the next one twice, down a circle of relations. */
const doubling = repeat(
  11,
  (n) =>
    `fragment F${n} on Author { ${aliases(2, `page(first: 1) { edges { node { author { ...F${n + 1} } } } }`)} }`,
)

export const CASES = {
  'A million joined columns': query(`{ authors { posts { ${aliases(97, 'title')} } } }`),
  'A million joined rows': query(`{ authors { posts { ${aliases(48, 'author { id }')} } } }`),
  'Seven levels of relations': query(
    `{ authors ${'{ posts { author '.repeat(6)}{ id }${'} }'.repeat(6)} }`,
  ),
  '4,000 statements': query(`{ ${repeat(4000, (n) => `x${n}: post(id: ${n}) { id }`)} }`),
  '1,800 statements': query(`{ ${repeat(1800, (n) => `x${n}: post(id: ${n}) { id }`)} }`),
  '900 statements of 24 joins': query(
    `{ ${repeat(900, (n) => `x${n}: post(id: ${n}) { ...F }`)} } fragment F on Post { ${aliases(24, 'author { id }')} }`,
  ),
  'Fragments that double at each level': query(
    `{ author(id: 1) { ...F0 } } ${doubling} fragment F11 on Author { id }`,
  ),
  '2,000 aliases of 10,000 rows': query(
    `{ ${aliases(2000, 'authors { ...F }')} } fragment F on Author { posts { id } }`,
  ),
  '200 different pages for each author': query(`{ authors { ${pages('edges { cursor }')} } }`),
  '200 pages of which no row is selected': query(
    `{ authors { ${pages('pageInfo { hasNextPage }')} } }`,
  ),
  '1,000 pages of which no row is selected': query(
    `{ authors { ${repeat(1000, (n) => `x${n}: page(first: ${100 - (n % 10)}, last: ${Math.floor(n / 10)}) { __typename }`)} } }`,
  ),
  'The most conditions, under 500 aliases': filtered(
    `{ ${aliases(500, 'page(first: 1, where: $where) { totalCount }')} }`,
    MANY_CONDITIONS,
  ),
  'The most conditions, for each post': filtered(
    forEachPost(aliases(9, 'count(where: $where)')),
    MANY_CONDITIONS,
  ),
  'The most values, for each post': filtered(
    forEachPost(aliases(9, 'count(where: $where)')),
    MANY_VALUES,
  ),
  'A small filter, a million times': filtered(forEachPost(aliases(97, 'count(where: $where)')), {
    id: { eq: 1 },
  }),
  'A refused filter of 30,000 conditions, for each post': filtered(
    forEachPost('count(where: $where)'),
    {
      or: new Array(30_000).fill({ id: { eq: 1 } }),
    },
  ),
  'A pattern of 900 KB, under 1,000 aliases': filtered(
    `{ ${aliases(1000, 'page(first: 1, where: $where) { totalCount }')} }`,
    { title: { containsInsensitive: '%_'.repeat(450_000) } },
  ),
  'A long order, for each post': query(
    forEachPost(aliases(20, `page(first: 1, orderBy: ${ORDER}) { __typename }`)),
  ),
}
