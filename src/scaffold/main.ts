#!/usr/bin/env node
import { parseArgs } from 'node:util'
import { assertInstalled } from './load/packages.js'
import { Refusal } from './refusal.js'

const HELP = `Writes a GraphQL API for a module of Drizzle tables, as source that is then yours.

Usage: graphql-twofold scaffold <module> [--out <folder>] [--mutations]

  <module>        A file that exports PostgreSQL or SQLite tables, as drizzle-kit pull writes one
  --out <folder>  Where the files go. The default is src/api. No file is ever overwritten
  --mutations     Add writes, behind a guard that refuses everybody until you fill it in
  --help          Show this text

Example: npx graphql-twofold scaffold src/db/tables.ts --out src/api`

const OPTIONS = {
  out: { type: 'string', default: 'src/api' },
  mutations: { type: 'boolean', default: false },
  help: { type: 'boolean', short: 'h', default: false },
} as const

function misuse(problem: string): Refusal {
  return new Refusal(`${problem}\n\n${HELP}`)
}

function readArguments(): ReturnType<
  typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>
> {
  try {
    return parseArgs({ options: OPTIONS, allowPositionals: true })
  } catch (error) {
    throw misuse((error as Error).message.replace(/ To specify a positional.*/s, ''))
  }
}

async function run(): Promise<string> {
  const { values, positionals } = readArguments()
  const [command, module, ...more] = positionals
  if (values.help) return HELP
  if (command !== 'scaffold') throw misuse('The only command is scaffold.')
  if (!module) throw misuse('Name the module that exports your tables.')
  if (more.length) throw misuse('Name one module. It may export the tables of several files.')
  if (!values.out) throw misuse('The option --out needs a folder.')
  // Loaded late, so that a missing peer is explained, and --help needs none.
  assertInstalled(['drizzle-orm', 'graphql', 'io-ts', 'fp-ts'])
  const { scaffold } = await import('./scaffold.js')
  return scaffold({ module, out: values.out, mutations: values.mutations })
}

// It exits by itself, since the user's module may have opened a connection.
run().then(
  (report) => process.stdout.write(`${report}\n`, () => process.exit(0)),
  (error: Error) => {
    const text = error instanceof Refusal ? error.message : error.stack
    process.stderr.write(`${text}\n`, () => process.exit(1))
  },
)
