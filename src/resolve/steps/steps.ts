import { GraphQLError } from 'graphql'
import type { Middleware, NativeMiddleware } from '../../describe/call.js'
import type { Dictionary } from '../../support/data.js'
import { decoderOf } from '../arguments/decoder.js'
import { batched } from '../batch/batched.js'
import { notingArgs } from '../batch/grouping.js'
import type { Step, Transaction } from '../contract.js'
import { hostOf } from '../operation.js'
import {
  type FieldParts,
  type GuardSteps,
  labelOf,
  type Runtime,
  type TwinSteps,
} from './field-parts.js'
import { afterwards, preparing } from './preparing.js'

export function readMember(key: string): Step {
  return (call) => {
    const member = (call.source as Dictionary)[key]
    return typeof member === 'function' ? member.call(call.source, call.args, call) : member
  }
}

function aroundNative(step: Step, wrapper: NativeMiddleware): Step {
  return (call) =>
    wrapper(
      (source = call.source, args = call.args, context = call.context, info = call.info) =>
        step({ ...call, source, args: args as Dictionary, context, info }),
      call.source,
      call.args,
      call.context,
      call.info,
    )
}

function around(step: Step, middleware: Middleware): Step {
  return (call) => middleware(() => step(call), call)
}

/**
 * Another executor would read with no transaction, and so without its settings. The root is not the
 * only way in: another tool's field may lead to ours.
 */
export function requiringReadTransaction(step: Step, wanted: Transaction | undefined): Step {
  if (!wanted) return step
  return (call) => {
    if (hostOf(call)?.readTransaction === wanted) return step(call)
    throw new GraphQLError(
      "This field runs only inside the schema's readTransaction, which other executors cannot open. Plug in execute from graphql-twofold, or useTwofold().",
    )
  }
}

/** The resolver, method or batch. */
function resolving(
  field: FieldParts,
  { stateOf, kits }: Runtime,
  twin: TwinSteps | undefined,
): Step {
  const { data } = field
  const { resolve } = data
  let step: Step = resolve
    ? (call) => resolve(call.source, call.args, call)
    : data.batch
      ? batched(data, labelOf(field), field.isData, stateOf, field.onTwin)
      : readMember(field.key)
  if (data.toPayloads) return data.toPayloads.insideMiddleware(step)
  step = twin?.resolving(step, field) ?? step
  step = kits.choiceSteps?.resolving(step, field) ?? step
  if (!field.meta.RESOLVE_TO_SELF) return step
  const self = twin?.selfOf(field)
  return afterwards(step, (value, call) =>
    value instanceof Error ? value : self ? self(call) : call.source,
  )
}

function withMiddleware(
  inner: Step,
  field: FieldParts,
  runtime: Runtime,
  guards: GuardSteps | undefined,
): Step {
  let step = field.meta.NATIVE_MIDDLEWARE?.reduceRight(aroundNative, inner) ?? inner
  step = field.middleware.reduceRight(around, step)
  const outer = [...runtime.middleware, ...field.typeMiddleware]
  step = guards?.inGuardedContext(step, outer.length > 0 || !!field.data.toPayloads) ?? step
  step = outer.reduceRight(around, step)
  return field.data.batch && field.args.length ? notingArgs(step) : step
}

/** Builds one call of a field from the inside out: guard, arguments, source, middleware, resolver. */
export function stepOf(field: FieldParts, runtime: Runtime): Step {
  const { data, name, guard, finish: finishLeaf } = field
  const { stateOf, kits } = runtime
  const twin = field.onTwin ? kits.twins : undefined
  const guards = guard.length ? (kits.guards as GuardSteps) : undefined
  const finish =
    kits.choiceSteps?.finisher(field, stateOf) ?? (finishLeaf && ((value) => finishLeaf(value)))
  const admit: Step = guards?.admitter(guard, stateOf) ?? ((call) => call.context)
  const decode = decoderOf(field.args, stateOf)

  const inner = withMiddleware(resolving(field, runtime, twin), field, runtime, guards)
  let step: Step = finish && !data.toPayloads ? (call) => finish(inner(call), call) : inner
  step = twin?.inTurn(step, field, stateOf) ?? step
  if (field.onRoot) step = preparing(step, 'source', runtime.rootSource)
  if (decode) step = preparing(step, 'args', decode)
  step = guards?.guarded(step, admit) ?? step
  step = twin?.outermost(step, field, runtime) ?? step
  step = requiringReadTransaction(step, runtime.readTransaction)
  return (
    data.toPayloads?.outermost(step, { name, admit, finish: finish ?? ((value) => value) }) ?? step
  )
}
