import type { NamedTable } from '../plan/names.js'
import type { PlannedTable } from '../plan/relations.js'
import { quoted } from '../text.js'
import { Imports } from './imports.js'

/** The names that one table's file can use. Each is imported when it is asked for. */
export class TableScope {
  readonly imports = new Imports()
  readonly table: PlannedTable
  readonly #module: string

  /** `module` is the path from the file to the Drizzle tables. */
  constructor(table: PlannedTable, module: string) {
    this.table = table
    this.#module = module
  }

  library(name: string): string {
    return this.imports.use('graphql-twofold', name)
  }

  drizzleTable({ exportName, local }: NamedTable): string {
    return this.imports.use(this.#module, exportName, local)
  }

  /** A constant of a table's file, which may be this one. */
  from({ file }: NamedTable, constant: string): string {
    return file === this.table.file ? constant : this.imports.use(`./${file}.js`, constant)
  }
}

export function quotedAll(keys: readonly string[]): string[] {
  return keys.map(quoted)
}
