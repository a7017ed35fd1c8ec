import type { Column } from 'drizzle-orm'
import { nullable, optional } from '../../codecs/modifiers.js'
import type { string } from '../../codecs/scalars.js'
import { field } from '../../describe/fields/field-data.js'
import { reading } from '../../resolve/lookahead.js'
import { assertOptions } from '../../support/assert-options.js'
import type { Dictionary } from '../../support/data.js'
import { columnOf, type TableModel, writableColumnOf } from '../model/table.js'
import { type Form, formIn } from './forms.js'

interface Listed extends Form {
  readonly key: string
  readonly column: Column
}

function listed(model: TableModel, key: string): Listed {
  const column = writableColumnOf(model, key)
  const form = formIn(model, key)
  if (form) return { ...form, key, column }
  throw new TypeError(
    `${model.name}.${key}, of type ${column.getSQLType()}, has no GraphQL form. Give it one in the options of tableOf, as in types: { ${key}: codec }, or leave it off the list and write ${key}: query(scalarOf('Name', codec)).`,
  )
}

function typeFor({ type, column }: Listed, mayBeAbsent = false): unknown {
  const codec = type as typeof string
  if (!column.notNull) return nullable(codec)
  return mayBeAbsent ? optional(codec) : codec
}

function typeOf(model: TableModel, key: string, options?: { nullable?: boolean }): unknown {
  assertOptions(options, { nullable: 'boolean' }, 'typeOf.')
  const each = listed(model, key)
  if (options?.nullable === undefined) return typeFor(each)
  return options.nullable ? nullable(each.type as typeof string) : each.type
}

function fieldFor(model: TableModel, each: Listed): unknown {
  const { key, toResult } = each
  // It refuses a hidden column.
  columnOf(model, key)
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
export function columnMethods(model: TableModel): Record<string, (...given: never[]) => unknown> {
  function each(keys: readonly string[], make: (column: Listed) => unknown): Dictionary {
    return Object.fromEntries(keys.map((key) => [key, make(listed(model, key))]))
  }
  return {
    typeOf: (key, options) => typeOf(model, key, options),
    fields: (...keys) => each(keys, (one) => fieldFor(model, one)),
    insertFields: (...keys) => each(keys, (one) => inputFor(model, one, one.column.hasDefault)),
    patchFields: (...keys) => each(keys, (one) => inputFor(model, one, true)),
  }
}
