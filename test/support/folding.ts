import {
  buildSchema,
  type GraphQLSchema,
  lexicographicSortSchema,
  printSchema,
  printType,
} from 'graphql'
import { tryFold } from 'graphql-twofold'
import * as assert from 'uvu/assert'
import { dataOf, executors, type Request } from './results.js'

/** Compares a whole schema with SDL, whatever the order and layout of either. */
export function assertSdl(schema: GraphQLSchema, sdl: string) {
  const sorted = (each: GraphQLSchema) => printSchema(lexicographicSortSchema(each))
  assert.fixture(sorted(schema), sorted(buildSchema(sdl)))
}

/** One type's SDL, on one line. */
export function sdlOf(schema: GraphQLSchema, name: string) {
  const type = schema.getType(name)
  return type && printType(type).replace(/\s+/g, ' ')
}

/** Runs a request on each executor, with a new schema for each, and expects `data` of both. */
export async function assertData(
  create: () => GraphQLSchema,
  source: string,
  data: unknown,
  request?: Request,
) {
  for (const [, run] of executors) assert.equal(dataOf(await run(create(), source, request)), data)
}

/** The problems of a description, as `where: message`. It takes whatever JavaScript could pass. */
export function problemsOf(root: unknown, options?: unknown) {
  const result = tryFold(root as never, options as never)
  return result._tag === 'Left'
    ? result.left.problems.map(({ where, message }) => `${where}: ${message}`)
    : []
}
