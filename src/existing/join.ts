import {
  type GraphQLDirective,
  type GraphQLObjectType,
  GraphQLSchema,
  type GraphQLSchemaConfig,
  isSpecifiedDirective,
  Kind,
  OperationTypeNode,
  validateSchema,
} from 'graphql'
import type { Report } from '../fold/problems.js'
import type { Extension } from '../resolve/contract.js'
import { copyTypes } from './copy.js'
import { mergersOf, ourRoot, type Sides } from './mergers.js'

/** An old directive may do its work by wrapping the old resolvers, and would do none on ours. */
function directivesOf({ old, ours }: Sides, report: Report): GraphQLDirective[] {
  const added = ours.getDirectives().filter((each) => !isSpecifiedDirective(each))
  for (const { name } of added) {
    if (old.getDirective(name))
      report(`@${name}`, 'the existing schema has a directive of this name too. Rename yours.')
  }
  return [...old.getDirectives(), ...added]
}

function faultsOf(config: GraphQLSchemaConfig): string[] {
  return validateSchema(new GraphQLSchema({ ...config, assumeValid: false })).map(
    ({ message }) => message,
  )
}

/** An old schema that is only assumed to be valid keeps its faults, but the join may add none. */
function schemaOf(config: GraphQLSchemaConfig, old: GraphQLSchema, report: Report): GraphQLSchema {
  const schema = new GraphQLSchema({ ...config, assumeValid: false })
  if (!validateSchema(schema).length || validateSchema(old).length) return schema
  const known = new Set(faultsOf(old.toConfig()))
  for (const { message } of validateSchema(schema))
    if (!known.has(message)) report('schema', message)
  return new GraphQLSchema({ ...config, assumeValid: true })
}

/** One schema with the types of both, in which `twofold` says how operations run. */
export function joinSchemas(sides: Sides, twofold: Extension, onProblem: Report): GraphQLSchema {
  const { old, ours, blueprint } = sides
  let hasClash = false
  const reportClash: Report = (where, message) => {
    hasClash = true
    onProblem(where, message)
  }
  const mergers = mergersOf(sides, reportClash)
  const directives = directivesOf(sides, reportClash)
  // graphql-js would throw for two types of one name.
  if (hasClash) return old

  const copyOf = copyTypes(mergers)
  function rootOf(kind: OperationTypeNode): GraphQLObjectType | undefined {
    const root = old.getRootType(kind) ?? ourRoot(sides, kind)
    return root && copyOf(root)
  }
  const placeholder = blueprint.root.readable ? undefined : ours.getQueryType()
  const types = [old, ours].flatMap((schema) => Object.values(schema.getTypeMap()))
  const applied = ours.astNode?.directives
  const config: GraphQLSchemaConfig = {
    ...old.toConfig(),
    query: rootOf(OperationTypeNode.QUERY),
    mutation: rootOf(OperationTypeNode.MUTATION),
    subscription: rootOf(OperationTypeNode.SUBSCRIPTION),
    types: [...new Set(types.filter((type) => type !== placeholder).map(copyOf))],
    directives,
    extensions: { ...old.extensions, twofold },
    extensionASTNodes: [
      ...old.extensionASTNodes,
      ...(applied?.length ? [{ kind: Kind.SCHEMA_EXTENSION, directives: applied } as const] : []),
    ],
  }
  return schemaOf(config, old, onProblem)
}
