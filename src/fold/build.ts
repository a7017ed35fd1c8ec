import {
  GraphQLBoolean,
  GraphQLInterfaceType,
  type GraphQLNamedOutputType,
  type GraphQLNamedType,
  GraphQLObjectType,
  GraphQLSchema,
  GraphQLUnionType,
} from 'graphql'
import { typeResolver } from './concrete-type.js'
import { type FieldConfig, fieldConfigurer } from './field-configs.js'
import { NO_META } from './field-nodes.js'
import type { Extension } from './meta.js'
import type { TypeNode } from './model.js'
import type { Runtime } from './steps.js'
import { type Face, faceOnTwin, isOnTwin } from './twin-fields.js'

export interface Blueprint {
  readonly root: TypeNode
  readonly mutationRoot: TypeNode
  /** The name of the subscription root, if there is one. */
  readonly subscriptionName: string | undefined
  readonly listed: readonly (TypeNode | GraphQLNamedType)[]
  readonly suffix: string
  readonly runtime: Runtime
}

type FieldConfigs = Record<string, FieldConfig>

function placeholderQuery(name: string): GraphQLObjectType {
  const description = 'Always null: GraphQL requires a query field, and this API has none.'
  return new GraphQLObjectType({ name, fields: { _empty: { type: GraphQLBoolean, description } } })
}

/** Makes the graphql-js types that an operation can reach, and those that were listed. */
export function buildSchema(blueprint: Blueprint): GraphQLSchema {
  const { root, mutationRoot, subscriptionName, suffix } = blueprint
  const configure = fieldConfigurer(blueprint.runtime)
  const queryTypes = new Map<TypeNode, GraphQLNamedOutputType>()
  const twins = new Map<TypeNode, GraphQLNamedOutputType>()
  const faces: Parameters<typeof faceOnTwin>[1] = new Map()
  const returned = new Set<GraphQLNamedOutputType>()
  // Filled in as a list of work, so that no chain of types is too long for the call stack.
  const toFill: (() => void)[] = []

  /** The face of a member behind one of the faces of an interface or union. */
  function memberFace(node: TypeNode, behindTwin: boolean): Face | undefined {
    const mutable = behindTwin && !!node.twin
    return mutable || node.readable ? { node, mutable } : undefined
  }

  function nameOf({ node, mutable }: Face): string {
    return mutable ? node.name + suffix : node.name
  }

  function memberTypes({ node, mutable }: Face): GraphQLObjectType[] {
    return node.members.flatMap((member) => {
      const face = memberFace(member, mutable)
      return face ? (typeOf(face) as GraphQLObjectType) : []
    })
  }

  /** A returned interface brings its implementers, for a value may be any of them. */
  function returnedType(face: Face): GraphQLNamedOutputType {
    const type = typeOf(face)
    if (face.node.kind === 'interface' && !returned.has(type)) {
      returned.add(type)
      memberTypes(face)
    }
    return type
  }

  function fieldsOf(
    { node, mutable }: Face,
    kind: 'query' | 'subscription' = 'query',
  ): FieldConfigs {
    const configs: FieldConfigs = {}
    const placement = { mutable, onRoot: node === root || node === mutationRoot }
    for (const field of node.fields.values()) {
      if (!(mutable ? isOnTwin(field) : field.readable && field.data.kind === kind)) continue
      const { node: target, leaf } = field.result
      const face = mutable ? faceOnTwin(field, faces) : target && { node: target, mutable }
      const returns = face ? returnedType(face) : (leaf as GraphQLNamedOutputType)
      configs[field.name] = configure(field, returns, placement)
    }
    return configs
  }

  function create(face: Face): GraphQLNamedOutputType {
    const { node, mutable } = face
    const kind = mutable ? node.twin : node.kind
    const resolveType =
      kind === 'object'
        ? undefined
        : typeResolver(node, (member) => {
            const concrete = memberFace(member, mutable)
            return concrete && nameOf(concrete)
          })
    const meta = node.data.meta ? Object.freeze({ ...node.data.meta }) : NO_META
    // Without the unwrapper, `resolveType` does not read `info`, and our executor need not make it.
    const twofold: Extension = { meta, mutable, original: node.unwrapper ? undefined : resolveType }
    const common = {
      name: nameOf(face),
      description: node.data.description,
      extensions: { twofold },
    }

    if (kind === 'union') {
      let types: GraphQLObjectType[]
      toFill.push(() => {
        types = memberTypes(face)
      })
      return new GraphQLUnionType({ resolveType, types: () => types, ...common })
    }
    let fields: FieldConfigs
    let interfaces: GraphQLInterfaceType[]
    toFill.push(() => {
      fields = fieldsOf(face)
      interfaces = node.interfaces
        .filter((parent) => (mutable ? parent.twin === 'interface' : parent.readable))
        .map((parent) => typeOf({ node: parent, mutable }) as GraphQLInterfaceType)
    })
    const config = { fields: () => fields, interfaces: () => interfaces, ...common }
    return resolveType
      ? new GraphQLInterfaceType({ resolveType, ...config })
      : new GraphQLObjectType(config)
  }

  function typeOf(face: Face): GraphQLNamedOutputType {
    const made = face.mutable ? twins : queryTypes
    const type = made.get(face.node) ?? create(face)
    made.set(face.node, type)
    return type
  }

  const query = root.readable ? typeOf({ node: root, mutable: false }) : placeholderQuery(root.name)
  const mutation = mutationRoot.leads ? typeOf({ node: mutationRoot, mutable: true }) : undefined
  const subscription =
    subscriptionName &&
    new GraphQLObjectType({
      name: subscriptionName,
      fields: fieldsOf({ node: root, mutable: false }, 'subscription'),
    })
  const listed = blueprint.listed.flatMap((each) => {
    if (!('memberOf' in each)) return each
    return each.readable ? returnedType({ node: each, mutable: false }) : []
  })
  for (const fill of toFill) fill()

  return new GraphQLSchema({
    query: query as GraphQLObjectType,
    mutation: mutation as GraphQLObjectType | undefined,
    subscription: subscription || undefined,
    types: [query, ...queryTypes.values(), ...twins.values(), ...listed],
  })
}
