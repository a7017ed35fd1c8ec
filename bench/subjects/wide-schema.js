// One schema in five styles.
import { fromKeys, INTS, links, pothosTypes, range, STRINGS, twofoldTypes } from './wide-types.js'

function graphqlTypes(
  { GraphQLInt, GraphQLNonNull, GraphQLObjectType, GraphQLString },
  count,
  withUp,
) {
  const types = range(count, (index) => {
    const { left, right, up } = links(index, count)
    const fields = () => ({
      ...fromKeys(STRINGS, () => ({ type: new GraphQLNonNull(GraphQLString) })),
      ...fromKeys(INTS, () => ({ type: new GraphQLNonNull(GraphQLInt) })),
      left: { type: new GraphQLNonNull(types[left]) },
      right: { type: types[right] },
      ...(withUp && {
        up: {
          type: new GraphQLNonNull(types[up]),
          args: { steps: { type: new GraphQLNonNull(GraphQLInt) } },
          resolve: (source) => source,
        },
      }),
    })
    return new GraphQLObjectType({ name: `T${index}`, fields })
  })
  return types
}

export const STYLES = {
  'Hand-written': {
    load: () => import('graphql'),
    build(graphql, count) {
      const types = graphqlTypes(graphql, count, true)
      const query = new graphql.GraphQLObjectType({
        name: 'Query',
        fields: { first: { type: types[0] } },
      })
      return new graphql.GraphQLSchema({ query, types })
    },
  },
  Ours: {
    load: () => import('../../dist/index.js'),
    build(twofold, count) {
      const { fold, nullable, obj, query } = twofold
      const first = twofoldTypes(twofold, count)
      return fold(obj('Query').fields(() => ({ first: query(nullable(first)) })))
    },
  },
  Pothos: {
    load: () => import('@pothos/core'),
    build({ default: SchemaBuilder }, count) {
      const builder = new SchemaBuilder({ defaultFieldNullability: false })
      const first = pothosTypes(builder, count)
      builder.queryType({
        fields: (t) => ({ first: t.field({ type: first, nullable: true, resolve: () => null }) }),
      })
      return builder.toSchema({ sortSchema: false })
    },
  },
  Nexus: {
    load: () => import('nexus'),
    build({ intArg, makeSchema, nonNull, objectType, queryType }, count) {
      const types = range(count, (index) =>
        objectType({
          name: `T${index}`,
          definition(t) {
            const { left, right, up } = links(index, count)
            for (const key of STRINGS) t.nonNull.string(key)
            for (const key of INTS) t.nonNull.int(key)
            t.nonNull.field('left', { type: `T${left}` })
            t.field('right', { type: `T${right}` })
            const args = { steps: nonNull(intArg()) }
            t.nonNull.field('up', { type: `T${up}`, args, resolve: (source) => source })
          },
        }),
      )
      const query = queryType({ definition: (t) => t.field('first', { type: 'T0' }) })
      return makeSchema({ types: [query, types], outputs: false })
    },
  },
  // GQLoom takes its types from a validator or, as here at the least cost, from graphql-js.
  GQLoom: {
    load: async () => ({ ...(await import('@gqloom/core')), graphql: await import('graphql') }),
    build({ field, graphql, query, resolver, silk, weave }, count) {
      const types = graphqlTypes(graphql, count, false)
      const required = (type) => silk(new graphql.GraphQLNonNull(type))
      const resolvers = types.map((type, index) =>
        resolver.of(silk(type), {
          up: field(required(types[links(index, count).up]))
            .input({ steps: required(graphql.GraphQLInt) })
            .resolve((source) => source),
        }),
      )
      return weave(resolver({ first: query(silk(types[0]), () => null) }), ...resolvers)
    },
  },
}
