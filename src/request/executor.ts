import { assertValidSchema, type DocumentNode, type ExecutionResult } from 'graphql'
import { execute, executePlanned } from '../execute/execute.js'
import { compiledOf } from '../execute/plan/document.js'
import { isExperimental, isForGraphQL, operationOf } from '../execute/run/start.js'
import type { Args } from '../execute/run/state.js'
import type { SubscriptionResult } from '../execute/subscribe/open.js'
import { subscribe } from '../execute/subscribe/subscribe.js'
import type { FoldedSchema } from '../fold/fold.js'
import { extensionOf } from '../resolve/contract.js'
import { assertOptions } from '../support/assert-options.js'
import { type Awaitable, ignore, isThenable } from '../support/awaitable.js'
import { withFewErrors } from './limits/errors.js'
import { limitsOf, SERVER_LIMITS } from './limits/limits.js'
import type { Around, ExecutorOptions } from './options.js'
import { documentCache, preparer, refusalWith } from './prepare.js'
import { type Policy, supervise, superviseStream } from './supervise.js'

/** Text, a `DocumentNode`, or a typed one from graphql-js, GraphQL Code Generator or gql.tada. */
export type RequestSource<Data, Variables> =
  | string
  | (DocumentNode & {
      readonly __apiType?: ((variables: Variables) => Data) | undefined
      readonly __ensureTypesOfVariablesAndResultMatching?:
        | ((variables: Variables) => Data)
        | undefined
    })

export type RequestOptions<Context, Variables> = {
  readonly operationName?: string | null | undefined
  /** Used when it is an instance of the root's class, or there is no class and no `rootValue`. */
  readonly rootValue?: unknown
  /** Aborts when the caller has left. It stops a query, ends a stream and undoes a transaction. */
  readonly signal?: AbortSignal | undefined
} & (undefined extends Context ? { readonly context?: Context } : { readonly context: Context }) &
  (Record<never, never> extends Variables
    ? { readonly variables?: Variables | null | undefined }
    : { readonly variables: Variables })

/** The options may be left out only when nothing in them is required. */
export type RequestParameters<Context, Variables> =
  Record<never, never> extends RequestOptions<Context, Variables>
    ? [options?: RequestOptions<Context, Variables>]
    : [optionsWithContextOrVariables: RequestOptions<Context, Variables>]

export interface Executor<Context = unknown> {
  /** Runs a query or a mutation. What is wrong with the request is in the result's `errors`. */
  execute<Data = Record<string, unknown>, Variables = Record<string, unknown>>(
    source: RequestSource<Data, Variables>,
    ...options: RequestParameters<Context, NoInfer<Variables>>
  ): Promise<ExecutionResult<Data>>
  /** `execute`, for resolvers that are all sync. It throws if one is not. */
  executeSync<Data = Record<string, unknown>, Variables = Record<string, unknown>>(
    source: RequestSource<Data, Variables>,
    ...options: RequestParameters<Context, NoInfer<Variables>>
  ): ExecutionResult<Data>
  /** Opens a subscription. Leaving the stream closes its source. */
  subscribe<Data = Record<string, unknown>, Variables = Record<string, unknown>>(
    source: RequestSource<Data, Variables>,
    ...options: RequestParameters<Context, NoInfer<Variables>>
  ): Promise<SubscriptionResult<Data>>
}

type Source = string | DocumentNode

type Options = RequestOptions<unknown, Record<string, unknown>>

// It may run the application's own queries, such as an export of all data, which can be of any size.
const NO_RESULT_LIMITS = { resultValues: Infinity, resultLength: Infinity }

const UNSUPERVISED =
  'Only graphql-js can run experimental directives, and it has no limits on results.'

/**
 * Runs requests on a schema: limits, then graphql-js's parsing and validation behind a bounded
 * cache, then our `execute`.
 *
 * @example
 * const { data, errors } = await executor(schema).execute('{ me { name } }', { context })
 */
export function executor<Context = unknown>(
  schema: FoldedSchema<Context>,
  options: ExecutorOptions<NoInfer<Context>> = {},
): Executor<Context> {
  assertValidSchema(schema)
  const around = options.around as Around | undefined
  assertOptions({ around }, { around: 'function' })
  const limits = limitsOf(options.limits, { ...SERVER_LIMITS, ...NO_RESULT_LIMITS })
  const prepare = preparer(schema, limits, documentCache(options.cache))
  const policy: Policy = { limits, around }
  const limitsResults =
    !!limits && Math.min(limits.resultValues, limits.resultLength, limits.milliseconds) < Infinity

  function send(
    method: keyof Executor,
    source: Source,
    { variables, operationName, context, rootValue, signal }: Options = {},
  ): Awaitable<SubscriptionResult> {
    const document = prepare(source, variables)
    if ('errors' in document) return document
    const operation = operationOf(compiledOf(schema, document), operationName)
    if (typeof operation === 'string') return withFewErrors(refusalWith(operation), limits)
    const kind = operation.operation
    const streams = kind === 'subscription'
    if (streams !== (method === 'subscribe')) {
      return refusalWith(`Run a ${kind} with ${streams ? 'subscribe' : 'execute'}().`)
    }
    if (method === 'executeSync' && kind === 'mutation' && extensionOf(schema)?.transaction) {
      throw new Error('A transaction is async: use execute(), not executeSync().')
    }
    const args: Args = {
      schema,
      document,
      variableValues: variables,
      operationName,
      contextValue: context,
      rootValue,
      supervision: { limits, client: signal, mask: undefined },
    }
    if (limitsResults && isExperimental(schema, document)) return refusalWith(UNSUPERVISED)
    if (!streams)
      return supervise(policy, operation, args, limitsResults ? executePlanned : execute)
    if (!limitsResults && isForGraphQL(args)) return subscribe(args)
    return superviseStream(policy, operation, args, signal)
  }

  return {
    execute: async (source: Source, request?: Options) => send('execute', source, request),
    executeSync(source: Source, request?: Options) {
      const result = send('executeSync', source, request)
      if (!isThenable(result)) return result
      ignore(result)
      throw new Error('A resolver returned a promise: use execute(), not executeSync().')
    },
    subscribe: async (source: Source, request?: Options) => send('subscribe', source, request),
  } as Executor<Context>
}
