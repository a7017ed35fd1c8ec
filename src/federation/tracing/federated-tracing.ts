import {
  defaultFieldResolver,
  type ExecutionResult,
  type GraphQLError,
  type GraphQLField,
  type GraphQLFormattedError,
  responsePathAsArray,
} from 'graphql'
import { executePlanned } from '../../execute/execute.js'
import { compiledOf } from '../../execute/plan/document.js'
import type { Args } from '../../execute/run/state.js'
import type { Tracing, TracingData } from '../../http/options.js'
import { assertOptions } from '../../support/assert-options.js'
import { type Awaitable, andThen, isThenable } from '../../support/awaitable.js'
import { remembered } from '../../support/memory.js'
import { encodeTrace, type FieldCall, type TraceNode } from './trace.js'

interface TracingOptions {
  /** Keeps the messages of errors in a trace. A gateway sends traces on, so by default they go. */
  readonly errorMessages?: boolean | undefined
}

type Field = GraphQLField<unknown, unknown>

/** A call takes far more memory in a trace than its value does in the result. */
const MOST_CALLS = 100_000

function nodeAt(root: TraceNode, path: readonly (string | number)[]): TraceNode {
  let node = root
  for (const key of path) {
    node.children ??= new Map()
    node = remembered(node.children, key, (): TraceNode => ({}))
  }
  return node
}

/** Gives a function that makes a field note each of its calls under `root`. */
function timer(root: TraceNode, elapsed: () => number): (field: Field) => Field {
  let calls = 0
  return (field) => {
    const { name: fieldName, resolve: original = defaultFieldResolver } = field
    const type = String(field.type)
    const resolve: Field['resolve'] = (source, args, context, info) => {
      if (++calls > MOST_CALLS) return original(source, args, context, info)
      const parentType = info.parentType.name
      const call: FieldCall = { fieldName, type, parentType, start: elapsed(), end: undefined }
      nodeAt(root, responsePathAsArray(info.path)).call = call
      function end(): void {
        call.end = elapsed()
      }
      let value: unknown
      try {
        value = original(source, args, context, info)
      } finally {
        if (!isThenable(value)) end()
      }
      if (!isThenable(value)) return value
      // A query builder runs its statement at each call of `then`, so only this promise calls it.
      const promise = Promise.resolve(value)
      promise.then(end, end)
      return promise
    }
    return Object.create(field, { resolve: { value: resolve } })
  }
}

function withoutMessage(error: GraphQLError): GraphQLFormattedError {
  const { code } = error.extensions
  return { ...error.toJSON(), message: '<masked>', extensions: { code } }
}

function executeTraced(args: Args, { errorMessages }: TracingOptions): Awaitable<ExecutionResult> {
  const startedAt = Date.now()
  const start = performance.now()
  const elapsed = (): number => performance.now() - start
  const root: TraceNode = {}
  // Plans are kept by document, so those of other requests never get the timers.
  const document = { ...args.document }
  compiledOf(args.schema, document).instrument = timer(root, elapsed)

  return andThen(executePlanned({ ...args, document }), (result) => {
    const milliseconds = elapsed()
    for (const error of result.errors ?? []) {
      const node = nodeAt(root, error.path ?? [])
      node.errors ??= []
      node.errors.push(errorMessages ? error.toJSON() : withoutMessage(error))
    }
    const ftv1 = encodeTrace({ startedAt, milliseconds, root })
    return { ...result, extensions: { ...result.extensions, ftv1 } }
  })
}

/**
 * For the option `tracing` of a server. When a gateway asks, the result says how long each field
 * took, in Apollo's format `ftv1`. Other requests run as they would without it.
 *
 * @example
 * createListener(schema, { tracing: federatedTracing() })
 */
export function federatedTracing(options: TracingOptions = {}): Tracing {
  assertOptions(options, { errorMessages: 'boolean' }, 'federatedTracing.')
  const execute = (args: Args): Awaitable<ExecutionResult> => executeTraced(args, options)
  const tracing: TracingData = {
    _tag: 'twofold.tracing',
    executeFor: (incoming) =>
      incoming.header('apollo-federation-include-trace') === 'ftv1' ? execute : undefined,
  }
  return Object.freeze(tracing)
}
