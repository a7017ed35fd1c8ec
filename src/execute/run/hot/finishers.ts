import type { GraphQLScalarType } from 'graphql'
import type { Extension } from '../../../resolve/contract.js'
import { SERIALIZER } from '../../../resolve/graphql-versions.js'
import { ignore } from '../../../support/awaitable.js'
import type { Dictionary } from '../../../support/data.js'
import type { FieldPlan, Selection, Shape } from '../../plan/model.js'
import { argumentsOf, onlyArgumentOf } from '../arguments.js'
import { LazyCall, POSITION } from '../call.js'
import type { Container, Position } from '../state.js'
import { throwIfStopped } from '../stopping.js'
import type { Literal } from './literals.js'
import { borrow } from './pool.js'

// How a link of a chain gets its field's result. Each is a short closure, which the engine inlines.

/** The general ways to finish a field, which a chain takes for all but the usual values. */
export interface GeneralSteps {
  /** Gives the result for a member that was read. */
  finishMember(parent: Position, field: FieldPlan, source: unknown, value: unknown): unknown
  runField(parent: Position, field: FieldPlan, source: unknown): unknown
  fillFieldsFrom(
    first: number,
    at: Position,
    fields: readonly FieldPlan[],
    source: unknown,
  ): Container
  /** Gives the result for what a resolver returned. */
  finishCall(at: Position, value: unknown): unknown
}

type Finisher = Parameters<Literal<Position>>[2]

function fieldAt(parent: Position, index: number): FieldPlan {
  return (parent.selection as Selection).fields[index] as FieldPlan
}

/** The serializer is still called, since a user may have replaced it. Inlined, it costs nothing. */
function leafFinisher({ kind, type }: Shape, otherwise: Finisher): Finisher {
  const scalar = type as GraphQLScalarType
  function keeps(value: unknown): boolean {
    const result = scalar[SERIALIZER](value)
    if (result !== value) ignore(result)
    return result === value
  }
  switch (kind) {
    case 'string':
    case 'id':
      return (value, source, at) => {
        if (typeof value !== 'string' || !keeps(value)) return otherwise(value, source, at)
        at.run.lengthLeft -= value.length
        return value
      }
    case 'int':
      return (value, source, at) =>
        typeof value === 'number' && (value | 0) === value && keeps(value)
          ? value
          : otherwise(value, source, at)
    case 'float':
      return (value, source, at) =>
        Number.isFinite(value) && keeps(value) ? value : otherwise(value, source, at)
    case 'boolean':
      return (value, source, at) =>
        typeof value === 'boolean' && keeps(value) ? value : otherwise(value, source, at)
    default:
      return otherwise
  }
}

/** Returns the function that makes a field's arguments. A lone one is set by a literal of its own. */
function argumentMaker({
  definition,
}: FieldPlan): (parent: Position, field: FieldPlan) => Dictionary {
  const [only, other] = definition.args
  if (!only) return () => ({})
  const set = other
    ? undefined
    : borrow(1)?.[0]?.(
        only.name,
        '',
        (value) => value,
        (args) => args,
      )
  if (!set) return ({ run }, field) => argumentsOf(run, field)
  return (parent, field) => {
    const value = onlyArgumentOf(parent.run, field)
    return value === undefined
      ? argumentsOf(parent.run, field)
      : (set({}, value as Dictionary, parent) as Dictionary)
  }
}

/** For what a call returned. The call stands in the place of the source. */
function callFinisher(shape: Shape, general: GeneralSteps): Finisher {
  return leafFinisher(shape, (value, call) =>
    general.finishCall((call as LazyCall)[POSITION](), value),
  )
}

/** Calls a field's steps from a place of their own, so that its middleware and resolver are inlined. */
function stepFinisher(field: FieldPlan, index: number, general: GeneralSteps): Finisher {
  const { meta, step } = field.ours as Required<Extension>
  const makeArguments = argumentMaker(field)
  const finish = callFinisher(field.shape, general)
  return (source, _, parent) => {
    const plan = fieldAt(parent, index)
    if (parent.run.deadline || parent.run.stopped) throwIfStopped(parent.run)
    const call = new LazyCall(parent, plan, undefined, source, makeArguments(parent, plan), meta)
    return finish(step(call), call, parent)
  }
}

/** The same for a member that is a method, at least on most sources. */
function methodFinisher(field: FieldPlan, index: number, general: GeneralSteps): Finisher {
  const { meta } = field.ours as Extension
  const finish = callFinisher(field.shape, general)
  return (member, source, parent) => {
    const plan = fieldAt(parent, index)
    if (typeof member !== 'function') return general.finishMember(parent, plan, source, member)
    if (parent.run.deadline || parent.run.stopped) throwIfStopped(parent.run)
    const args = {}
    const call = new LazyCall(parent, plan, undefined, source, args, meta)
    return finish(member.call(source, args, call), call, parent)
  }
}

export function finisherOf(field: FieldPlan, index: number, general: GeneralSteps): Finisher {
  const { constant, member, shape } = field
  if (field.hasMetMethod) return methodFinisher(field, index, general)
  if (member !== undefined) {
    return leafFinisher(shape, (value, source, parent) =>
      general.finishMember(parent, fieldAt(parent, index), source, value),
    )
  }
  const runField: Finisher = (_, source, parent) =>
    general.runField(parent, fieldAt(parent, index), source)
  if (constant !== undefined) {
    const finish = leafFinisher(shape, runField)
    return (_, source, parent) => finish(constant, source, parent)
  }
  if (field.original === null) return runField
  return stepFinisher(field, index, general)
}
