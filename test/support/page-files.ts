import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from './compiler.js'

/** The blocks of a page that name a file, as in "typescript schema.ts". docs.test.ts leaves them alone. */
export function filesOfPage(page: string) {
  const text = readFileSync(join(ROOT, 'docs', page), 'utf8')
  const blocks = text.matchAll(/^```\w+ (\S+\.\w+)\n([\s\S]*?)^```/gm)
  return Array.from(blocks, ([, name, code]) => ({ name, code }))
}
