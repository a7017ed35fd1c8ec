import {
  type DocumentNode,
  type ExecutionResult,
  type GraphQLError,
  type GraphQLSchema,
  type OperationDefinitionNode,
  specifiedRules,
} from 'graphql'
import { compiledOf } from '../execute/plan/document.js'
import { operationOf } from '../execute/run/start.js'
import type { Args } from '../execute/run/state.js'
import type { SubscriptionResult } from '../execute/subscribe/open.js'
import { withFewErrors } from '../request/limits/errors.js'
import { asRefusal, limitsOf, SERVER_LIMITS } from '../request/limits/limits.js'
import { checkText } from '../request/limits/text.js'
import { checkVariables } from '../request/limits/variables.js'
import type { Around, ExecutorOptions } from '../request/options.js'
import { refusalWith } from '../request/prepare.js'
import {
  type Policy,
  type SupervisedArgs,
  supervise,
  superviseStream,
} from '../request/supervise.js'
import { measure, validateQuickly } from '../request/validation.js'
import { assertOptions } from '../support/assert-options.js'
import { type Awaitable, andThen, ignore } from '../support/awaitable.js'
import { remembered } from '../support/memory.js'
import { isAsyncIterable, mapStream } from '../support/stream.js'
import type { TwofoldPlugin } from './hooks.js'
import { executeOrStream } from './incremental.js'
import { superviseParts } from './parts.js'
import { type Halves, placed } from './placement.js'

export type TwofoldOptions<Context> = Pick<ExecutorOptions<Context>, 'limits' | 'around'>

/** Yoga takes the status from the errors, and keeps this key from the client. */
function asBadRequest<Result extends ExecutionResult>(result: Result): Result {
  for (const { extensions } of result.errors ?? []) extensions.http = { status: 400 }
  return result
}

/** Yoga's context has the request, whose signal aborts when the client leaves. */
function clientOf({ contextValue }: Args): AbortSignal | undefined {
  const signal = (contextValue as { request?: Partial<Request> } | undefined)?.request?.signal
  return typeof signal?.addEventListener === 'function' ? signal : undefined
}

/** Yoga never reads, and so never closes, a stream that opens after its client has left. */
function closedIfLate(opened: SubscriptionResult, client?: AbortSignal): SubscriptionResult {
  if (client?.aborted && Symbol.asyncIterator in opened) ignore(opened.return())
  return opened
}

/** Another plugin's `subscribe` has run the event already, so `around` cannot change its context. */
function giving(event: ExecutionResult, opening: Args): (args: Args) => ExecutionResult {
  return ({ contextValue }) => {
    if (contextValue === opening.contextValue) return event
    throw new Error('run(context) needs our executor: remove the plugin that replaces subscribe.')
  }
}

/**
 * Plugs our executor and our limits into GraphQL Yoga, or any other Envelop server.
 *
 * @example
 * createYoga({ schema, plugins: [useTwofold({ limits: { milliseconds: 5000 } })] })
 */
export function useTwofold<Context = unknown>(
  options: TwofoldOptions<Context> = {},
): TwofoldPlugin {
  assertOptions(options, { limits: 'boolean or object', around: 'function' }, 'useTwofold.')
  const limits = limitsOf(options.limits, SERVER_LIMITS)
  const policy: Policy = { limits, around: options.around as Around | undefined }
  const measures = new WeakMap<DocumentNode, ReturnType<typeof measure>>()

  /** The errors of a document, or of its variables, that is past a limit. */
  function excessOf(
    schema: GraphQLSchema,
    document: DocumentNode,
    variables?: unknown,
  ): readonly GraphQLError[] {
    if (!limits) return []
    const uses = remembered(measures, document, () => measure(schema, document, limits))
    if ('length' in uses) return uses
    try {
      checkVariables(limits, variables, uses)
      return []
    } catch (error) {
      return [asRefusal(error)]
    }
  }

  function admit<Result>(
    given: Args,
    run: (operation: OperationDefinitionNode) => Awaitable<Result | ExecutionResult>,
  ): Awaitable<Result | ExecutionResult> {
    const { schema, document, variableValues, operationName } = given
    // Another plugin may have supplied the document, and skipped validation.
    const errors = excessOf(schema, document, variableValues)
    if (errors.length) return asBadRequest(withFewErrors({ errors }, limits))
    const operation = operationOf(compiledOf(schema, document), operationName)
    if (typeof operation === 'string')
      return asBadRequest(withFewErrors(refusalWith(operation), limits))
    return andThen(run(operation), (result) => {
      const { data, errors } = result as ExecutionResult
      const isRefused = data === undefined && errors?.[0]?.nodes?.[0]?.kind === 'VariableDefinition'
      return isRefused ? asBadRequest(result as ExecutionResult) : result
    })
  }

  const supervised = (args: Args, request: Args): SupervisedArgs => ({
    ...args,
    supervision: { limits, client: clientOf(request), mask: undefined },
  })

  const halves: Halves = {
    supervise: (args, execute) =>
      admit(args, (operation) => superviseParts(policy, operation, args, execute)),
    execute: (args, request, serversOwn) => executeOrStream(supervised(args, request), serversOwn),
    superviseEvents: (args, subscribe, isOurs) =>
      admit(args, (operation) =>
        andThen(subscribe(args), (opened) =>
          isOurs() || !isAsyncIterable(opened)
            ? opened
            : mapStream(opened, (event) =>
                isOurs() ? event : supervise(policy, operation, args, giving(event, args)),
              ),
        ),
      ),
    subscribe: (args) =>
      admit(args, (operation) => {
        const client = clientOf(args)
        const opening = superviseStream(policy, operation, supervised(args, args), client)
        return andThen(opening, (opened) => closedIfLate(opened, client))
      }),
  }

  return {
    onParse({ parseFn, setParseFn }) {
      if (!limits) return
      setParseFn((source, parseOptions) => {
        try {
          checkText(limits, typeof source === 'string' ? source : source.body)
          return parseFn(source, parseOptions)
        } catch (error) {
          throw withFewErrors({ errors: [asRefusal(error)] }, limits).errors[0]
        }
      })
    },
    onValidate({ validateFn, setValidationFn }) {
      setValidationFn((schema, document, rules = specifiedRules, ...rest) => {
        let errors = excessOf(schema, document)
        if (!errors.length) {
          errors = validateQuickly(document, rules, (some) =>
            validateFn(schema, document, some, ...rest),
          )
        }
        return withFewErrors({ errors }, limits).errors
      })
    },
    ...placed(halves),
  }
}
