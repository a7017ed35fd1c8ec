import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

export interface PulledColumn {
  readonly name: string
  readonly type: string
  readonly default?: unknown
}

interface PulledTable {
  readonly columns?: Readonly<Record<string, PulledColumn>>
  readonly foreignKeys?: Readonly<Record<string, { tableTo: string; schemaTo?: string }>>
}

/** The tables and views as drizzle-kit found them, by their names, which on PostgreSQL have the schema. */
export type Snapshot = ReadonlyMap<string, PulledTable>

/** Before 1.0, drizzle-kit pull leaves it beside the module. Where there is none, it is empty. */
export function snapshotBeside(file: string): Snapshot {
  const pathOf = (number: string): string => join(dirname(file), 'meta', `${number}_snapshot.json`)
  // After a migration, the module is the user's own, and the snapshot is out of date.
  if (existsSync(pathOf('0001'))) return new Map()
  try {
    const { tables, views } = JSON.parse(readFileSync(pathOf('0000'), 'utf8'))
    return new Map(Object.entries({ ...tables, ...views }))
  } catch {
    return new Map()
  }
}
