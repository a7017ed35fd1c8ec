import type { ExecutionResult, ValidationRule } from 'graphql'
import type { Mistake } from '../describe/checks/mistakes.js'
import type { Args } from '../execute/run/state.js'
import type { ExecutorOptions } from '../request/options.js'
import { assertOptions } from '../support/assert-options.js'
import type { Awaitable } from '../support/awaitable.js'
import type { CorsOptions } from './cors.js'
import type { DocumentStore } from './documents/store.js'
import type { GraphiQLOptions } from './graphiql.js'
import type { Incoming } from './protocol/incoming.js'
import type { ErrorDetails, OnError, RequestId } from './reporter.js'
import type { StreamTransport } from './streams/transport.js'

/** The options that mean the same over HTTP and on a WebSocket. */
export interface SharedOptions<Context> extends ExecutorOptions<Context> {
  /** The most bytes that a request's body, or a socket's message, may have. The default is 1 MiB. */
  readonly bodyLimit?: number | undefined
  /** Lets pages on other origins call the endpoint. By default none may. */
  readonly cors?: CorsOptions | undefined
  /** `false` refuses `__schema` and `__type`, and takes suggested names out of errors. */
  readonly introspection?: boolean | undefined
  /** Rules to run beside the spec's. A document that passes them is cached. */
  readonly validationRules?: readonly ValidationRule[] | undefined
  /** Lets clients name a document by an id: `trustedDocuments(…)`, `automaticPersistedQueries()`. */
  readonly documents?: DocumentStore | readonly DocumentStore[] | undefined
}

/** The options of `createHandler` and `createListener`, whose requests are of the type `Given`. */
export interface ServerOptions<Context, Given, Runtime extends unknown[]>
  extends SharedOptions<Context> {
  /** Makes the context of a valid request. A `Response` answers it without running anything. */
  readonly context?: ContextFunction<Context, Given, Runtime> | undefined
  /** Gets each error that was masked, as it was thrown. The default is `console.error`. */
  readonly onError?: OnError<ErrorOrigin<Given, Runtime, Context>> | undefined
  /** Gives the id that each error of a request has in `extensions.requestId`, and `onError` too. */
  readonly requestId?: ((request: Given, ...runtime: Runtime) => RequestId) | undefined
  /** Serves GraphiQL to browsers. */
  readonly graphiql?: boolean | GraphiQLOptions | undefined
  /** Serves subscriptions: `serverSentEvents()`. */
  readonly subscriptions?: StreamTransport | undefined
  /** Adds a trace to the results that a gateway asks one for: `federatedTracing()`. */
  readonly tracing?: Tracing | undefined
}

/** What `federatedTracing` returns. */
export interface Tracing {
  readonly _tag: 'twofold.tracing'
}

/** A tracer as the server reads it. */
export interface TracingData extends Tracing {
  /** Gives the `execute` of a request that asks for a trace. */
  executeFor(
    incoming: Pick<Incoming, 'header'>,
  ): ((args: Args) => Awaitable<ExecutionResult>) | undefined
}

/** `Runtime` is what the runtime passes after the request, such as a Worker's `env` and `ctx`. */
export interface HandlerOptions<Context = unknown, Runtime extends unknown[] = []>
  extends ServerOptions<Context, Request, Runtime> {}

export type ContextFunction<Context, Given, Runtime extends unknown[]> = (
  request: Given,
  ...runtime: Runtime
) => Awaitable<Context | Response>

export interface ErrorOrigin<Given, Runtime extends unknown[], Context = unknown>
  extends ErrorDetails<Context> {
  readonly request: Given
  readonly runtime: Runtime
}

// Overloads use this and not a conditional tuple, through which `env: Env` would not be inferred.
export type NeedsNoContext<Context> = undefined extends Context
  ? unknown
  : Mistake<'this schema needs a context: give the option context'>

type AnyOptions = ServerOptions<unknown, never, never>

export const DEFAULT_BODY_LIMIT = 2 ** 20

export const SHARED_OPTION_TYPES = {
  context: 'function',
  onError: 'function',
  requestId: 'function',
  bodyLimit: 'number',
  cors: 'object',
  introspection: 'boolean',
  validationRules: 'object',
  limits: 'boolean or object',
  cache: 'object',
  around: 'function',
  documents: 'object',
}

export function assertSharedOptions({
  bodyLimit = 0,
  documents = [],
}: SharedOptions<unknown>): void {
  if (!(bodyLimit >= 0)) throw new TypeError('The option bodyLimit must be a number from 0 up.')
  if ([documents].flat().some((each) => each?._tag !== 'twofold.documents')) {
    throw new TypeError(
      'The option documents takes trustedDocuments(manifest) and automaticPersistedQueries().',
    )
  }
}

export function assertServerOptions(options: AnyOptions): void {
  assertOptions(options, {
    ...SHARED_OPTION_TYPES,
    graphiql: 'boolean or object',
    subscriptions: 'object',
    tracing: 'object',
  } satisfies Record<keyof AnyOptions, string>)
  assertSharedOptions(options)
  const { subscriptions, tracing } = options
  if (subscriptions && subscriptions._tag !== 'twofold.streams') {
    throw new TypeError('The option subscriptions takes serverSentEvents().')
  }
  if (tracing && tracing._tag !== 'twofold.tracing') {
    throw new TypeError('The option tracing takes federatedTracing().')
  }
}
