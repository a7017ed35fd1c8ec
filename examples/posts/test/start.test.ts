import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { json } from 'node:stream/consumers'
import Sqlite from 'libsql'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { ROOT } from '../../support/launch.js'
import { openDatabase } from '../database.js'
import { workspace } from './server.js'

let space: ReturnType<typeof workspace>

test.before.each(() => {
  space = workspace()
})

test.after.each(() => space.remove())

test('data outlives a stop and a kill', async () => {
  const lock = join(space.folder, 'new', 'posts.db.server')
  for (const signal of ['SIGINT', 'SIGKILL'] as const) {
    const server = await space.start('new/posts.db')
    await server.send(`mutation { addPost(message: "${signal}") { id } }`, 1)
    await server.stop(signal)
    assert.is(existsSync(lock), signal === 'SIGKILL')
  }
  const { send } = await space.start('new/posts.db')
  const edges = ['SIGKILL', 'SIGINT'].map((message) => ({ node: { message } }))
  assert.equal(await send('{ postCount posts(first: 2) { edges { node { message } } } }'), {
    data: { postCount: 5, posts: { edges } },
  })
})

test('a write that a kill cuts short is undone', () => {
  const file = join(space.folder, 'posts.db')
  // The small cache makes SQLite write pages out before the commit.
  const script = `
    import { openDatabase } from ${JSON.stringify(new URL('../database.ts', import.meta.url))}
    openDatabase(${JSON.stringify(file)}).database.exec(\`
      PRAGMA cache_size = 5;
      WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 500)
        INSERT INTO posts (authorId, message) SELECT 1, hex(zeroblob(250)) FROM n;
      BEGIN; UPDATE posts SET likes = 1\`)
    process.kill(process.pid, 'SIGKILL')`
  const flags = ['--import', 'tsx', '--input-type=module', '--eval', script]
  assert.is(spawnSync(process.execPath, flags, { cwd: ROOT }).signal, 'SIGKILL')
  const { database, close } = openDatabase(file)
  const totals = database
    .prepare('SELECT count(*) AS posts, sum(likes) AS likes FROM posts')
    .all()[0]
  close()
  assert.equal(totals, { posts: 503, likes: 0 })
})

test('a second server is told of the busy port, or of the busy file, and harms neither', async () => {
  const { url, send, stop } = await space.start('posts.db')
  const { port } = new URL(url)
  assert.equal(await space.refusal('posts.db', port), {
    code: 1,
    message: `Port ${port} is in use. Choose another, as in: PORT=4001 npm start`,
  })
  symlinkSync('posts.db', join(space.folder, 'link.db'))
  for (const file of ['posts.db', 'link.db']) {
    assert.match((await space.refusal(file)).message, `${file}: Another server is using it.`)
  }
  assert.ok(existsSync(join(space.folder, 'posts.db.server')))
  assert.equal(await send('mutation { addUser(name: "Ada") { number } }'), {
    data: { addUser: { number: 3 } },
  })
  await stop('SIGKILL')
  const next = await space.start('link.db')
  assert.equal(await next.send('{ me { name } }', 3), { data: { me: { name: 'Ada' } } })
})

test('it has a health route, and on SIGTERM it answers a request that has begun', async () => {
  const { url, stop } = await space.start('posts.db')
  assert.is(await (await fetch(new URL('/health', url))).text(), 'ok')
  const stream = await fetch(`${url}?query=subscription{postLiked{likes}}`, {
    headers: { accept: 'text/event-stream' },
  })
  const headers = { 'content-type': 'application/json', expect: '100-continue' }
  const begun = request(url, { method: 'POST', headers })
  await once(begun, 'continue')
  const stopped = stop('SIGTERM')
  assert.is(await stream.text().catch(() => 'cut'), 'cut')
  begun.end(JSON.stringify({ query: 'mutation { addUser(name: "Ada") { number } }' }))
  assert.equal(await json((await once(begun, 'response'))[0]), { data: { addUser: { number: 3 } } })
  await stopped
})

test('a PORT that is no port is refused', async () => {
  for (const port of ['80a', '65536']) {
    assert.equal(await space.refusal('posts.db', port), {
      code: 1,
      message: `PORT must be a number from 0 to 65535, and is "${port}".`,
    })
  }
})

test('the file has a version, and one from a later release is refused', () => {
  const file = join(space.folder, 'posts.db')
  const { database, close } = openDatabase(file)
  assert.equal(database.prepare('PRAGMA user_version').all()[0], { user_version: 1 })
  database.exec('PRAGMA user_version = 99')
  close()
  assert.throws(() => openDatabase(file), /A later release wrote it: its version is 99/)
})

test('a file that is not ours is refused, and left as it is', () => {
  const [foreign, text] = [join(space.folder, 'other.db'), join(space.folder, 'notes.txt')]
  const other = new Sqlite(foreign)
  other.exec('CREATE TABLE things (id)')
  other.close()
  writeFileSync(text, 'Some notes.'.repeat(20))
  for (const [file, reason] of [
    [foreign, /another application/],
    [text, /not a database/],
  ] as const) {
    const before = readFileSync(file)
    assert.throws(() => openDatabase(file), reason)
    assert.ok(readFileSync(file).equals(before))
  }
})

test.run()
