import {
  annotate,
  dateTime,
  enumOf,
  id,
  inputOf,
  int,
  json,
  list,
  nullable,
  optional,
  scalarOf,
  string,
  uuid,
  validated,
  withDefault,
} from 'graphql-twofold'
import { connectionArgs, globalId } from 'graphql-twofold/relay'
import * as t from 'io-ts'
import { z } from 'zod'
import { Format } from './model.js'

export const FormatType = enumOf('Format', Format)
export const Order = enumOf('Order', ['NAME', 'NEWEST'])
export const Isbn = scalarOf('Isbn', t.string)
export const Shelf = t.type({ room: string, row: int, label: nullable(string) }, 'Shelf')

export const words = list(string)
export const note = nullable(json)
export const since = optional(dateTime)
export const order = withDefault(Order, 'NAME')
export const card = annotate(nullable(uuid), { description: 'A library card.' })
export const days = validated(int, z.number().min(1).max(28))

// A recursive input needs an exported function: declarations cannot refer back to an arrow's type.
export function filterFields() {
  return { name: optional(string), any_of: optional(list(Filter)) }
}
export const Filter = inputOf('Filter', filterFields)
export const BookKey = inputOf('BookKey', () => ({ id, isbn: Isbn }), { oneOf: true })
export const Period = inputOf('Period', () => ({ from: dateTime, to: dateTime }), {
  to: ({ from, to }) => ({ milliseconds: +to - +from }),
})

export const pageArgs = { ...connectionArgs, order, filter: optional(Filter) }
export const nodeArgs = { id: globalId }
