// Runs every *.test.ts under test/ and examples/, or those whose path holds one of the arguments.
// An argument that starts with ! leaves files out. uvu's own command needs `new Function`, which
// one of our runs forbids.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { run } from 'uvu/run'

function testFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name)
    if (!entry.isDirectory()) return path.endsWith('.test.ts') ? [path] : []
    return ['node_modules', 'runtimes'].includes(entry.name) ? [] : testFiles(path)
  })
}

const words = process.argv.slice(2)
const wanted = words.filter((word) => !word.startsWith('!'))
const unwanted = words.filter((word) => word.startsWith('!')).map((word) => word.slice(1))
const root = join(import.meta.dirname, '..')
const suites = ['test', 'examples']
  .flatMap((folder) => testFiles(join(root, folder)))
  .map((file) => ({ file, name: file.slice(root.length + 1) }))
  .filter(({ name }) => !wanted.length || wanted.some((word) => name.includes(word)))
  .filter(({ name }) => !unwanted.some((word) => name.includes(word)))
if (!suites.length) throw new Error(`No test file matches ${words.join(' ')}.`)

// At the top level, so that a test that never settles fails the run.
await run(suites)
