import type {
  DocumentNode,
  ExecutionArgs,
  ExecutionResult,
  GraphQLError,
  GraphQLSchema,
  ParseOptions,
  Source,
  ValidationRule,
} from 'graphql'
import type { SubscriptionResult } from '../execute/subscribe/open.js'
import type { Awaitable } from '../support/awaitable.js'

// The parts of Envelop's hooks that we use. Restating them spares users a dependency.

type Parse = (source: string | Source, options?: ParseOptions) => DocumentNode

type Validate = (
  schema: GraphQLSchema,
  document: DocumentNode,
  rules?: readonly ValidationRule[],
  ...rest: never[]
) => readonly GraphQLError[]

/** With `@defer` or `@stream`, a result comes in parts. */
export type Outcome = ExecutionResult | AsyncIterable<ExecutionResult>

export type Execute = (args: ExecutionArgs) => Awaitable<Outcome>

export type Subscribe = (args: ExecutionArgs) => Awaitable<SubscriptionResult>

export type ExecutorHooks = {
  onExecute(hook: {
    args: ExecutionArgs
    executeFn: Execute
    setExecuteFn(execute: Execute): void
  }): void
  onSubscribe(hook: {
    args: ExecutionArgs
    subscribeFn: Subscribe
    setSubscribeFn(subscribe: Subscribe): void
  }): void
}

export type TwofoldPlugin = ExecutorHooks & {
  onPluginInit(hook: { plugins: object[] }): void
  onParse(hook: { parseFn: Parse; setParseFn(parse: Parse): void }): void
  onValidate(hook: { validateFn: Validate; setValidationFn(validate: Validate): void }): void
}
