// Runs database/main.js on Node 24, beside a PostgreSQL of its own. `--help` lists the options.
import { execFileSync, spawnSync } from 'node:child_process'
import { join } from 'node:path'

const inProject = (path) => join(import.meta.dirname, '..', path)

const main = inProject('bench/database/main.js')
const command = [inProject('.ci/node-24'), 'node', main, ...process.argv.slice(2)]
execFileSync(
  'npm',
  ['install', '--prefix', inProject('bench/database'), '--no-save', '--loglevel=error'],
  { stdio: ['ignore', 'ignore', 'inherit'] },
)
process.exitCode = spawnSync(inProject('.ci/postgres'), command, { stdio: 'inherit' }).status ?? 1
