import type { DocumentNode, ExecutionResult } from 'graphql'
import type { Awaitable } from '../support/awaitable.js'
import type { LimitOptions } from './limits/limits.js'
import type { CacheOptions } from './prepare.js'

/** What `around` is told of the operation that is about to run. */
export interface Operation<Context = unknown> {
  readonly kind: 'query' | 'mutation' | 'subscription'
  readonly name: string | undefined
  readonly document: DocumentNode
  /** As the client sent them. */
  readonly variables: Readonly<Record<string, unknown>> | undefined
  readonly context: Context
}

// Overloads of a method, so that an `Around` that needs less of the context still fits a server.
interface Runner<Context> {
  /** Runs the operation with another context. */
  run(context: Context): Awaitable<ExecutionResult>
  /** Runs the operation. */
  run(): Awaitable<ExecutionResult>
}

/**
 * Runs around each valid operation, and around each event of a subscription.
 *
 * @example
 * const around: Around = async (run, { name }) => {
 *   const result = await run()
 *   console.log(name, result.errors?.length ?? 0)
 *   return result
 * }
 */
export type Around<Context = unknown> = (
  run: Runner<Context>['run'],
  operation: Operation<Context>,
) => Awaitable<ExecutionResult>

export interface ExecutorOptions<Context = unknown> {
  /** Bounds on each request, over defaults far above real use. `false` lifts them all. */
  readonly limits?: LimitOptions | undefined
  /** Bounds on the cache of parsed, validated and planned documents. */
  readonly cache?: CacheOptions | undefined
  /** Runs around each operation, for logs and traces. */
  readonly around?: Around<Context> | undefined
}
