import { type GraphQLSchema, isIntrospectionType } from 'graphql'
import { standInFor } from './stand-ins.js'

/** A type of another schema, whose resolvers give and take a `Value`. Only the fold knows its kind. */
export interface Existing<Value, Context = unknown> {
  readonly name: string
  readonly _tag: never
  readonly _A: Value
  readonly asDecoder: unknown
  readonly '~described': true
  readonly '~input': true
  readonly '~result': Value
  readonly '~source': (source: Value) => void
  readonly '~needs': (context: Context) => void
}

export function assertIsSchema(schema: GraphQLSchema, caller: string): void {
  if (typeof schema?.getTypeMap !== 'function') {
    throw new TypeError(`${caller} needs a GraphQLSchema first, such as builder.toSchema() gives.`)
  }
}

/**
 * An object, interface, union, input, enum or scalar of a schema that exists, for use in descriptions
 * that `foldOnto` adds to it. `Value` is what its resolvers work with, and nothing checks that.
 *
 * @example
 * const Post = existing<PostRow>(oldSchema, 'Post')
 * const RootType = obj('Root').fields(() => ({ pinned: query(Post, { resolve: findPinned }) }))
 */
export function existing<Value = unknown, Context = unknown>(
  schema: GraphQLSchema,
  name: string,
): Existing<NoInfer<Value>, NoInfer<Context>> {
  assertIsSchema(schema, 'existing')
  const type = schema.getType(name)
  if (!type || isIntrospectionType(type)) {
    const alike = Object.keys(schema.getTypeMap()).find(
      (each) => each.toLowerCase() === `${name}`.toLowerCase() && each !== name,
    )
    throw new TypeError(
      `The schema has no type "${name}" to use.${alike ? ` Did you mean "${alike}"?` : ''}`,
    )
  }
  return standInFor(type) as Existing<Value, Context>
}
