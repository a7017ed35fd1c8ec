import { type FieldNode, type GraphQLObjectType, getNamedType, isAbstractType } from 'graphql'
import { type Call, extensionOf } from '../../resolve/contract.js'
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

function isTwinOf(type: GraphQLObjectType, name: string): boolean {
  const [field = ''] = Object.keys(type.getFields())
  return !!extensionOf(type)?.mutable && knownField(type, field)?.parts?.typeName === name
}

/** The type of a description's name that a field gives, which on a twin may be a twin. */
function typeCalled(
  name: string,
  { schema, returnType }: Call['info'],
): GraphQLObjectType | undefined {
  const named = getNamedType(returnType)
  const types = isAbstractType(named) ? schema.getPossibleTypes(named) : []
  return types.find((type) => isTwinOf(type, name)) ?? types.find((type) => type.name === name)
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
  const type = typeName === undefined ? first.type : typeCalled(typeName, call.info)
  const isSeen = fields.some((field) => !field || isWatched(field) || !isDirect(field))
  try {
    const selected = selectedOn(call, [{ type, nodes }], isSeen)
    return { call, runtime: first.runtime, context: applicationContextOf(call), selected }
  } catch {
    // A bad `@skip` is the executor's to report.
    return undefined
  }
}
