import { type Dictionary, isPlainObject } from '../../support/data.js'
import type { TableModel } from '../model/table.js'

// What filters and orders have in common: listed columns, and a thunk of further entries.

export interface Definition<Entry> {
  readonly name: string
  readonly model: TableModel
  /** Read late, since the thunk may name the filters of modules that are still loading. */
  readonly entries: () => ReadonlyMap<string, Entry>
}

/** A listed column is read as `{ column: key }`. */
export function definitionOf<Entry>(
  model: TableModel,
  name: string,
  columns: unknown,
  further: unknown,
  read: (given: Dictionary, label: string) => Entry,
): Definition<Entry> {
  if (!Array.isArray(columns) || !(further === undefined || typeof further === 'function')) {
    throw new TypeError(
      `${name} needs an array of columns, and then a function that gives its relations.`,
    )
  }
  let entries: Map<string, Entry> | undefined
  function readAll(): Map<string, Entry> {
    const listed = (columns as string[]).map((column) => [column, { column }] as const)
    const all = new Map<string, Entry>()
    for (const [key, given] of [
      ...listed,
      ...Object.entries((further as (() => object) | undefined)?.() ?? {}),
    ]) {
      if (all.has(key)) throw new TypeError(`${name} has ${key} twice.`)
      all.set(key, read(isPlainObject(given) ? given : {}, `${name}.${key}`))
    }
    return all
  }
  return { name, model, entries: () => (entries ??= readAll()) }
}

/** Checks that a filter or an order is over the table that a field or a write is. */
export function assertOver(model: TableModel, definition: Definition<unknown>): void {
  if (definition.model.given === model.given) return
  throw new TypeError(
    `${definition.name} is over ${definition.model.name}, and not over ${model.name}.`,
  )
}

/** Inputs of one name and origin are one type, so each column can have a codec of its own. */
export function shared<Type extends { readonly name: string }>(type: Type): Type {
  return Object.assign(type, { origin: `drizzle.${type.name}` })
}
