import * as postgres from 'drizzle-orm/pg-core'
import * as sqlite from 'drizzle-orm/sqlite-core'
import type { NamedTable } from '../plan/names.js'
import { callWith, fileOf, group, print } from './code.js'
import type { Driver } from './drivers.js'
import { Imports } from './imports.js'

// The files beside the tables' own.

/** The type that a database and its transactions both have. Drizzle 1.0 renames it. */
function databaseType(isPostgres: boolean): { imports: string; type: string } {
  if (isPostgres) {
    const name = 'PgAsyncDatabase' in postgres ? 'PgAsyncDatabase' : 'PgDatabase'
    return { imports: `${name}, PgQueryResultHKT`, type: `${name}<PgQueryResultHKT>` }
  }
  const name = 'SQLiteAsyncDatabase' in sqlite ? 'SQLiteAsyncDatabase' : 'BaseSQLiteDatabase'
  return { imports: name, type: `${name}<'sync' | 'async', unknown>` }
}

export function contextFile(tables: readonly NamedTable[], isPostgres: boolean): string {
  const { imports, type } = databaseType(isPostgres)
  // No other custom type is given a form.
  const hasCitext = tables.some(({ fields }) => fields.some(({ hasCustomType }) => hasCustomType))
  const tableOf = callWith('export const tableOf = tablesIn((context: Context) => context.db', [
    isPostgres && "timestamps: 'DateTime'",
    hasCitext && 'types: { citext: string }',
  ])
  return `import type { ${imports} } from 'drizzle-orm/${isPostgres ? 'pg' : 'sqlite'}-core'
${hasCitext ? "import { string } from 'graphql-twofold'\n" : ''}import { tablesIn } from 'graphql-twofold/drizzle'

/** What the server makes for each request. Add the user here. */
export interface Context {
  db: ${type}
}

${print(tableOf)}
`
}

export const GUARDS_FILE = `import { GraphQLError } from 'graphql'
import { guardOf } from 'graphql-twofold'
import type { Context } from './context.js'

/** Say here who may write. Until you do, nobody may. */
function mayWrite(_context: Context): boolean {
  return false
}

export const canWrite = guardOf((context: Context) => {
  if (mayWrite(context)) return context
  throw new GraphQLError('You may not write.', { extensions: { code: 'FORBIDDEN' } })
})
`

export function schemaFile(tables: readonly NamedTable[]): string {
  const imports = new Imports()
  for (const name of ['fold', 'obj']) imports.use('graphql-twofold', name)
  imports.use('graphql-twofold/drizzle', 'transactionsIn')
  imports.useType('./context.js', 'Context')
  const roots = tables.map(({ file, root }) => imports.use(`./types/${file}.js`, root))
  return fileOf(
    imports.statements(),
    [
      group(
        "const RootType = obj<object>('Root').extends(",
        roots,
        ').fields(() => ({}))',
        'packed',
      ),
    ],
    ["export const schema = fold(RootType, { strict: true, ...transactionsIn<Context>('db') })"],
  )
}

export function serverFile({ entry, example, open, close }: Driver): string {
  return `import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { drizzle } from 'drizzle-orm/${entry}'
import { createListener, shutDown } from 'graphql-twofold/node'
import { schema } from './schema.js'

const url = process.env.DATABASE_URL
if (!url) throw new Error('Set DATABASE_URL, as in ${example}')

${open}

const listener = createListener(schema, { context: () => ({ db }), graphiql: true })
const server = createServer(listener)

// Only this machine can connect. Give each table an \`allow\` before you let others in.
server.listen(Number(process.env.PORT || 4000), '127.0.0.1', () => {
  const { port } = server.address() as AddressInfo
  console.log(\`GraphiQL is at http://127.0.0.1:\${port}/graphql\`)
})

async function stop() {
  await shutDown(server, [listener])
  ${close}
}
process.once('SIGINT', stop).once('SIGTERM', stop)
`
}
