import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { createHandler } from 'graphql-twofold/http'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { counterSchema, get } from '../http/support.js'
import { tool } from './support/commands.js'

test("each default address on GraphiQL's page is a file of an npm package, with its hash", async () => {
  const handler = createHandler(counterSchema().schema, { graphiql: true })
  const page = await (await handler(get({}, { accept: 'text/html' }))).text()
  const assets = [...page.matchAll(/"https:\/\/unpkg\.com\/(.+?)@(.+?)\/(.+?)" integrity="(.+?)"/g)]
  assert.is(assets.length, 4)
  assert.is(page.split('https:').length - 1, assets.length)
  for (const [, name, version, path, integrity] of assets) {
    assert.is(version, JSON.parse(readFileSync(tool(`${name}/package.json`), 'utf8')).version)
    const hash = createHash('sha256').update(readFileSync(tool(`${name}/${path}`)))
    assert.is(integrity, `sha256-${hash.digest('base64')}`)
  }
})

test.run()
