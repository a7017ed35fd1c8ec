import {
  GraphQLBoolean,
  type GraphQLCompositeType,
  GraphQLInterfaceType,
  type GraphQLNamedOutputType,
  GraphQLObjectType,
  GraphQLSchema,
  GraphQLUnionType,
} from 'graphql'
import type { Attachments } from '../../describe/applied-directive.js'
import { NO_META } from '../../describe/meta.js'
import type { Extension, Transaction } from '../../resolve/contract.js'
import type { Runtime } from '../../resolve/steps/field-parts.js'
import { extensionsOf, valueExtensionsOf } from '../attachments.js'
import type { NameOf } from '../families/type-names.js'
import type { FieldNode, RootedGraph, TwinOptions, TypeNode, Variant } from '../graph/model.js'
import { type FieldConfig, fieldConfigurer } from './field-configs.js'

export interface Blueprint extends RootedGraph, Attachments, TwinOptions {
  readonly nameOf: NameOf
  /** The name of the subscription root, if there is one. */
  readonly subscriptionName: string | undefined
  readonly runtime: Runtime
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
  const configure = fieldConfigurer(runtime, blueprint.kits)
  const queryTypes = new Map<TypeNode, GraphQLCompositeType>()
  const twins = new Map<TypeNode, GraphQLCompositeType>()
  const twinFieldsOf = blueprint.kits.twinFamily?.twinFieldsIn(blueprint, blueprint)
  const returned = new Set<GraphQLNamedOutputType>()
  // Filled in as a list of work, so that no chain of types is too long for the call stack.
  const toFill: GraphQLCompositeType[] = []

  /** The variant of a member behind one of the variants of an interface or union. */
  function memberVariant(node: TypeNode, behindTwin: boolean): Variant | undefined {
    const mutable = behindTwin && !!node.twin
    return mutable || node.readable ? { node, mutable } : undefined
  }

  function memberTypes({ node, mutable }: Variant): GraphQLObjectType[] {
    return node.members.flatMap((member) => {
      const variant = memberVariant(member, mutable)
      return variant ? (typeOf(variant) as GraphQLObjectType) : []
    })
  }

  /** A returned interface brings its implementers, for a value may be any of them. */
  function returnedType(variant: Variant): GraphQLNamedOutputType {
    const type = typeOf(variant)
    if (variant.node.kind === 'interface' && !returned.has(type)) {
      returned.add(type)
      memberTypes(variant)
    }
    return type
  }

  function fieldsOf(
    { node, mutable }: Variant,
    kind: 'query' | 'subscription' = 'query',
  ): FieldConfigs {
    const configs: FieldConfigs = {}
    const placement = { mutable, onRoot: node === root || node === mutationRoot }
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

  function interfacesOf({ node, mutable }: Variant): GraphQLInterfaceType[] {
    return node.interfaces
      .filter((parent) => (mutable ? parent.twin === 'interface' : parent.readable))
      .map((parent) => typeOf({ node: parent, mutable }) as GraphQLInterfaceType)
  }

  function create(variant: Variant): GraphQLCompositeType {
    const { node, mutable } = variant
    const kind = mutable ? node.twin : node.kind
    const typeNamers =
      kind === 'object' ? [] : node.returnedBy.flatMap(({ data }) => data.typeNameOf ?? [])
    const resolveType =
      kind === 'object'
        ? undefined
        : blueprint.kits.choices?.typeResolver(
            node,
            (member) => {
              const concrete = memberVariant(member, mutable)
              return concrete && nameOf(concrete)
            },
            runtime.stateOf,
            typeNamers,
          )
    const meta = node.data.meta ? Object.freeze({ ...node.data.meta }) : NO_META
    // Our executor makes no `info` for an original `resolveType`.
    const readsInfo = node.unwrap || typeNamers.length
    const twofold: Extension = { meta, mutable, original: readsInfo ? undefined : resolveType }
    const name = nameOf(variant)
    const { description } = node.data
    const extensions = extensionsOf(twofold, node.data)
    if (kind === 'union') {
      const types = (): GraphQLObjectType[] => memberTypes(variant)
      return new GraphQLUnionType({ name, description, extensions, resolveType, types })
    }
    const fields = (): FieldConfigs => fieldsOf(variant)
    const interfaces = (): GraphQLInterfaceType[] => interfacesOf(variant)
    const config = { name, description, extensions, resolveType, fields, interfaces }
    return resolveType ? new GraphQLInterfaceType(config) : new GraphQLObjectType(config)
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
    if (type instanceof GraphQLUnionType) {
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
