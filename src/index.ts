export type { Annotations, Codec } from './codecs/codec.js'
export { dateTime } from './codecs/date-time.js'
export { partialOf, pickOf } from './codecs/derived/inputs.js'
export { enumOf } from './codecs/enum.js'
export { bigInt } from './codecs/exact/big-int.js'
export { date } from './codecs/exact/date.js'
export { decimal } from './codecs/exact/decimal.js'
export { type InputObject, inputOf } from './codecs/input.js'
export { type Json, json } from './codecs/json.js'
export {
  type Annotated,
  annotate,
  type List,
  list,
  type Nullable,
  nullable,
  type Optional,
  optional,
  type WithDefault,
} from './codecs/modifiers.js'
export { boolean, float, id, int, type Scalar, scalarOf, string } from './codecs/scalars.js'
export { type InputFrom, inputFrom } from './codecs/standard/input-from.js'
export { uuid } from './codecs/uuid.js'
export { type Validated, validated } from './codecs/validated.js'
export type { AppliedDirective } from './describe/applied-directive.js'
export type { Ctx, Meta, Middleware, NativeMiddleware } from './describe/call.js'
export type {
  ContextOf,
  InputType,
  ListResult,
  OutputType,
  ResultOf,
  ValueOf,
  ValuesOf,
} from './describe/checks/inference.js'
export type { MemberFor } from './describe/checks/mistakes.js'
export type { ResolverCheck } from './describe/checks/resolvers.js'
export type { EitherResult } from './describe/either.js'
export type { ExtensionBuilder, TypeExtension } from './describe/extension.js'
export { type Field, type FieldCheck, type NoArgs, query } from './describe/fields/fields.js'
export type { Guard } from './describe/fields/guard.js'
export type { SubscriptionCheck } from './describe/fields/subscription.js'
export { left, right } from './describe/sides.js'
export {
  type AbstractType,
  abstractOf,
  type Builder,
  type InterfaceType,
  type ObjectType,
  obj,
} from './describe/types.js'
export type { UnionType } from './describe/union.js'
export { execute } from './execute/execute.js'
export type { SubscriptionResult } from './execute/subscribe/open.js'
export { subscribe } from './execute/subscribe/subscribe.js'
export {
  eitherOf,
  extend,
  guardOf,
  interfaceOf,
  mutation,
  subscription,
  unionOf,
  withDefault,
} from './fold/combinators.js'
export { type Directive, directiveOf } from './fold/directives/directive-of.js'
export { printSdl } from './fold/directives/print-sdl.js'
export { type FieldFilter, withoutTags } from './fold/families/filter.js'
export { type FoldedSchema, fold, tryFold } from './fold/fold.js'
export type { FoldOptions } from './fold/fold-options.js'
export { metaOf } from './fold/meta-of.js'
export { FoldError, type Problem } from './fold/problems.js'
export { type Executor, executor } from './request/executor.js'
export type { Limits } from './request/limits/limits.js'
export type { Around, ExecutorOptions } from './request/options.js'
export { afterCommit } from './resolve/after-commit.js'
export type { InputIssue } from './resolve/arguments/issues.js'
export { signalOf } from './resolve/signal.js'
export type { Awaitable } from './support/awaitable.js'
