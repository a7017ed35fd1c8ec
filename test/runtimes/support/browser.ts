import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium, type Page } from 'playwright-core'
import * as assert from 'uvu/assert'

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Not Playwright's `route`, under which it answers CORS preflights in the server's place.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
]

function findChromium() {
  const folders = process.env.PATH?.split(delimiter) ?? []
  const path =
    process.env.CHROMIUM ?? folders.map((each) => join(each, 'chromium')).find(existsSync)
  if (!path) throw new Error('Put chromium on the PATH, or its path in CHROMIUM.')
  return path
}

/** Runs `use` in headless Chromium. A page that throws, or asks for anything off loopback, fails. */
export async function withPage(use: (page: Page) => Promise<void>) {
  const browser = await chromium.launch({ executablePath: findChromium(), args: QUIET })
  try {
    const page = await browser.newPage({ viewport: { width: 960, height: 540 } })
    const faults: string[] = []
    page.on('pageerror', (error) => faults.push(error.message))
    page.on('request', (request) => {
      if (/^https?:\/\/(?!127\.0\.0\.1:)/.test(request.url())) faults.push(request.url())
    })
    await use(page)
    assert.equal(faults, [])
  } finally {
    await browser.close()
  }
}
