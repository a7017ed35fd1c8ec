// `npm run bench` runs every benchmark, and `npm run bench -- size startup` the named ones.
import { execFileSync } from 'node:child_process'
import { cpus } from 'node:os'
import { join } from 'node:path'

const BENCHMARKS = [
  'execution',
  'first-run',
  'startup',
  'growth',
  'hostile',
  'type-check',
  'size',
  'node',
  'federation',
  'workerd',
  'database',
  'scaffold',
]

const given = process.argv.slice(2)
const options = given.filter((word) => word.startsWith('--'))
const named = given.filter((word) => !word.startsWith('--'))
const unknown = named.filter((name) => !BENCHMARKS.includes(name))
if (unknown.length)
  throw new Error(`No benchmark ${unknown}. Choose from ${BENCHMARKS.join(', ')}.`)

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`)
for (const name of named.length ? named : BENCHMARKS) {
  // graphql-js has slow checks that only production mode turns off.
  const env = { ...process.env, NODE_ENV: 'production' }
  execFileSync(process.execPath, [join(import.meta.dirname, `${name}.js`), ...options], {
    env,
    stdio: 'inherit',
  })
}
