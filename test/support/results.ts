import { type ExecutionResult, type GraphQLSchema, graphql } from 'graphql'
import { executor } from 'graphql-twofold'
import * as assert from 'uvu/assert'

export interface Request {
  variables?: Record<string, unknown>
  context?: unknown
  rootValue?: unknown
  operationName?: string
}

export type Run = (
  schema: GraphQLSchema,
  source: string,
  request?: Request,
) => Promise<ExecutionResult>

/** A result as a client sees it. */
export function asJson<T>(value: T): T {
  return JSON.parse(JSON.stringify(value))
}

export const runOurs: Run = async (schema, source, request = {}) =>
  asJson(await executor(schema).execute(source, request))

export const runStock: Run = async (schema, source, { variables, context, ...rest } = {}) =>
  asJson(
    await graphql({ schema, source, variableValues: variables, contextValue: context, ...rest }),
  )

/** For behaviour that must hold on both executors. */
export const executors = [
  ['our executor', runOurs],
  ['graphql-js', runStock],
] as const

/** The data of a result that must have no errors. */
export function dataOf(result: ExecutionResult) {
  assert.equal(result.errors, undefined)
  return result.data
}

export function sleep(milliseconds = 0) {
  return new Promise<void>((resolve) => setTimeout(resolve, milliseconds))
}
