import {
  type GraphQLFieldConfig,
  GraphQLList,
  type GraphQLNamedOutputType,
  GraphQLNonNull,
  type GraphQLOutputType,
} from 'graphql'
import { NO_META } from '../../describe/meta.js'
import { isAsGiven } from '../../resolve/arguments/decoder.js'
import type { Extension } from '../../resolve/contract.js'
import { memberExtension, stepExtension } from '../../resolve/resolvers.js'
import type { FieldParts, Runtime } from '../../resolve/steps/field-parts.js'
import { extensionsOf } from '../attachments.js'
import type { FieldNode, Kits, Result, TypeNode } from '../graph/model.js'
import { slotConfigs } from '../graph/values/inputs.js'

export type FieldConfig = GraphQLFieldConfig<unknown, unknown>

export interface Placement {
  readonly mutable: boolean
  readonly onRoot: boolean
}

function wrap(named: GraphQLNamedOutputType, required: readonly boolean[]): GraphQLOutputType {
  let type: GraphQLOutputType = named
  for (let level = required.length - 1; level >= 0; level--) {
    const nullable: GraphQLOutputType = level < required.length - 1 ? new GraphQLList(type) : named
    type = required[level] ? new GraphQLNonNull(nullable) : nullable
  }
  return type
}

function reloads(node: TypeNode): boolean {
  return !!node.reload
}

/** Whether a field does no more than read or call the member of its key. */
function isPlainMember(field: FieldNode, runtime: Runtime, { choiceTypes }: Kits): boolean {
  const { data, meta, result } = field
  return !(
    data.resolve ||
    data.batch ||
    meta.RESOLVE_TO_SELF ||
    meta.NATIVE_MIDDLEWARE ||
    field.guard.length ||
    field.middleware.length ||
    field.typeMiddleware.length ||
    runtime.middleware.length ||
    result.finish ||
    (result.node?.members.length && choiceTypes?.errorTest(result.node)) ||
    !field.args.every(isAsGiven)
  )
}

function partsOf(
  field: FieldNode,
  { mutable, onRoot }: Placement,
  { choiceTypes }: Kits,
): FieldParts {
  const { owner, result } = field
  const { node } = result
  return {
    ...field,
    typeName: owner.name,
    lists: result.required.length - 1,
    finish: result.finish,
    givesEither: !!node?.unwrap,
    isData: node && choiceTypes?.errorTest(node),
    onRoot,
    onTwin: mutable,
    reload: mutable ? owner.reload : undefined,
    givesReloadable: !!node && [node, ...node.members].some(reloads),
  }
}

/** Returns the function that makes graphql-js's form of a field, for one schema. */
export function fieldConfigurer(
  runtime: Runtime,
  kits: Kits,
  hasNoShortcuts = false,
): (field: FieldNode, returns: GraphQLNamedOutputType, placement: Placement) => FieldConfig {
  // Most fields of a large schema repeat a leaf type, and a key such as `id`.
  const leafTypes = new Map<Result, GraphQLOutputType>()
  const bareMembers = new Map<string, Extension>()

  function extensionFor(field: FieldNode, placement: Placement): Extension {
    const { meta, key } = field
    if (field.owner.kind !== 'object') return { meta }
    if (
      placement.mutable ||
      placement.onRoot ||
      hasNoShortcuts ||
      !isPlainMember(field, runtime, kits)
    ) {
      return stepExtension(
        meta,
        field.data.kind === 'mutation',
        () => partsOf(field, placement, kits),
        runtime,
      )
    }
    if (meta !== NO_META) return memberExtension(meta, key)
    if (!bareMembers.has(key)) bareMembers.set(key, memberExtension(meta, key))
    return bareMembers.get(key) as Extension
  }

  return (field, returns, placement) => {
    const { data, result } = field
    let type = leafTypes.get(result)
    if (!type) {
      type = wrap(returns, result.required)
      if (result.leaf) leafTypes.set(result, type)
    }
    const twofold = extensionFor(field, placement)
    return {
      type,
      args: field.args.length ? slotConfigs(field.args) : undefined,
      description: data.description ?? result.annotations?.description,
      deprecationReason: data.deprecated ?? result.annotations?.deprecated,
      resolve: data.readPayload ?? twofold.original,
      subscribe: data.readPayload && twofold.original,
      extensions: extensionsOf(twofold, field),
    } as FieldConfig
  }
}
