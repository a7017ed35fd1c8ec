import { list } from '../../codecs/modifiers.js'
import { int } from '../../codecs/scalars.js'
import type { ObjectType } from '../../describe/types.js'
import { connectionArgs } from '../../relay/connections/arguments.js'
import { connectionOf } from '../../relay/connections/connection.js'
import type { Dictionary } from '../../support/data.js'
import type { relationsOf } from '../relations/relations.js'
import { numberedArgs, numberedTypeOf, rangeWithin } from './numbered.js'

// The forms in which a field gives many rows, by the option `as`.

export interface FieldParts {
  readonly type: unknown
  readonly args?: Dictionary
  readonly batch: unknown
}

export interface Form {
  /** The options that this form takes beside the common ones, and their kinds. */
  readonly options: Readonly<Record<string, string>>
  /** `search` has the options of the relation, and `given` those of the field. */
  readonly partsOf: (
    relations: ReturnType<typeof relationsOf>,
    item: ObjectType<unknown>,
    search: Dictionary,
    given: Dictionary,
  ) => FieldParts
}

const ORDERED = { order: 'object', orderBy: 'object or function' }
const PAGED = { ...ORDERED, maxSize: 'number', defaultSize: 'number' }

export const FORMS: Readonly<Record<string, Form>> = {
  connection: {
    options: PAGED,
    partsOf: ({ page }, item, search, { maxSize, defaultSize }) => ({
      type: connectionOf(item, { totalCount: true }),
      args: connectionArgs,
      batch: page({ ...search, maxSize, defaultSize }),
    }),
  },
  numbered: {
    options: { ...PAGED, maxOffset: 'number' },
    partsOf: ({ slice }, item, search, given) => ({
      type: numberedTypeOf(item),
      args: numberedArgs(),
      batch: slice({ ...search, range: rangeWithin(given) }),
    }),
  },
  list: {
    options: { ...ORDERED, limit: 'number or function' },
    partsOf: ({ many }, item, search, { limit }) => ({
      type: list(item),
      batch: many({ ...search, limit }),
    }),
  },
  count: { options: {}, partsOf: ({ count }, _, search) => ({ type: int, batch: count(search) }) },
}
