import { createRequire } from 'node:module'
import { fold } from 'graphql-twofold'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { assertData, problemsOf } from '../support/folding.js'

test('modules that import each other fold, with their references in thunks', async () => {
  const { UserType } = await import('../types/fixtures/cycle/user.js')
  await assertData(() => fold(UserType), 'mutation { posts { like { likes owner { name } } } }', {
    posts: [{ like: { likes: 1, owner: { name: 'Tom' } } }],
  })
})

test('each reference that a CommonJS cycle leaves undefined is reported', () => {
  const { PostType } = createRequire(import.meta.url)('./fixtures/commonjs-post.cjs')
  const mend = 'If modules import each other, refer to it only inside a thunk.'
  assert.equal(problemsOf(PostType), [
    `User: middleware must be an array of functions. ${mend}`,
    'User: its class is undefined. Define or import the class before this.',
    `User.implements(): expected a description, found undefined. ${mend}`,
    `User.posts: expected a type, found undefined. ${mend}`,
    `Pinned: expected a type, found undefined. ${mend}`,
  ])
})

test('a fold in the middle of a cycle of ES modules is reported, and works afterwards', async () => {
  await import('./fixtures/early-post.js')
  const { RootType, problemsWhileLoading } = await import('./fixtures/early-root.js')
  assert.equal(problemsWhileLoading, [
    `Root: its thunk threw "ReferenceError: Cannot access 'PostType' before initialization". Call fold once every module has loaded.`,
  ])
  assert.equal(problemsOf(RootType), [])
})

test.run()
