import { inputOf } from '../../codecs/input.js'
import { annotate, list, optional } from '../../codecs/modifiers.js'
import { isList, peel, specifiedName } from '../../codecs/peel.js'
import { boolean, string } from '../../codecs/scalars.js'
import type { Dictionary } from '../../support/data.js'
import { type Form, formIn, formOf } from '../columns/forms.js'
import { columnOf, type TableModel } from '../model/table.js'
import { dimensionsOf } from '../values/column-facts.js'
import { type AnyInput, checked } from './checked.js'
import type { FilterEntry } from './conditions.js'
import { shared } from './entries.js'
import { subjectOfExpression } from './expressions.js'
import {
  EQUALITY,
  ITEMS,
  MEMBERSHIP,
  NULLS,
  type Operators,
  RANGES,
  SEARCHES,
  type Subject,
  type Takes,
} from './operators.js'

// The input that compares one column, such as `IntComparison`. All columns of one GraphQL type share
// it in the schema, while each decodes the operands as its own values.

/** Drivers cut or mend such a text, which would then match others. */
function textLimit(value: unknown): string | undefined {
  const isBad = typeof value === 'string' && /[\0\p{Cs}]/u.test(value)
  return isBad ? 'Expected well-formed text with no U+0000.' : undefined
}

const Text = /* @__PURE__ */ checked(string, textLimit)

/** The name and the operators depend on the GraphQL type alone. */
function kindOf(type: unknown): { readonly name: string; readonly operators: Operators } {
  const { core, named } = peel(type)
  if (isList(core)) {
    const item = kindOf(core?.type)
    const hasItems = !isList(peel(core?.type).core)
    const operators =
      item.operators === NULLS ? NULLS : { ...EQUALITY, ...(hasItems && ITEMS), ...NULLS }
    return { name: `${item.name}List`, operators }
  }
  const name = specifiedName(core) ?? named?.name ?? ''
  if (name === 'JSON' || core?.getProps || core?.props) return { name: 'JSON', operators: NULLS }
  if (name === 'Boolean') return { name, operators: { ...EQUALITY, ...NULLS } }
  const ranges = core?._tag === 'twofold.enum' || core?.keys ? {} : RANGES
  const searches = name === 'String' ? SEARCHES : {}
  return { name, operators: { ...EQUALITY, ...MEMBERSHIP, ...ranges, ...searches, ...NULLS } }
}

function comparisonOf(subject: Subject, form: Form): FilterEntry {
  const { name, operators: all } = kindOf(form.type)
  // A list that one value of a custom type stands for is no array to the database.
  const isOpaque = 'has' in all && !dimensionsOf(subject.column)
  const operators = isOpaque ? NULLS : all
  function typeOf(takes: Takes): AnyInput {
    if (takes === 'boolean') return boolean as never
    if (takes === 'text') return Text
    const value = checked(takes === 'item' ? peel(form.type).core?.type : form.type, textLimit)
    return takes === 'values' ? (list(value) as never) : value
  }
  const fields = (): Dictionary =>
    Object.fromEntries(
      Object.entries(operators).map(([key, { takes, description }]) => [
        key,
        annotate(optional(typeOf(takes)), { description }),
      ]),
    )
  const input = shared(inputOf(`${isOpaque ? 'JSON' : name}Comparison`, fields))
  return { kind: 'comparison', input, subject, operators }
}

function formAt(model: TableModel, key: string): Form {
  const column = columnOf(model, key)
  const form = formIn(model, key)
  if (form) return form
  throw new TypeError(
    `${model.name}.${key}, of type ${column.getSQLType()}, has no GraphQL form. Give it one with the option types of tableOf.`,
  )
}

/** The type of a value that a column is compared with. */
export function operandTypeOf(model: TableModel, key: string): AnyInput {
  return checked(formAt(model, key).type, textLimit)
}

export function comparisonOfColumn(model: TableModel, key: string): FilterEntry {
  const column = columnOf(model, key)
  return comparisonOf({ operand: column, column }, formAt(model, key))
}

export function comparisonOfExpression(
  model: TableModel,
  label: string,
  given: Dictionary,
): FilterEntry {
  const subject = subjectOfExpression(model, label, given)
  return comparisonOf(subject, formOf(subject.column, label) as Form)
}
