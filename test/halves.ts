// The whole suite runs as two processes, which take about as long as each other.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'

// These start servers, some on fixed ports, so they stay together.
const SERVING = ['test/integration/', 'test/node/', 'examples/']

async function runHalf(words: string[]) {
  const runner = join(import.meta.dirname, 'run.ts')
  const child = spawn(process.execPath, [...process.execArgv, runner, ...words], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const [report, [status]] = await Promise.all([text(child.stdout), once(child, 'close')])
  console.log(report)
  const [, passed = 0, failed = 0] = /(\d+) passed, (\d+) failed\s*$/.exec(report) ?? []
  return { passed: Number(passed), failed: Number(failed), ok: status === 0 && passed !== 0 }
}

/** Gives whether both halves passed. */
export async function runInHalves() {
  const [one, other] = await Promise.all([
    runHalf(SERVING),
    runHalf(SERVING.map((word) => `!${word}`)),
  ])
  console.log(`In all: ${one.passed + other.passed} passed, ${one.failed + other.failed} failed`)
  return one.ok && other.ok
}
