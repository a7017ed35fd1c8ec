// Does what a page of the manual tells its reader to do. The mark of a code block says what it is:
//
//   file=NAME  the text of a file, or in a `diff` block, changes to it, parted by @@
//   install    `npm install` lines
//   run        commands that must succeed
//   printed    what the last commands must have printed
//   serve      the command that starts the server, or starts it again
//
// Blocks with any other mark, or none, are for test/docs.test.ts.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as assert from 'uvu/assert'
import { ROOT } from '../../../../examples/support/launch.js'
import type { Project } from './project.js'

export function blocksOf(page: string, port: number) {
  const text = readFileSync(join(ROOT, 'docs', page), 'utf8').replaceAll('4000', `${port}`)
  return [...text.matchAll(/^```(\w+) ?(\w*)=?(.*)\n([\s\S]*?)^```/gm)].map(
    ([, language, mark, file, body]) => ({ language, mark, file, body }),
  )
}

export function patched(text: string, diff: string) {
  const without = (sign: string, hunk: string) =>
    hunk.replace(new RegExp(`^[${sign}].*\n`, 'gm'), '').replace(/^./gm, '')
  return diff.split('@@\n').reduce((current, hunk) => {
    const parts = current.split(without('+', hunk))
    assert.is(parts.length, 2, `This must fit in one place:\n${hunk}`)
    return parts.join(without('-', hunk))
  }, text)
}

export async function follow(blocks: ReturnType<typeof blocksOf>, project: Project) {
  let printed = ''
  for (const { language, mark, file, body } of blocks) {
    if (mark === 'file') {
      project.write(file, language === 'diff' ? patched(project.read(file), body) : body)
    } else if (mark === 'install') {
      const names = body.replace(/^npm install( --save-dev)?/gm, '')
      for (const name of names.trim().split(/\s+/)) project.install(name)
    } else if (mark === 'run') printed = await project.run(body)
    else if (mark === 'printed') assert.fixture(printed.trim(), body.trim())
    else if (mark === 'serve') await project.serve(body)
    else assert.ok(['', 'continued', 'output'].includes(mark), `What is a ${mark} block?`)
  }
}
