// The pool as the build makes it. Each test has a process, which refuses to generate code.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { build } from 'esbuild'
import { test } from 'uvu'
import { copyLiterals } from '../../tsup.literals.js'

const outdir = mkdtempSync(join(tmpdir(), 'twofold-'))

test.before(async () => {
  await build({
    entryPoints: [join(import.meta.dirname, 'refill-subject.ts')],
    bundle: true,
    format: 'esm',
    outdir,
    outExtension: { '.js': '.mjs' },
    plugins: [copyLiterals],
  })
})
test.after(() => rmSync(outdir, { recursive: true }))

function outcomeOf(scenario) {
  const flags = ['--disallow-code-generation-from-strings']
  const script = join(outdir, 'refill-subject.mjs')
  return JSON.parse(
    execFileSync(process.execPath, [...flags, script, scenario], { encoding: 'utf8' }),
  )
}

const canRefill = !!process.getBuiltinModule

test('an operation that turns hot after many others gets literals of its own', () => {
  const { first, last } = outcomeOf('afterOthers')
  assert.match(first, /refill-subject\.mjs/)
  assert.equal(/twofold-literals\.cjs/.test(last), canRefill)
})

test('one request gets few new chains, however many of its selections turn hot', () => {
  assert.deepEqual(outcomeOf('manyAliases'), { chained: 3, of: 25 })
})

test('past the most that a schema keeps, an idle chain goes and can be earned again', () => {
  if (!canRefill) return
  const kept = { busy: true, idle: false, idleLater: true }
  assert.deepEqual(outcomeOf('crowded'), kept)
})

test('without its file, as in a bundle, the pool ends and the results stay', () => {
  rmSync(join(outdir, 'twofold-literals.cjs'))
  const { first, last } = outcomeOf('afterOthers')
  assert.match(first, /refill-subject\.mjs/)
  assert.equal(last, 'the general loop')
})

test.run()
