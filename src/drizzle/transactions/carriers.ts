import type { SAFEGUARD, Safeguard } from '../../resolve/contract.js'

// The fold finds a table's safeguard on whatever part of the table a description uses.

export interface Carrier {
  readonly [SAFEGUARD]: Safeguard
}

function mapped<Value>(record: object, map: (value: Value) => unknown): object {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value)]))
}

export function fieldsCarrying(carrier: Carrier, fields: unknown): object {
  return mapped(fields as object, (field: object) => Object.freeze({ ...field, ...carrier }))
}

export function relationsCarrying(carrier: Carrier, relations: object): object {
  type Make = (...given: unknown[]) => object
  const carrying =
    (make: Make): Make =>
    (...given) =>
      Object.assign(make(...given), carrier)
  return mapped(relations, carrying)
}
