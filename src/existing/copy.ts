import {
  type GraphQLCompositeType,
  type GraphQLFieldConfigMap,
  GraphQLInterfaceType,
  GraphQLList,
  type GraphQLNamedType,
  GraphQLNonNull,
  GraphQLObjectType,
  type GraphQLOutputType,
  type GraphQLTypeResolver,
  GraphQLUnionType,
  isListType,
  isNonNullType,
  isObjectType,
  isUnionType,
  Kind,
} from 'graphql'
import { behindView } from '../describe/error-view.js'
import { extensionOf } from '../resolve/contract.js'

// A graphql-js type cannot gain a field, and the old schema must not change. So each object, interface
// and union is copied, with its resolvers. Inputs and leaves lead to none of those, and are shared.

export type TypeResolver = GraphQLTypeResolver<unknown, unknown>

/** One type of the joined schema. */
export interface Merger {
  readonly name: string
  /** The first gives all that is not fields or interfaces. */
  readonly parts: [GraphQLCompositeType, ...GraphQLCompositeType[]]
  resolveType?: TypeResolver | undefined
}

type CopyOf = <Type extends GraphQLNamedType>(type: Type) => Type

type WithFields = GraphQLObjectType | GraphQLInterfaceType

function rewrapped(type: GraphQLOutputType, copyOf: CopyOf): GraphQLOutputType {
  if (isListType(type)) return new GraphQLList(rewrapped(type.ofType, copyOf))
  if (!isNonNullType(type)) return copyOf(type)
  return new GraphQLNonNull(rewrapped(type.ofType, copyOf) as typeof type.ofType)
}

function fieldsOf(
  parts: readonly WithFields[],
  copyOf: CopyOf,
): GraphQLFieldConfigMap<unknown, unknown> {
  const fields = parts.flatMap((part) => Object.entries(part.toConfig().fields))
  return Object.fromEntries(
    fields.map(([name, field]) => [name, { ...field, type: rewrapped(field.type, copyOf) }]),
  )
}

function copy({ name, parts, resolveType }: Merger, copyOf: CopyOf): GraphQLCompositeType {
  const [first, ...others] = parts
  const twofold = extensionOf(first)
  const common = {
    name,
    ...(resolveType && { resolveType }),
    // The fold's shortcut is for the `resolveType` that it made.
    ...(resolveType &&
      twofold && {
        extensions: { ...first.extensions, twofold: { ...twofold, original: undefined } },
      }),
  }
  if (isUnionType(first)) {
    return new GraphQLUnionType({
      ...first.toConfig(),
      ...common,
      types: () => first.getTypes().map(copyOf),
    })
  }
  const withFields = parts as WithFields[]
  const members = {
    fields: () => fieldsOf(withFields, copyOf),
    interfaces: () => [...new Set(withFields.flatMap((part) => part.getInterfaces().map(copyOf)))],
  }
  if (!isObjectType(first))
    return new GraphQLInterfaceType({ ...first.toConfig(), ...common, ...members })
  // Other tools read the directives of our root from the syntax tree.
  const added = others.flatMap(({ astNode }) =>
    astNode?.directives?.length
      ? ({
          kind: Kind.OBJECT_TYPE_EXTENSION,
          name: { ...astNode.name, value: name },
          directives: astNode.directives,
        } as const)
      : [],
  )
  const extensions = Object.assign({}, ...others.map((other) => other.extensions), first.extensions)
  const extensionASTNodes = [...first.extensionASTNodes, ...added]
  const { isTypeOf } = first
  return new GraphQLObjectType({
    ...first.toConfig(),
    ...members,
    name,
    extensions,
    extensionASTNodes,
    // A field of ours gives an error of this type as a view, which is no `instanceof` its class.
    isTypeOf:
      isTypeOf && others.length
        ? (value, ...rest) => isTypeOf(behindView(value), ...rest)
        : isTypeOf,
  })
}

/** Makes the types, and returns the function that gives what any type of either schema became. */
export function copyTypes(mergers: readonly Merger[]): CopyOf {
  const copies = new Map<GraphQLNamedType, GraphQLNamedType>()
  const copyOf = ((type: GraphQLNamedType) => copies.get(type) ?? type) as CopyOf
  for (const merger of mergers) {
    const made = copy(merger, copyOf)
    for (const part of merger.parts) copies.set(part, made)
  }
  return copyOf
}
