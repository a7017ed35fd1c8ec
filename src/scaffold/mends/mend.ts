import { mendColumns } from './columns.js'
import { mendDefaults } from './defaults.js'
import { annotateCircles, dropOutsideKeys } from './keys.js'
import type { Snapshot } from './snapshot.js'
import { mendSqlite } from './sqlite.js'
import { renameTables } from './table-names.js'
import { defineUnknownTypes } from './unknown-types.js'

// What drizzle-kit pull writes that does not run or compile. Each mend leaves other source as it is.

export interface Mended {
  readonly source: string
  readonly faults: readonly string[]
}

const MENDS: Readonly<Record<string, (source: string, snapshot: Snapshot) => string>> = {
  'malformed imports, keys or blobs': mendSqlite,
  'names that a constant cannot have': renameTables,
  'calls of an undefined unknown(…)': defineUnknownTypes,
  'broken defaults': mendDefaults,
  'columns that differ from the database': mendColumns,
  'broken keys into other schemas': dropOutsideKeys,
  'keys in a circle': annotateCircles,
}

/** Nothing, for a module that has none of these faults. */
export function mend(original: string, snapshot: Snapshot): Mended | undefined {
  let source = original
  const faults: string[] = []
  for (const [fault, apply] of Object.entries(MENDS)) {
    const mended = apply(source, snapshot)
    if (mended !== source) faults.push(fault)
    source = mended
  }
  return faults.length ? { source, faults } : undefined
}
