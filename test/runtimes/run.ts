// Runs the named suites of this folder, or all that need no browser. The root's `npm ci` comes first.
import { join } from 'node:path'
import { run } from 'uvu/run'

const ALL = [
  'package',
  'serving',
  'assets',
  'compilers',
  'library',
  'd1',
  'events',
  'sockets',
  'federation',
  'graphql-17',
]

const names = process.argv.length > 2 ? process.argv.slice(2) : ALL

await run(names.map((name) => ({ name, file: join(import.meta.dirname, `${name}.test.ts`) })))
