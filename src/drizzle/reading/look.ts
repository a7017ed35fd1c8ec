import { type FieldNode, isObjectType } from 'graphql'
import type { Call } from '../../resolve/contract.js'
import { hostOf } from '../../resolve/operation.js'
import type { Runtime } from '../../resolve/steps/field-parts.js'
import { applicationContextOf } from '../../resolve/steps/guards.js'
import { isWatched, type KnownField, knownField } from './fields.js'
import { type Selected, selectedOn } from './selection.js'

/** What a call shows of the fields that will get its rows. */
export interface Look {
  readonly call: Call
  readonly runtime: Runtime
  readonly context: unknown
  readonly selected: Selected
}

/** graphql 17 may give a fragment variables of its own, which `info` does not show. */
function hasFragmentVariables({ info }: Call): boolean {
  return Object.values(info.fragments).some(
    ({ variableDefinitions }) => variableDefinitions?.length,
  )
}

/**
 * `isDirect` says whether the rows go straight to the executor from a field with nothing around it.
 * There is no look for a call that no executor made, as in a unit test.
 */
export function lookFrom(
  call: Call,
  isDirect: (field: KnownField) => boolean,
  typeName?: string,
): Look | undefined {
  const info: Partial<Call['info']> | undefined = call.info
  const { schema, parentType, fieldNodes: nodes, fragments } = info ?? {}
  if (!schema || !parentType || !nodes || !fragments) return undefined
  // A batch of `node` serves `nodes` too.
  const fields = nodes.map(({ name }: FieldNode) => knownField(parentType, name.value))
  const [first] = fields
  if (!first?.runtime || (!hostOf(call) && hasFragmentVariables(call))) return undefined
  const named = typeName === undefined ? first.type : schema.getType(typeName)
  const type = isObjectType(named) ? named : undefined
  const isSeen = fields.some((field) => !field || isWatched(field) || !isDirect(field))
  try {
    const selected = selectedOn(call, [{ type, nodes }], isSeen)
    return { call, runtime: first.runtime, context: applicationContextOf(call), selected }
  } catch {
    // A bad `@skip` is the executor's to report.
    return undefined
  }
}
