// SCREENSHOT=/absolute/path.png keeps a picture of the posts example's GraphiQL.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createHandler, type GraphiQLAsset } from 'graphql-twofold/http'
import type { Page } from 'playwright-core'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { counterSchema, serving } from '../http/support.js'
import { withPage } from './support/browser.js'
import { ROOT, start, tool } from './support/commands.js'
import { newFolder } from './support/projects.js'

async function runQuery(page: Page, expected: RegExp) {
  await page.locator('.graphiql-execute-button').click()
  await page.locator('.result-window').filter({ hasText: expected }).waitFor()
}

async function packageFile({ url }: Request) {
  const { pathname } = new URL(url)
  const type = pathname.endsWith('.css') ? 'text/css' : 'text/javascript'
  return new Response(readFileSync(tool(pathname)), { headers: { 'content-type': type } })
}

test("the posts example's GraphiQL runs a nested mutation", async () => {
  const env = { PORT: '0', POSTS_DB: join(newFolder('posts'), 'posts.db') }
  const server = await start(
    ROOT,
    [process.execPath, '--import', 'tsx', 'examples/posts/main.ts'],
    env,
  )
  const query = 'mutation {\n  me {\n    updateName(name: "Thomas") {\n      name\n    }\n  }\n}\n'
  try {
    await withPage(async (page) => {
      await page.goto(`${/http:\S+/.exec(server.line)}?query=${encodeURIComponent(query)}`)
      await page.getByText('updateName').first().waitFor()
      await runQuery(page, /"name":\s"Thomas"/)
      await page.mouse.move(700, 500)
      if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT })
    })
  } finally {
    await server.stop()
  }
})

test("createHandler's GraphiQL shows a query in the URL as text, and runs it on a click", () =>
  serving(packageFile, async (assets) => {
    const { schema, counter } = counterSchema()
    const assetUrl = ({ name, path }: GraphiQLAsset) => new URL(`/${name}/${path}`, assets).href
    const markup = '</script><script>document.title = "ran"</script>'
    const params = new URLSearchParams({
      query: `# ${markup}\nmutation ($by: Int!) {\n  counter { add(by: $by) }\n}`,
      variables: '{"by": 7}',
    })
    await serving(createHandler(schema, { graphiql: { assetUrl } }), (url) =>
      withPage(async (page) => {
        await page.goto(`${url}?${params}`)
        await page.getByText(markup).waitFor()
        assert.is(await page.title(), 'GraphiQL')
        assert.is(counter.count, 0)
        await runQuery(page, /"add":\s7/)
        assert.is(counter.count, 7)

        await page.getByLabel('Show Documentation Explorer').click()
        await page.getByRole('link', { name: 'RootMutable' }).first().waitFor()
      }),
    )
  }))

test('a page on another origin can mutate only when CORS lets it in', async () => {
  const { schema, counter } = counterSchema()
  const blank = async () => new Response('', { headers: { 'content-type': 'text/html' } })
  await serving(blank, (site) =>
    withPage(async (page) => {
      await page.goto(site)
      const body = JSON.stringify({ query: 'mutation { counter { add(by: 1) } }' })
      // Text, since the loader would add helpers of its own to a function.
      const send = (url: string, init: RequestInit) =>
        page.evaluate(
          `fetch(${JSON.stringify(url)}, ${JSON.stringify({ method: 'POST', body, ...init })})
            .then(({ status }) => status, () => 'blocked')`,
        )
      const json = { headers: { 'content-type': 'application/json' } }

      await serving(createHandler(schema), async (url) => {
        assert.is(await send(url, json), 'blocked')
        await send(url, { ...json, mode: 'no-cors' })
        assert.is(counter.count, 0)
      })
      await serving(
        createHandler(schema, { cors: { origin: new URL(site).origin } }),
        async (url) => {
          assert.is(await send(url, json), 200)
          assert.is(counter.count, 1)
        },
      )
    }),
  )
})

test.run()
