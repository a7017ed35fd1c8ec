// One small blog, as each of three libraries builds it.
import { makeExecutableSchema } from '@graphql-tools/schema'
import { getDirective, MapperKind, mapSchema } from '@graphql-tools/utils'
import SchemaBuilder from '@pothos/core'
import { GraphQLError, versionInfo } from 'graphql'
import nexus from 'nexus'

export function blog() {
  const users = [{ id: 'u1', name: 'Ada' }]
  const posts = [
    { id: 'p1', title: 'Hello', status: 1, at: new Date(0) },
    { id: 'p2', title: 'Secret', status: 0, at: new Date(1000) },
  ]
  return {
    users,
    posts,
    all: () => [...posts, ...users],
    kindOf: (value) => ('title' in value ? 'Post' : 'User'),
    post(_, { id }, { user }) {
      const post = posts.find((each) => each.id === id)
      if (post?.status === 0 && !user) throw new GraphQLError('Drafts are private.')
      return post
    },
    write(_, { input }) {
      if (!input.title) throw new GraphQLError('A post needs a title.')
      posts.push({
        id: `p${posts.length + 1}`,
        title: input.title,
        status: input.status,
        at: input.publish_at ?? new Date(0),
      })
      return posts.at(-1)
    },
    async *written() {
      yield* posts
    },
  }
}

const DATE_TIME = {
  serialize: (date) => date.getTime(),
  parseValue(value) {
    if (typeof value !== 'number') throw new GraphQLError('A DateTime is a number here.')
    return new Date(value)
  },
}

function inPothos(data) {
  const builder = new SchemaBuilder({})
  builder.scalarType('DateTime', DATE_TIME)
  const Status = builder.enumType('Status', { values: { DRAFT: { value: 0 }, LIVE: { value: 1 } } })
  const Node = builder.interfaceRef('Node').implement({
    resolveType: async (value) => data.kindOf(value),
    fields: (t) => ({ id: t.exposeID('id', { nullable: false }) }),
  })
  const User = builder
    .objectRef('User')
    .implement({ interfaces: [Node], fields: (t) => ({ name: t.exposeString('name') }) })
  const Post = builder.objectRef('Post').implement({
    interfaces: [Node],
    fields: (t) => ({
      title: t.exposeString('title'),
      status: t.expose('status', { type: Status }),
      at: t.expose('at', { type: 'DateTime' }),
    }),
  })
  const Found = builder.unionType('Found', { types: [Post, User], resolveType: data.kindOf })
  const NewPost = builder.inputType('NewPost', {
    fields: (t) => ({
      title: t.string({ required: true }),
      status: t.field({ type: Status, required: true, defaultValue: 0 }),
      publish_at: t.field({ type: 'DateTime' }),
    }),
  })
  builder.queryType({
    fields: (t) => ({
      post: t.field({ type: Post, args: { id: t.arg.id({ required: true }) }, resolve: data.post }),
      nodes: t.field({ type: [Node], resolve: data.all }),
      search: t.field({ type: [Found], resolve: data.all }),
    }),
  })
  builder.mutationType({
    fields: (t) => ({
      write: t.field({
        type: Post,
        args: { input: t.arg({ type: NewPost, required: true }) },
        resolve: data.write,
      }),
    }),
  })
  builder.subscriptionType({
    fields: (t) => ({
      written: t.field({ type: Post, subscribe: data.written, resolve: (post) => post }),
    }),
  })
  return builder.toSchema()
}

function inNexus(data) {
  const {
    arg,
    enumType,
    idArg,
    inputObjectType,
    interfaceType,
    list,
    nonNull,
    objectType,
    scalarType,
    unionType,
  } = nexus
  const types = [
    scalarType({ name: 'DateTime', ...DATE_TIME }),
    enumType({ name: 'Status', members: { DRAFT: 0, LIVE: 1 } }),
    interfaceType({
      name: 'Node',
      resolveType: data.kindOf,
      definition: (t) => t.nonNull.id('id'),
    }),
    objectType({
      name: 'User',
      definition(t) {
        t.implements('Node')
        t.string('name')
      },
    }),
    objectType({
      name: 'Post',
      definition(t) {
        t.implements('Node')
        t.string('title')
        t.field('status', { type: 'Status' })
        t.field('at', { type: 'DateTime' })
      },
    }),
    unionType({
      name: 'Found',
      resolveType: data.kindOf,
      definition: (t) => t.members('Post', 'User'),
    }),
    inputObjectType({
      name: 'NewPost',
      definition(t) {
        t.nonNull.string('title')
        t.nonNull.field('status', { type: 'Status', default: 0 })
        t.field('publish_at', { type: 'DateTime' })
      },
    }),
    nexus.queryField('post', { type: 'Post', args: { id: nonNull(idArg()) }, resolve: data.post }),
    nexus.queryField('nodes', { type: list('Node'), resolve: data.all }),
    nexus.queryField('search', { type: list('Found'), resolve: data.all }),
    nexus.mutationField('write', {
      type: 'Post',
      args: { input: nonNull(arg({ type: 'NewPost' })) },
      resolve: data.write,
    }),
    nexus.subscriptionField('written', {
      type: 'Post',
      subscribe: data.written,
      resolve: (post) => post,
    }),
  ]
  return nexus.makeSchema({ types, shouldGenerateArtifacts: false })
}

/** It has other root names, a directive that wraps resolvers, and `isTypeOf` in place of `resolveType`. */
function inSdl(data) {
  const schema = makeExecutableSchema({
    typeDefs: `
      schema { query: Reads, mutation: Writes, subscription: Events }
      directive @upper on FIELD_DEFINITION
      directive @owner(team: String!) on OBJECT | ENUM | INPUT_OBJECT
      scalar DateTime
      enum Status @owner(team: "blog") { DRAFT LIVE }
      interface Node { id: ID! }
      type User implements Node { id: ID!, name: String @upper }
      type Post implements Node @owner(team: "blog") { id: ID!, title: String, status: Status, at: DateTime }
      union Found = Post | User
      input NewPost @owner(team: "blog") { title: String!, status: Status! = DRAFT, publish_at: DateTime }
      type Reads { post(id: ID!): Post, nodes: [Node], search: [Found] }
      type Writes { write(input: NewPost!): Post }
      type Events { written: Post }`,
    resolvers: {
      DateTime: DATE_TIME,
      Status: { DRAFT: 0, LIVE: 1 },
      Post: { __isTypeOf: (value) => data.kindOf(value) === 'Post' },
      User: { __isTypeOf: (value) => data.kindOf(value) === 'User' },
      Reads: { post: data.post, nodes: data.all, search: data.all },
      Writes: { write: data.write },
      Events: { written: { subscribe: data.written, resolve: (post) => post } },
    },
  })
  return mapSchema(schema, {
    [MapperKind.OBJECT_FIELD]: (field, name) =>
      getDirective(schema, field, 'upper')
        ? { ...field, resolve: (source) => source[name].toUpperCase() }
        : field,
  })
}

export const LIBRARIES = {
  Pothos: inPothos,
  // Nexus does not run on graphql 17.
  ...(versionInfo.major === 16 && { Nexus: inNexus }),
  makeExecutableSchema: inSdl,
}
