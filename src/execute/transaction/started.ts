import { GraphQLError, responsePathAsArray } from 'graphql'
import { placeError } from '../locations.js'
import type { FieldPlan } from '../plan/model.js'
import { pathOf } from '../run/position.js'
import type { Position } from '../run/state.js'

/** A mutation that has started, as the place of its result. */
export interface Started {
  readonly parent: Position
  readonly field: FieldPlan
}

export function isInside(at: Position, { parent, field }: Started): boolean {
  return (
    !!at.parent &&
    ((at.parent === parent && at.key === field.key) || isInside(at.parent, { parent, field }))
  )
}

/** A field that another tool has added to a twin is taken for a mutation. */
export function mayWrite({ isFolded, ours, constant }: FieldPlan): boolean {
  return isFolded ? !!ours?.writes : constant === undefined
}

export function mutationsAbove(at: Position): number {
  if (!at.parent) return 0
  const isMutation = typeof at.key === 'string' && mayWrite(at.shape.field)
  return mutationsAbove(at.parent) + (isMutation ? 1 : 0)
}

export function rolledBackError({ parent, field }: Started): GraphQLError {
  const error = new GraphQLError(
    `${field.definition.name} gave an error, so none of this operation's mutations was kept.`,
    {
      path: [...responsePathAsArray(pathOf(parent)), field.key],
      extensions: { code: 'ROLLED_BACK', result: parent.container[field.key] },
    },
  )
  return placeError(error, field.nodes)
}
