import { idTextsOf, plainTextOf } from './model/id-texts.js'
import { primaryKeyOf, type TableModel } from './model/table.js'
import { valuesIn } from './relations/search.js'

// A row's id is its primary key as text. A key of several columns is a JSON array of their texts.

/** The values of a row's primary key. `use` says what needs one, should the table have none. */
export function keyIn(model: TableModel, row: unknown, use: string): unknown[] {
  const keys = primaryKeyOf(model, use).map(([key]) => key)
  return valuesIn(row, keys, model)
}

export function idOf(model: TableModel, row: unknown): string {
  const values = keyIn(model, row, 'ids')
  const texts = idTextsOf(model).map(({ write }, index) => write(values[index]))
  return texts.length > 1 ? JSON.stringify(texts) : texts.join()
}

/** The primary key that each id stands for, or nothing where it cannot be one. */
export function keysOfIds(model: TableModel, ids: readonly unknown[]): (unknown[] | undefined)[] {
  const readers = idTextsOf(model).map(({ reader }) => reader())
  return ids.map((id) => {
    try {
      const text = id == null ? undefined : plainTextOf(id)
      const texts: unknown = readers.length > 1 ? JSON.parse(text ?? '') : [text]
      if (!Array.isArray(texts) || texts.length !== readers.length) return undefined
      if (readers.length > 1 && JSON.stringify(texts) !== text) return undefined
      if (texts.some((each) => typeof each !== 'string')) return undefined
      const values = readers.map((read, index) => read(texts[index]))
      return values.includes(undefined) ? undefined : values
    } catch {
      return undefined
    }
  })
}
