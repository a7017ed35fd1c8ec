import { parse } from 'graphql'
import { automaticPersistedQueries, trustedDocuments } from 'graphql-twofold/http'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { SERVERS, withBlog } from './clients/support/blog.js'
import { PERSISTING } from './clients/support/persisting.js'

const test = suite('persisted queries, with real clients')

const LIKES = 'query Likes($id: ID!) { post(id: $id) { __typename id likes } }'
// The hash is that of the text's UTF-8.
const COMMENT = 'mutation { post(id: 1) { comment(text: "é & 💥") { text } } }'

const messageOf = (sent) =>
  sent.then(
    () => 'It ran.',
    (error) => error.message,
  )

for (const server of SERVERS) {
  for (const { name, method, connect } of PERSISTING) {
    const title = `${name}, on ${server},`

    test(`${title} sends a text once, and then its hash`, () =>
      withBlog(server, { documents: automaticPersistedQueries() }, async (blog) => {
        for (const id of ['1', '2']) {
          assert.equal(await connect(blog)(parse(LIKES), { id }), {
            post: { __typename: 'Post', id, likes: 0 },
          })
        }
        // Apollo Client sends a text by POST whatever it uses for hashes.
        const retry = name.startsWith('urql') ? method : 'POST'
        assert.equal(blog.requests, [`${method} id`, `${retry} text`, `${method} id`])
      }))

    test(`${title} runs a mutation once, though it is sent twice`, () =>
      withBlog(server, { documents: automaticPersistedQueries() }, async (blog) => {
        const send = connect(blog)
        await send(parse(COMMENT), {})
        await send(parse(COMMENT), {})
        assert.equal(blog.requests, ['POST id', 'POST text', 'POST id'])
        const { post } = await send(parse('{ post(id: 1) { comments { text } } }'), {})
        assert.equal(
          post.comments.map(({ text }) => text),
          ['First', 'é & 💥', 'é & 💥'],
        )
      }))

    test(`${title} falls back to the text where there is no store`, () =>
      withBlog(server, {}, async (blog) => {
        assert.is((await connect(blog)(parse(LIKES), { id: '2' })).post.id, '2')
        assert.equal(
          blog.requests.map((request) => request.split(' ')[1]),
          ['id', 'text'],
        )
      }))

    test(`${title} cannot register a text where only trusted documents run`, () => {
      const documents = [
        trustedDocuments({ likes: LIKES }, { only: true }),
        automaticPersistedQueries(),
      ]
      return withBlog(server, { documents }, async (blog) => {
        for (let tries = 0; tries < 2; tries++) {
          assert.match(await messageOf(connect(blog)(parse(COMMENT), {})), 'only its trusted')
        }
        assert.is((await connect(blog, () => 'likes')(parse(LIKES), { id: '2' })).post.id, '2')
      })
    })

    test(`${title} is told of a hash that is not its text's`, () =>
      withBlog(server, { documents: automaticPersistedQueries() }, async (blog) => {
        const sent = connect(blog, () => 'a'.repeat(64))(parse(LIKES), { id: '1' })
        assert.match(await messageOf(sent), 'is not that of the query')
      }))
  }
}

test.run()
