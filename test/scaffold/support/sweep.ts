import {
  buildClientSchema,
  type GraphQLField,
  type GraphQLInputType,
  type GraphQLObjectType,
  type GraphQLType,
  getIntrospectionQuery,
  getNamedType,
  isInputObjectType,
  isLeafType,
} from 'graphql'
import type { Server } from './server.js'

const fieldsOf = (type: GraphQLType) => (getNamedType(type) as GraphQLObjectType).getFields()

/** Every field of a row, and one level of its relations. */
function selectionOf(type: GraphQLType, depth: number): string {
  const { edges, items, ...own } = fieldsOf(type)
  if (/Connection$/.test(`${getNamedType(type)}`) && edges && own.pageInfo) {
    return `{ totalCount edges { cursor node ${selectionOf(fieldsOf(edges.type).node.type, depth)} } }`
  }
  if (items && own.pageCount) return `{ totalCount items ${selectionOf(items.type, depth)} }`
  const selected = Object.values(fieldsOf(type)).flatMap(({ name, type }) => {
    if (isLeafType(getNamedType(type))) return name
    return depth ? `${name} ${selectionOf(type, depth - 1)}` : []
  })
  return `{ ${selected.join(' ')} }`
}

/** A value for each way through an input that ends, within `depth` steps, at a member that `end` fills. */
function valuesOf(type: GraphQLInputType, depth: number, end: Record<string, string>): string[] {
  const named = getNamedType(type)
  if (!isInputObjectType(named) || !depth) return []
  return Object.values(named.getFields())
    .filter(({ name }) => !['and', 'or', 'not', 'every', 'none'].includes(name))
    .flatMap(({ name, type }) => {
      const last = end[name] ?? end[getNamedType(type).name]
      const rest = last ? [last] : valuesOf(type, name === 'some' ? depth : depth - 1, end)
      // One way through each relation is enough.
      return rest.slice(0, 1).map((value) => `{ ${name}: ${value} }`)
    })
}

function argumentsOf({ args }: GraphQLField<unknown, unknown>) {
  return args.flatMap(({ name, type }) => {
    if (name === 'where') return valuesOf(type, 3, { isNull: 'false' }).map((v) => `where: ${v}`)
    return valuesOf(type, 2, { OrderDirection: 'DESC' }).map((value) => `${name}: [${value}]`)
  })
}

/** Reads each list of the root, whole and by each filter and order. It gives the number of requests. */
export async function sweep(server: Server) {
  const root = buildClientSchema(await server.data(getIntrospectionQuery())).getQueryType()
  const lists = Object.values(root?.getFields() ?? {}).filter(({ type }) => `${type}`.endsWith('!'))
  const queries = lists.flatMap((list) => [
    `{ ${list.name} ${selectionOf(list.type, 1)} }`,
    ...argumentsOf(list).map((each) => `{ ${list.name}(${each}) ${selectionOf(list.type, 0)} }`),
  ])
  for (const query of queries) await server.data(query)
  return queries.length
}
