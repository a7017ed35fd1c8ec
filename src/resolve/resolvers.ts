import type { GraphQLFieldResolver } from 'graphql'
import type { Meta } from '../describe/call.js'
import type { Dictionary } from '../support/data.js'
import type { Call, Extension, Step } from './contract.js'
import { HAS_BARE_ARGUMENTS } from './graphql-versions.js'
import type { FieldParts, Runtime } from './steps/field-parts.js'
import { readMember, stepOf } from './steps/steps.js'

type Resolver = GraphQLFieldResolver<unknown, unknown>

function callOf(
  meta: Meta,
  source: unknown,
  given: Dictionary,
  context: unknown,
  info: Call['info'],
): Call {
  return {
    source,
    args: !HAS_BARE_ARGUMENTS || Object.getPrototypeOf(given) ? given : { ...given },
    context,
    meta,
    info,
  }
}

/** For code that reads ahead: what the steps of a field are made from. */
export interface Inspectable {
  readonly inspect?: () => readonly [FieldParts, Runtime]
}

/** A field's resolver, and the same for our executor. Its steps are built at its first call. */
export function stepExtension(
  meta: Meta,
  writes: boolean,
  partsOf: () => FieldParts,
  runtime: Runtime,
): Extension {
  let inTurn: Step | undefined
  function build(): Step {
    const field = partsOf()
    extension.step = stepOf(field, runtime)
    inTurn =
      (field.onTwin && runtime.kits.twins?.takingTurns(extension.step, runtime.stateOf)) ||
      extension.step
    return inTurn
  }
  const original: Resolver = (source, args, context, info) =>
    (inTurn ?? build())(callOf(meta, source, args, context, info))
  function step(call: Call): unknown {
    if (!inTurn) build()
    return extension.step(call)
  }
  const inspect: Inspectable['inspect'] = () => [partsOf(), runtime]
  const extension = { meta, original, step, member: undefined, writes, inspect }
  return extension
}

/** A property is read with no `ctx` made. */
export function memberExtension(meta: Meta, member: string): Extension {
  const original: Resolver = (source, args, context, info) => {
    const value = (source as Dictionary)[member]
    if (typeof value !== 'function') return value
    const call = callOf(meta, source, args, context, info)
    return value.call(source, call.args, call)
  }
  return { meta, original, step: readMember(member), member, writes: false }
}
