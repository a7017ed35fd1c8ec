// Under Vitest, a user's code has one build of graphql and ours the other.
import { mkdtempSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { GraphQLError } from 'graphql'
import { fold, int, mutation, nullable, obj, query } from 'graphql-twofold'
import { createHandler } from 'graphql-twofold/http'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { post, read } from '../http/support.js'

const folder = mkdtempSync(join(tmpdir(), 'twofold-'))
const outfile = join(folder, 'graphql.cjs')
const contents = "export { GraphQLError, locatedError } from 'graphql'"
buildSync({
  stdin: { contents, resolveDir: import.meta.dirname },
  bundle: true,
  format: 'cjs',
  outfile,
})
const other = createRequire(import.meta.url)(outfile)
rmSync(folder, { recursive: true })

async function errorsWhen(error) {
  const fail = () => Promise.reject(error)
  const Root = obj('Root').fields(() => ({
    read: query(nullable(int), { resolve: fail }),
    write: mutation(int, { resolve: fail }),
  }))
  const cases = [
    ['{ read }'],
    ['mutation { write }', { transaction: (run, context) => run(context) }],
    ['mutation { write }', { transaction: fail }],
    ['{ read }', {}, { context: fail }],
    ['{ read }', {}, { around: fail }],
  ]
  const seen = new Set()
  for (const [query, foldOptions, options] of cases) {
    const handler = createHandler(fold(Root, foldOptions), { ...options, onError() {} })
    const [{ message, extensions }] = (await read(handler(post({ query })))).errors
    seen.add(`${extensions?.code}: ${message}`)
  }
  return [...seen]
}

test('its GraphQLError reaches the client, wherever it is thrown', async () => {
  const error = new other.GraphQLError('Not yours.', { extensions: { code: 'FORBIDDEN' } })
  assert.not.instance(error, GraphQLError)
  assert.equal(await errorsWhen(error), ['FORBIDDEN: Not yours.'])
})

test('an error that it has only located is masked, and so is one that only has the name', async () => {
  for (const error of [
    other.locatedError(new Error('secret'), undefined, ['inner']),
    Object.assign(new Error('secret'), { name: 'GraphQLError' }),
  ]) {
    assert.equal(await errorsWhen(error), ['INTERNAL_SERVER_ERROR: Unexpected error.'])
  }
})

test.run()
