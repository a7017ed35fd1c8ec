import {
  GraphQLBoolean,
  type GraphQLCompositeType,
  type GraphQLInterfaceType,
  type GraphQLNamedOutputType,
  GraphQLObjectType,
  GraphQLSchema,
} from 'graphql'
import type { Attachments } from '../../describe/applied-directive.js'
import { NO_META } from '../../describe/meta.js'
import type { Transaction } from '../../resolve/contract.js'
import type { Runtime } from '../../resolve/steps/field-parts.js'
import { extensionsOf, valueExtensionsOf } from '../attachments.js'
import type {
  FieldNode,
  NameOf,
  RootedGraph,
  TwinOptions,
  TypeNode,
  Variant,
} from '../graph/model.js'
import { type FieldConfig, fieldConfigurer } from './field-configs.js'

export interface Blueprint extends RootedGraph, Attachments, TwinOptions {
  readonly nameOf: NameOf
  /** The name of the subscription root, if there is one. */
  readonly subscriptionName: string | undefined
  readonly runtime: Runtime
  /** Even a field that only reads or calls a member goes through its steps. */
  readonly hasNoShortcuts?: boolean
  readonly transaction: Transaction | undefined
}

type FieldConfigs = Record<string, FieldConfig>

function placeholderQuery(name: string): GraphQLObjectType {
  const description = 'Always null: GraphQL requires a query field, and this API has none.'
  return new GraphQLObjectType({ name, fields: { _empty: { type: GraphQLBoolean, description } } })
}

/** Makes the graphql-js types that an operation can reach, and those that were listed. */
export function buildSchema(blueprint: Blueprint): GraphQLSchema {
  const { root, mutationRoot, subscriptionName, nameOf, runtime, transaction } = blueprint
  const configure = fieldConfigurer(runtime, blueprint.kits, blueprint.hasNoShortcuts)
  const queryTypes = new Map<TypeNode, GraphQLCompositeType>()
  const twins = new Map<TypeNode, GraphQLCompositeType>()
  const twinFieldsOf = blueprint.kits.twinFamily?.twinFieldsIn(blueprint, blueprint)
  const choices = blueprint.kits.choiceTypes?.builderOf(blueprint, typeOf)
  // Filled in as a list of work, so that no chain of types is too long for the call stack.
  const toFill: GraphQLCompositeType[] = []

  function returnedType(variant: Variant): GraphQLNamedOutputType {
    const type = typeOf(variant)
    if (variant.node.kind === 'interface') choices?.addImplementers(variant, type)
    return type
  }

  function fieldsOf(
    { node, mutable }: Variant,
    kind: 'query' | 'subscription' = 'query',
  ): FieldConfigs {
    const configs: FieldConfigs = {}
    const placement = {
      mutable,
      onRoot: node === root || node === mutationRoot,
    }
    function add(field: FieldNode, variant: Variant | undefined): void {
      const returns = variant
        ? returnedType(variant)
        : (field.result.leaf as GraphQLNamedOutputType)
      configs[field.name] = configure(field, returns, placement)
    }
    if (mutable) {
      for (const [field, variant] of twinFieldsOf?.(node) ?? []) add(field, variant)
    } else {
      node.fields.forEach((field) => {
        const { node: target } = field.result
        if (field.readable && field.data.kind === kind)
          add(field, target && { node: target, mutable })
      })
    }
    return configs
  }

  function create(variant: Variant): GraphQLCompositeType {
    const { node, mutable } = variant
    const meta = node.data.meta ? Object.freeze({ ...node.data.meta }) : NO_META
    const config = {
      name: nameOf(variant),
      description: node.data.description,
      fields: (): FieldConfigs => fieldsOf(variant),
      interfaces: (): GraphQLInterfaceType[] => choices?.interfacesOf(variant) ?? [],
    }
    if (choices && node.kind !== 'object') return choices.create(variant, config, meta)
    return new GraphQLObjectType({
      ...config,
      extensions: extensionsOf({ meta, mutable, original: undefined }, node.data),
    })
  }

  function typeOf(variant: Variant): GraphQLNamedOutputType {
    const made = variant.mutable ? twins : queryTypes
    let type = made.get(variant.node)
    if (!type) {
      type = create(variant)
      made.set(variant.node, type)
      toFill.push(type)
    }
    return type
  }

  const query = root.readable
    ? typeOf({ node: root, mutable: false })
    : placeholderQuery(nameOf({ node: root, mutable: false }))
  const mutation = mutationRoot.leadsToMutation
    ? typeOf({ node: mutationRoot, mutable: true })
    : undefined
  const subscription =
    subscriptionName &&
    new GraphQLObjectType({
      name: subscriptionName,
      extensions: valueExtensionsOf(root.data),
      fields: fieldsOf({ node: root, mutable: false }, 'subscription'),
    })
  const listed = blueprint.listed.flatMap((each) => {
    if (!('memberOf' in each)) return each
    return each.readable ? returnedType({ node: each, mutable: false }) : []
  })
  for (const type of toFill) {
    if ('getTypes' in type) {
      type.getTypes()
    } else {
      type.getFields()
      type.getInterfaces()
    }
  }

  return new GraphQLSchema({
    query: query as GraphQLObjectType,
    mutation: mutation as GraphQLObjectType | undefined,
    subscription: subscription || undefined,
    types: [query, ...queryTypes.values(), ...twins.values(), ...listed],
    extensions: extensionsOf(
      {
        meta: NO_META,
        transaction,
        readTransaction: runtime.readTransaction,
        safeguards: transaction && blueprint.kits.twinFamily?.safeguardsIn(blueprint.nodes),
      },
      blueprint,
    ),
  })
}
