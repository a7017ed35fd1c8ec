import type { TypeData } from '../../describe/types.js'
import { type Dictionary, isObject } from '../../support/data.js'
import type { TableModel } from '../model/table.js'
import { originalOf } from './declared.js'
import { MODEL } from './handles.js'

// A type that a table starts knows that table, so that a relation needs only the type. It also
// refuses a field that would not be about its own rows.

/** Under this key, a field has the table whose rows it starts from, or null if it is for the root. */
export const STARTS_AT = Symbol.for('twofold.drizzle.startsAt')

function assertOwn(model: TableModel, fields: unknown): unknown {
  for (const [key, field] of Object.entries(isObject(fields) ? fields : {})) {
    const start = (field as { [STARTS_AT]?: TableModel | null } | undefined)?.[STARTS_AT]
    if (start === null) {
      throw new TypeError(
        `${key} would give each row of ${model.name} the same rows. all is for the root: use toMany.`,
      )
    }
    if (start && originalOf(start.table) !== originalOf(model.table)) {
      throw new TypeError(
        `${key} is a relation of ${start.name}, and this type is over ${model.name}.`,
      )
    }
  }
  return fields
}

type Steps = Record<string, (...given: unknown[]) => unknown>

/** A builder whose type will know its table. */
export function ownedBy(model: TableModel, builder: unknown): Dictionary {
  const { fields, ...steps } = builder as Steps & { fields: (thunk: unknown) => TypeData }
  const owned = Object.entries(steps).map(([name, step]) => [
    name,
    (...given: unknown[]): unknown => ownedBy(model, step(...given)),
  ])
  function finish(thunk: unknown): TypeData {
    // The fold reports what is no thunk.
    const checked = typeof thunk === 'function' ? (): unknown => assertOwn(model, thunk()) : thunk
    return Object.freeze({ ...fields(checked), [MODEL]: model })
  }
  return { ...Object.fromEntries(owned), fields: finish }
}
