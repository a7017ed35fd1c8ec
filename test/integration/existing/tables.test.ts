// A feature over Drizzle tables, split over modules and joined to an old schema.
import { createClient } from '@libsql/client'
import { drizzle } from 'drizzle-orm/libsql'
import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core'
import { extend, guardOf, int, list, obj, query, string } from 'graphql-twofold'
import { tablesIn, transactionsIn } from 'graphql-twofold/drizzle'
import { existing, foldOnto } from 'graphql-twofold/existing'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { oldSchema } from '../../existing/support.js'
import { dataOf, runOurs } from '../../support/results.js'

const tags = sqliteTable('tags', {
  id: integer().primaryKey(),
  postId: integer().notNull(),
  label: text().notNull(),
})
const votes = sqliteTable('votes', {
  id: integer().primaryKey(),
  tagId: integer()
    .notNull()
    .references(() => tags.id),
})

const tableOf = tablesIn((context) => context.db)
const [Tags, Votes] = [tableOf(tags), tableOf(votes)]
const anyone = guardOf((context) => context)

const old = oldSchema(
  'type Post { id: Int } type PageInfo { page: Int } type Query { posts: [Post] } type Mutation { old: Int }',
  {
    'Query.posts': () => [{ id: 1 }, { id: 2 }],
    'Mutation.old': async (_, __, { db }) =>
      (await db.insert(votes).values({ tagId: 1 })).rowsAffected,
  },
)
const TagType = Tags.obj('Tag').fields(() => Tags.fields('id'))
const VoteType = Votes.obj('Vote').fields(() => Votes.fields('id'))
const types = [
  extend(existing(old, 'Post')).fields(() => ({
    tags: query(list(TagType), { batch: Tags.many({ on: { postId: 'id' } }) }),
  })),
  extend(TagType).fields(() => ({
    shout: query(string, { resolve: ({ label }) => label.toUpperCase() }),
    votes: Tags.toMany(VoteType),
    vote: anyone.mutation(int, {
      args: { id: int },
      resolve: async (tag, { id }, { context }) =>
        (await Votes.insert({ id, tagId: tag.id }, context)).id,
    }),
  })),
]
const schema = foldOnto(
  old,
  obj('Root').fields(() => ({ tag: Tags.lookup(TagType) })),
  {
    strict: true,
    ...transactionsIn('db'),
    sharesDatabase: true,
    rename: { PageInfo: 'Position' },
    types,
  },
)

test('old rows get relations, an extension sees whole rows, and both sides share a transaction', async () => {
  const client = createClient({ url: ':memory:' })
  await client.executeMultiple(`
    create table tags (id integer primary key, postId integer, label text);
    create table votes (id integer primary key, tagId integer);
    insert into tags values (1, 1, 'news');`)
  const send = (source) => runOurs(schema, source, { context: { db: drizzle(client) } })

  assert.is((await send('mutation { old tag(id: 1) { vote(id: 1) } }')).data, null)
  assert.equal(dataOf(await send('mutation { old tag(id: 1) { vote(id: 5) read { shout } } }')), {
    old: 1,
    tag: { vote: 5, read: { shout: 'NEWS' } },
  })
  assert.equal(
    dataOf(await send('{ posts { tags { shout votes { totalCount pageInfo { __typename } } } } }')),
    {
      posts: [
        {
          tags: [{ shout: 'NEWS', votes: { totalCount: 2, pageInfo: { __typename: 'Position' } } }],
        },
        { tags: [] },
      ],
    },
  )
  client.close()
})

test.run()
