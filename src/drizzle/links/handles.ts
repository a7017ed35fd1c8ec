import type { TableModel } from '../model/table.js'

/** Under this key, what `tableOf` returns holds its model, and so does each type that `obj` starts. */
export const MODEL = Symbol.for('twofold.drizzle.table')

export interface Handled extends TableModel {
  /** It has an `allow` or a `where`. */
  readonly isScoped: boolean
}

export function modelIn(given: unknown): Handled | undefined {
  return (given as { [MODEL]?: Handled } | undefined)?.[MODEL]
}

/** The model of a table that was given for `option`. */
export function tableFor(option: string, given: unknown): TableModel {
  const model = modelIn(given)
  if (model) return model
  throw new TypeError(`${option} needs what tableOf(table) returns, and not the table.`)
}
