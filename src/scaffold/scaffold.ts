import { relative, resolve, sep } from 'node:path'
import { loadModule } from './load/load-module.js'
import { nameTables } from './plan/names.js'
import { relateTables } from './plan/relations.js'
import { findTables, type Survey } from './plan/tables.js'
import { Refusal } from './refusal.js'
import { type Request, reportOf } from './report.js'
import { driverFor } from './write/drivers.js'
import { save } from './write/save.js'
import { contextFile, GUARDS_FILE, schemaFile, serverFile } from './write/shared-files.js'
import { tableFile } from './write/table-file.js'

function isOfPostgres({ tables, omitted }: Survey, module: string): boolean {
  const [first] = tables
  if (!first) {
    const reasons = omitted.length
      ? omitted
      : ["Export each, as in: export const users = pgTable('users', { … })"]
    throw new Refusal([`${module} exports no table that can be served.`, ...reasons].join('\n  '))
  }
  if (tables.some(({ model }) => model.isPostgres !== first.model.isPostgres)) {
    throw new Refusal(
      `${module} exports tables of both PostgreSQL and SQLite. An API has one database.`,
    )
  }
  return first.model.isPostgres
}

/** TypeScript imports a file by the name that it has once it is compiled. */
function importPath(folder: string, file: string): string {
  const path = relative(folder, file)
    .split(sep)
    .join('/')
    .replace(/\.([cm]?)tsx?$/, '.$1js')
  return path.startsWith('../') ? path : `./${path}`
}

/** Loads the tables, plans their API, writes it, and gives the report. */
export async function scaffold(request: Request): Promise<string> {
  const { module, out, mutations } = request
  const loaded = await loadModule(module)
  const survey = findTables(loaded.exports)
  const isPostgres = isOfPostgres(survey, module)
  const tables = relateTables(nameTables(survey.tables))
  const driver = driverFor(isPostgres, resolve(out, 'server.ts'))

  const tablesPath = loaded.mended ? '../tables.js' : importPath(resolve(out, 'types'), loaded.file)
  const files = new Map([
    ['context.ts', contextFile(tables, isPostgres)],
    ['schema.ts', schemaFile(tables)],
    ['server.ts', serverFile(driver)],
  ])
  if (mutations) files.set('guards.ts', GUARDS_FILE)
  if (loaded.mended) files.set('tables.ts', loaded.mended.source)
  for (const table of tables)
    files.set(`types/${table.file}.ts`, tableFile(table, tablesPath, mutations))
  save(out, files)
  return reportOf(request, loaded, survey, driver)
}
