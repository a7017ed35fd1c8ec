import { shown } from '../text.js'
import {
  hasOpenKey,
  jsonInputKeys,
  keysOf,
  looseNumericKeys,
  missingInput,
  momentKeys,
} from './lists.js'
import type { FoundTable } from './tables.js'

// What the command tells about a table, on the terminal and in the table's file.

export function omissionsOf({ columns }: FoundTable): [key: string, reason: string][] {
  return columns.flatMap(({ key, omission }) => (omission ? [[shown(key), omission]] : []))
}

export function limitsOf(table: FoundTable, mutations: boolean): string[] {
  const { exportName, model, key } = table
  const notes: string[] = []
  if (!hasOpenKey(table)) {
    const mend = key.length ? 'Its key must be a field' : 'Give tableOf its `key`'
    notes.push(
      `${shown(exportName)} has numbered pages, and no lookup. ${mend} for that and cursors.`,
    )
  }
  const missing = mutations && !model.isView && missingInput(table)
  if (missing) {
    notes.push(
      `No mutation creates a row of ${shown(exportName)}, since it needs ${shown(missing.key)}, which is left out.`,
    )
  }
  const moments = momentKeys(table)
  for (const column of looseNumericKeys(table)) {
    const name = `${shown(exportName)}.${column}`
    notes.push(
      moments.includes(column)
        ? `${name} is numeric, but is named like a date, so it is a String.`
        : `${name} is a Decimal. If it holds no numbers, change its type in the table.`,
    )
  }
  for (const column of mutations ? jsonInputKeys(table) : []) {
    notes.push(
      `A mutation takes any JSON for ${shown(exportName)}.${column}. To check it, change its codec in \`types\`.`,
    )
  }
  return notes
}

/** The way to serve a column that is left out for its domain or custom type. */
export function typeNotes(tables: readonly FoundTable[], contextFile: string): string[] {
  const isLeftOut = tables.some(({ columns }) =>
    columns.some(({ hasCustomType, omission, isSecret }) => hasCustomType && omission && !isSecret),
  )
  if (!isLeftOut) return []
  return [
    `To serve a domain or a custom type, give it a codec in the \`types\` of tablesIn, in ${contextFile}, and list its columns.`,
  ]
}

const PARTITION = /^(.+?)_(?:[a-z]{0,4}\d[a-z\d_]*|default)$/

/** drizzle-kit pull leaves a partitioned table out, and writes each partition as a table. */
export function partitionNotes(tables: readonly FoundTable[]): string[] {
  const names = new Set(tables.map(({ model }) => model.name))
  const families = new Map<string, { parent: string; exports: string[] }>()
  for (const { exportName, model, columns } of tables) {
    const parent = model.isPostgres && !model.isView && PARTITION.exec(model.name)?.[1]
    if (!parent || names.has(parent)) continue
    const id = JSON.stringify([parent, keysOf(columns)])
    const family = families.get(id) ?? { parent, exports: [] }
    family.exports.push(shown(exportName))
    families.set(id, family)
  }
  return [...families.values()]
    .filter(({ exports }) => exports.length > 1)
    .map(
      ({ parent, exports }) =>
        `${exports.join(', ')} look like partitions of ${shown(parent)}, which drizzle-kit pull leaves out. To serve it whole, keep one of them in the module under that name, and scaffold again.`,
    )
}
