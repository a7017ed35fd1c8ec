import type { Column } from 'drizzle-orm'
import { nullable, optional } from '../../codecs/modifiers.js'
import type { string } from '../../codecs/scalars.js'
import { field } from '../../describe/fields/field-data.js'
import { reading } from '../../resolve/lookahead.js'
import type { Dictionary } from '../../support/data.js'
import { columnOf, type TableModel } from '../model/table.js'
import { type Form, formOf } from './forms.js'

interface Listed extends Form {
  readonly key: string
  readonly column: Column
}

function listed(model: TableModel, key: string): Listed {
  const column = columnOf(model, key)
  const form = formOf(column, key)
  if (form) return { ...form, key, column }
  const type = column.enumValues?.length
    ? "enumOf('Name', { NAME: value })"
    : "scalarOf('Name', codec)"
  throw new TypeError(
    `${model.name}.${key}, of type ${column.getSQLType()}, has no GraphQL form. Leave it off the list, and give it a type of your own: ${key}: query(${type}), or in an input ${key}: ${type}.`,
  )
}

function typeFor({ type, column }: Listed, mayBeAbsent = false): unknown {
  const codec = type as typeof string
  if (!column.notNull) return nullable(codec)
  return mayBeAbsent ? optional(codec) : codec
}

function fieldFor(each: Listed): unknown {
  const { key, toResult } = each
  const resolve = (row: Dictionary): unknown =>
    row[key] == null ? null : toResult?.(row[key] as never)
  return field('query', typeFor(each), toResult && { resolve: reading([key], resolve) })
}

function inputFor(model: TableModel, each: Listed, mayBeAbsent: boolean): unknown {
  const { generated, generatedIdentity } = each.column
  if (generated || generatedIdentity?.type === 'always') {
    throw new TypeError(`The database generates ${model.name}.${each.key}, so it is no input.`)
  }
  return typeFor(each, mayBeAbsent)
}

/** The methods that make fields and inputs of listed columns. */
export function columnMethods(model: TableModel): Record<string, (...keys: string[]) => unknown> {
  function each(keys: readonly string[], make: (column: Listed) => unknown): Dictionary {
    return Object.fromEntries(keys.map((key) => [key, make(listed(model, key))]))
  }
  return {
    typeOf: (key) => typeFor(listed(model, key)),
    fields: (...keys) => each(keys, fieldFor),
    insertFields: (...keys) => each(keys, (one) => inputFor(model, one, one.column.hasDefault)),
    patchFields: (...keys) => each(keys, (one) => inputFor(model, one, true)),
  }
}
