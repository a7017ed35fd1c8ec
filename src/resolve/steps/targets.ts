import { GraphQLError } from 'graphql'
import type { Step } from '../contract.js'
import type { FieldParts } from './field-parts.js'
import { afterwards } from './preparing.js'

export interface TargetOptions {
  readonly requireTargets?: boolean | undefined
}

/**
 * The option `requireTargets`. GraphQL skips what is selected below a null, so the mutations there
 * would not run, and the others would be kept. The items of lists have settled by now.
 */
export function requiringTargets(step: Step, field: FieldParts): Step {
  const message = `${field.typeName}.${field.name} found nothing, so the mutations below it did not run.`
  function required(value: unknown, lists: number): unknown {
    if (value == null) return new GraphQLError(message, { extensions: { code: 'NOT_FOUND' } })
    return lists && Array.isArray(value) ? value.map((item) => required(item, lists - 1)) : value
  }
  return afterwards(step, (value) => required(value, field.lists))
}
