import {
  type GraphQLCompositeType,
  GraphQLInterfaceType,
  type GraphQLNamedOutputType,
  type GraphQLObjectType,
  GraphQLUnionType,
} from 'graphql'
import type { Meta } from '../../describe/call.js'
import type { TypeData } from '../../describe/types.js'
import { typeResolver } from '../../resolve/concrete-type.js'
import { extensionsOf } from '../attachments.js'
import type { Blueprint } from '../build/schema.js'
import type { ChoiceBuilder, TypeConfig, TypeNode, Variant } from '../graph/model.js'

/** The variant of a member behind one of the variants of an interface or union. */
function memberVariant(node: TypeNode, behindTwin: boolean): Variant | undefined {
  const mutable = behindTwin && !!node.twin
  return mutable || node.readable ? { node, mutable } : undefined
}

function hasOldIsTypeOf({ data }: TypeNode): boolean {
  return !!(data.existing && (data as TypeData).isTypeOf)
}

export function builderOf(
  { nameOf, runtime }: Pick<Blueprint, 'nameOf' | 'runtime'>,
  typeOf: (variant: Variant) => GraphQLNamedOutputType,
): ChoiceBuilder {
  const returned = new Set<GraphQLNamedOutputType>()

  function memberTypes({ node, mutable }: Variant): GraphQLObjectType[] {
    return node.members.flatMap((member) => {
      const variant = memberVariant(member, mutable)
      return variant ? (typeOf(variant) as GraphQLObjectType) : []
    })
  }

  function interfacesOf({ node, mutable }: Variant): GraphQLInterfaceType[] {
    return node.interfaces
      .filter((parent) => (mutable ? parent.twin === 'interface' : parent.readable))
      .map((parent) => typeOf({ node: parent, mutable }) as GraphQLInterfaceType)
  }

  function addImplementers(variant: Variant, type: GraphQLNamedOutputType): void {
    if (returned.has(type)) return
    returned.add(type)
    memberTypes(variant)
  }

  function create(variant: Variant, config: TypeConfig, meta: Meta): GraphQLCompositeType {
    const { node, mutable } = variant
    function nameOfMember(member: TypeNode): string | undefined {
      const concrete = memberVariant(member, mutable)
      return concrete && nameOf(concrete)
    }
    const typeNamers = node.returnedBy.flatMap(({ data }) => data.typeNameOf ?? [])
    const resolveType = typeResolver(node, nameOfMember, runtime.stateOf, typeNamers)
    // Our executor makes no `info` for an original `resolveType`.
    const readsInfo = node.unwrap || typeNamers.length || node.members.some(hasOldIsTypeOf)
    const original = readsInfo ? undefined : resolveType
    const own = {
      ...config,
      resolveType,
      extensions: extensionsOf({ meta, mutable, original }, node.data),
    }
    return (mutable ? node.twin : node.kind) === 'union'
      ? new GraphQLUnionType({ ...own, types: () => memberTypes(variant) })
      : new GraphQLInterfaceType(own)
  }

  return { create, interfacesOf, addImplementers }
}
