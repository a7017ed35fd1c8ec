import { annotate, around, nullable } from '../../codecs/modifiers.js'
import { CHOOSES } from '../../resolve/steps/choosers.js'
import type { Dictionary } from '../../support/data.js'
import type { AnyInput } from '../filters/checked.js'
import { assertOver } from '../filters/entries.js'
import { filterIn, whereOf } from '../filters/filter.js'
import { argumentOf, orderByOf, orderIn } from '../filters/order.js'
import type { TableModel } from '../model/table.js'
import { allOf, conditionOf } from '../sql/conditions.js'

// Joins what a client chooses, in `where` and `orderBy`, with the field's own options of those names.

/** The argument that an option adds, and the option of the relation that heeds it. */
interface Choice {
  readonly args?: Dictionary
  readonly option: unknown
}

function ask(option: unknown, args: Dictionary, context: unknown): unknown {
  return typeof option === 'function' ? option(args, context) : option
}

export function filtering(model: TableModel, options: Dictionary): Choice {
  // A filter that is undefined comes from a module that is still loading.
  if (!('filter' in options)) return { option: options.where }
  const filter = filterIn(options.filter, 'The option filter')
  assertOver(model, filter)
  return {
    args: { where: nullable(options.filter as AnyInput) },
    option: (args: Dictionary, context: unknown) =>
      allOf([
        conditionOf(ask(options.where, args, context), model.name),
        whereOf(filter, args.where, context),
      ]),
  }
}

export function ordering(model: TableModel, options: Dictionary): Choice {
  if (!('order' in options)) return { option: options.orderBy }
  const order = orderIn(options.order, 'The option order')
  assertOver(model, order)
  const description = 'The first term counts most.'
  return {
    args: { orderBy: annotate(nullable(argumentOf(order)), { description }) },
    option(args: Dictionary, context: unknown): unknown {
      const terms = args.orderBy as unknown[] | null | undefined
      return terms?.length ? orderByOf(order, terms, context) : ask(options.orderBy, args, context)
    },
  }
}

/** An order and a page pick rows too, so a variable of theirs needs a value on the way to a write. */
export function choosers(args: Dictionary): Dictionary {
  const marked = (type: unknown): object =>
    Object.assign(
      around<object>('chooser', type, () => ({})),
      { [CHOOSES]: () => undefined },
    )
  return Object.fromEntries(Object.entries(args).map(([key, type]) => [key, marked(type)]))
}
