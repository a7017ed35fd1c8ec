import {
  type GraphQLFieldConfig,
  type GraphQLFieldResolver,
  GraphQLList,
  type GraphQLNamedOutputType,
  GraphQLNonNull,
  type GraphQLOutputType,
} from 'graphql'
import { slotConfigs } from './inputs.js'
import type { Extension } from './meta.js'
import type { FieldNode } from './model.js'
import { turnTaker } from './mutation-order.js'
import { isPlainMember, type Runtime, stepOf } from './steps.js'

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

/** Returns the function that makes graphql-js's form of a field, for one schema. */
export function fieldConfigurer(
  runtime: Runtime,
): (field: FieldNode, returns: GraphQLNamedOutputType, placement: Placement) => FieldConfig {
  const inTurn = turnTaker()
  return (field, returns, { mutable, onRoot }) => {
    const { data, meta, result } = field
    let resolve: GraphQLFieldResolver<unknown, unknown> | undefined
    let twofold: Extension = { meta }
    if (field.owner.kind === 'object') {
      const step = stepOf(field, runtime, onRoot)
      resolve = (source, given, context, info) => {
        // graphql 17's arguments have no prototype.
        const args = Object.getPrototypeOf(given) ? given : { ...given }
        const call = { source, args, context, meta, info }
        return mutable ? inTurn(step, call) : step(call)
      }
      const member = !onRoot && isPlainMember(field, runtime) ? field.key : undefined
      twofold = { meta, original: resolve, step, member }
    }
    const config: FieldConfig = {
      type: wrap(returns, result.required),
      args: slotConfigs(field.args),
      description: data.description ?? result.annotations?.description,
      deprecationReason: data.deprecated ?? result.annotations?.deprecated,
      extensions: { twofold },
    }
    if (resolve) config[data.kind === 'subscription' ? 'subscribe' : 'resolve'] = resolve
    return config
  }
}
