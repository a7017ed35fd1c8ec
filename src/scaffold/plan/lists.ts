import type { PlannedColumn } from './columns.js'
import type { FoundTable } from './tables.js'
import { wordsOf } from './words.js'

// Which columns each part of a table's file can list.

export const FILTER_WORDS = ['and', 'or', 'not']

export function keysOf(columns: readonly PlannedColumn[]): string[] {
  return columns.map(({ key }) => key)
}

export function filterKeys({ fields }: FoundTable): string[] {
  return keysOf(fields).filter((key) => !FILTER_WORDS.includes(key))
}

export function orderKeys({ fields }: FoundTable): string[] {
  return keysOf(fields.filter(({ isSortable }) => isSortable))
}

/** Whether a client can name a row, in a lookup and in a cursor. */
export function hasOpenKey(table: FoundTable): boolean {
  const sortable = orderKeys(table)
  return table.key.length > 0 && table.key.every((key) => sortable.includes(key))
}

/** A patch leaves the key as it is. */
export function patchKeys({ fields, key }: FoundTable): string[] {
  return keysOf(fields.filter((field) => field.isWritable && !key.includes(field.key)))
}

/** The columns of the key that a new row gives. The database chooses the others. */
export function newKeys(table: FoundTable): string[] {
  const writable = table.fields.filter((field) => field.isWritable && table.key.includes(field.key))
  const needed = writable.filter(({ hasDefault }) => !hasDefault)
  return keysOf(needed.length || patchKeys(table).length ? needed : writable)
}

/** The columns into which a mutation takes any JSON. */
export function jsonInputKeys({ fields, model }: FoundTable): string[] {
  return model.isView ? [] : keysOf(fields.filter(({ isJson, isWritable }) => isJson && isWritable))
}

export function looseNumericKeys({ fields }: FoundTable): string[] {
  return keysOf(fields.filter(({ isLooseNumeric }) => isLooseNumeric))
}

const MOMENT =
  /\b(date|datetime|timestamp|birthday|birthdate|born|dob|created|updated|modified)\b|\b(at|on|time)$/

/** SQLite's `numeric` columns that are named like dates. A `Decimal` could not hold their values. */
export function momentKeys(table: FoundTable): string[] {
  return looseNumericKeys(table).filter((key) => MOMENT.test(wordsOf(key, 'column').join(' ')))
}

export function requiredColumns({ columns }: FoundTable): PlannedColumn[] {
  return columns.filter((each) => each.isWritable && !each.isNullable && !each.hasDefault)
}

/** A column that each new row needs, and that no input can give. */
export function missingInput(table: FoundTable): PlannedColumn | undefined {
  return requiredColumns(table).find(({ omission }) => omission)
}
