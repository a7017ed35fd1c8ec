// Runs every *.test.ts under test/ and examples/, or those whose path holds one of the arguments.
// An argument that starts with ! leaves files out. uvu's own command needs `new Function`, which
// one of our runs forbids.
import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { runInHalves } from './halves.js'

const root = join(import.meta.dirname, '..')

const words = process.argv.slice(2)
if (!words.length) {
  const passed = await runInHalves()
  // Exiting at once could cut the report short in a pipe.
  await new Promise((flushed) => process.stdout.write('', flushed))
  process.exit(passed ? 0 : 1)
}

const wanted = words.filter((word) => !word.startsWith('!'))
const unwanted = words.filter((word) => word.startsWith('!')).map((word) => word.slice(1))

/** `npm test` installs one package below test/. The others run when a word starts with their path. */
function isLeftOut(folder: string) {
  const name = folder.slice(root.length + 1)
  if (name.endsWith('node_modules')) return true
  if (name === 'test/integration' || !existsSync(join(folder, 'package.json'))) return false
  return !wanted.some((word) => word.startsWith(name))
}

function testFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name)
    if (!entry.isDirectory()) return path.endsWith('.test.ts') ? [path] : []
    return isLeftOut(path) ? [] : testFiles(path)
  })
}

const suites = ['test', 'examples']
  .flatMap((folder) => testFiles(join(root, folder)))
  .map((file) => ({ file, name: file.slice(root.length + 1) }))
  .filter(({ name }) => !wanted.length || wanted.some((word) => name.includes(word)))
  .filter(({ name }) => !unwanted.some((word) => name.includes(word)))
if (!suites.length) throw new Error(`No test file matches ${words.join(' ')}.`)

type Suite = () => Promise<[errors: string | true, passed: number, skipped: number, total: number]>

const uvuState = Object.assign(globalThis, { UVU_DEFER: 1, UVU_INDEX: 0 }) as unknown as {
  UVU_INDEX: number
  UVU_QUEUE: (string | Suite)[][]
}
const { exec } = await import('uvu')
for (const [index, { file, name }] of suites.entries()) {
  uvuState.UVU_INDEX = index
  uvuState.UVU_QUEUE.push([name])
  await import(pathToFileURL(file).href)
}

const count = { passed: 0, failed: 0 }

/** uvu swallows the error of a `before` hook, and takes the tests that never ran for a success. */
function counted(suite: Suite): Suite {
  return async () => {
    const [errors, passed, skipped, total] = await suite()
    count.passed += passed
    count.failed += total - passed
    return [errors === true && passed < total ? 'A hook threw.' : errors, passed, skipped, total]
  }
}

for (const [name, ...queued] of uvuState.UVU_QUEUE) {
  if (!queued.length) throw new Error(`${name} never calls run().`)
}
uvuState.UVU_QUEUE.forEach((group, index, queue) => {
  queue[index] = group.map((entry) => (typeof entry === 'string' ? entry : counted(entry)))
})

// At the top level, so that a test that never settles fails the run.
await exec()
console.log(`${count.passed} passed, ${count.failed} failed`)
