import {
  type ConstDirectiveNode,
  type DocumentNode,
  type GraphQLEnumType,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
  isTypeDefinitionNode,
  Kind,
  OperationTypeNode,
  parse,
  printSchema,
  type TypeDefinitionNode,
} from 'graphql'
import type { Extended } from '../../resolve/contract.js'

/** Anything in a schema that can have directives. */
export interface Part extends Extended {
  astNode?: Directed | null | undefined
  readonly extensionASTNodes?: readonly Directed[] | undefined
}

export interface Directed {
  directives?: readonly ConstDirectiveNode[] | undefined
}

export interface Pair {
  readonly part: Part
  readonly node: Directed
  readonly location: string
  /** The type that the part is, or belongs to. */
  readonly owner?: GraphQLNamedType
}

const LOCATIONS: Readonly<Record<string, string>> = {
  ScalarTypeDefinition: 'SCALAR',
  ObjectTypeDefinition: 'OBJECT',
  InterfaceTypeDefinition: 'INTERFACE',
  UnionTypeDefinition: 'UNION',
  EnumTypeDefinition: 'ENUM',
  InputObjectTypeDefinition: 'INPUT_OBJECT',
}

function argumentPairs(args: readonly Part[], nodes: readonly Directed[] = []): Pair[] {
  return nodes.map((node, index) => ({
    part: args[index] as Part,
    node,
    location: 'ARGUMENT_DEFINITION',
  }))
}

function memberPairs(type: GraphQLNamedType, definition: TypeDefinitionNode): Pair[] {
  if (definition.kind === Kind.ENUM_TYPE_DEFINITION) {
    const values = (type as GraphQLEnumType).getValues()
    return (definition.values ?? []).map((node, index) => ({
      part: values[index] as Part,
      node,
      location: 'ENUM_VALUE',
    }))
  }
  if (!('fields' in definition)) return []
  const fields = (type as GraphQLObjectType).getFields()
  return (definition.fields ?? []).flatMap((node) => {
    const part = fields[node.name.value] as GraphQLField<unknown, unknown>
    if (node.kind !== Kind.FIELD_DEFINITION)
      return { part, node, location: 'INPUT_FIELD_DEFINITION' }
    return [
      { part, node, location: 'FIELD_DEFINITION' },
      ...argumentPairs(part.args, node.arguments),
    ]
  })
}

/** graphql-js prints no `schema { … }` when the roots have their usual names. */
function schemaDefinition(schema: GraphQLSchema): string {
  const roots = Object.values(OperationTypeNode).flatMap((kind) => {
    const type = schema.getRootType(kind)
    return type ? `${kind}: ${type.name}` : []
  })
  return roots.length ? `schema { ${roots.join(' ')} }` : ''
}

/** The syntax tree of a schema as graphql-js prints it, with each part of the schema beside its node. */
export function syntaxOf(
  schema: GraphQLSchema,
  needsSchemaNode: boolean,
): { readonly document: DocumentNode; readonly pairs: readonly Pair[] } {
  // graphql-js prints half of a surrogate pair, as in a description that was cut, and parses none.
  const text = printSchema(schema).replace(/\p{Cs}/gu, '\ufffd')
  let { definitions } = parse(text, { noLocation: true })
  const missing =
    needsSchemaNode && definitions[0]?.kind !== Kind.SCHEMA_DEFINITION && schemaDefinition(schema)
  if (missing) definitions = [...parse(missing, { noLocation: true }).definitions, ...definitions]

  const pairs = definitions.flatMap((node): Pair[] => {
    if (node.kind === Kind.SCHEMA_DEFINITION) return [{ part: schema, node, location: 'SCHEMA' }]
    if (node.kind === Kind.DIRECTIVE_DEFINITION) {
      return argumentPairs(schema.getDirective(node.name.value)?.args ?? [], node.arguments)
    }
    if (!isTypeDefinitionNode(node)) return []
    const part = schema.getType(node.name.value) as GraphQLNamedType
    const own = { part, node, location: LOCATIONS[node.kind] as string }
    return [own, ...memberPairs(part, node)].map((pair) => ({ ...pair, owner: part }))
  })
  return { document: { kind: Kind.DOCUMENT, definitions }, pairs }
}
