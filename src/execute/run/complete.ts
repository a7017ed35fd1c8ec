import { GraphQLError } from 'graphql'
import { COLLECTS_AFTER_IS_TYPE_OF } from '../../resolve/graphql-versions.js'
import { isThenable } from '../../support/awaitable.js'
import { type Dictionary, isObject } from '../../support/data.js'
import { inspect } from '../inspect.js'
import type { FieldPlan, Selection, Shape } from '../plan/model.js'
import { callField, infoOf } from './call.js'
import { fail, invalidResult } from './failures.js'
import { fillByChain } from './hot/fill.js'
import type { GeneralSteps } from './hot/finishers.js'
import { shareChain } from './hot/sharing.js'
import { position } from './position.js'
import { postponeOrThrow, TICKS_AFTER_RESOLVER } from './promise-timing.js'
import { enqueue, inSeries, isCrowded, wait, waiterFor } from './settle.js'
import type { Container, Position } from './state.js'
import { spend } from './stopping.js'
import { isFinal, serialize } from './values/leaves.js'
import { fillArray, fillList } from './values/lists.js'
import { coordinateOf, plan, resolveTypeName, selectionFor } from './values/runtime-type.js'

function runField(parent: Position, field: FieldPlan, source: unknown): unknown {
  const { member } = field
  if (member === undefined || field.definition.resolve !== field.original)
    return runCall(parent, field, source)
  let value: unknown
  try {
    value = (source as Dictionary)[member]
  } catch (error) {
    return fail(position(parent.run, parent, field.key, field.shape), error)
  }
  return finishMember(parent, field, source, value)
}

function finishMember(
  parent: Position,
  field: FieldPlan,
  source: unknown,
  value: unknown,
): unknown {
  if (typeof value !== 'function') return runItem(parent, field.key, field.shape, value)
  field.hasMetMethod = true
  return runCall(parent, field, source, value)
}

function runCall(parent: Position, field: FieldPlan, source: unknown, method?: unknown): unknown {
  const at = position(parent.run, parent, field.key, field.shape)
  let value: unknown
  try {
    value = callField(at, field, source, method)
  } catch (error) {
    return fail(at, error)
  }
  return finishCall(at, value)
}

function finishCall(at: Position, value: unknown): unknown {
  if (value instanceof Promise) return completeLater(at, value)
  return isFinal(at.run, at.shape, value) ? value : complete(at, value)
}

/** A short cut of `complete`. */
function completeLater(at: Position, promise: Promise<unknown>): null {
  try {
    waitForResolver(at, promise)
    at.parent.pending++
    return null
  } catch (error) {
    return fail(at, error)
  }
}

const waitForResolver = /* @__PURE__ */ waiterFor(fillSettled, TICKS_AFTER_RESOLVER)

/** A short cut of `fill`. */
function fillSettled(at: Position, value: unknown): unknown {
  const { selection } = at.shape
  return (selection && fillByChain(at, selection, value, GENERAL_STEPS)) || fill(at, value)
}

function runItem(parent: Position, key: string | number, shape: Shape, value: unknown): unknown {
  const { run } = parent
  const isOwnResult =
    typeof value !== 'object' || value === null ? isFinal(run, shape, value) : false
  return isOwnResult ? value : complete(position(run, parent, key, shape), value)
}

const GENERAL_STEPS: GeneralSteps = { finishMember, runField, finishCall, fillFieldsFrom }

/** Gives the result at a position, or what stands in for it while the parent counts it as pending. */
function complete(at: Position, value: unknown): unknown {
  try {
    const result = fillOrWait(at, value)
    if (at.pending) at.parent.pending++
    return result
  } catch (error) {
    return fail(at, error)
  }
}

/** Waits for a promise, or for room to start more. The other branches are short cuts of `fill`. */
function fillOrWait(at: Position, value: unknown): unknown {
  const { run, shape } = at
  if (isCrowded(run, value) && !isThenable(value)) return enqueue(at, fill, value)
  const filled = shape.selection && fillByChain(at, shape.selection, value, GENERAL_STEPS)
  if (filled) return filled
  if (shape.item && Array.isArray(value) && !('then' in value)) return fillArray(at, value, runItem)
  if (
    shape.kind === 'abstract' &&
    isObject(value) &&
    !(value instanceof Error) &&
    typeof value.then !== 'function'
  ) {
    return fillAbstract(at, value)
  }
  return isThenable(value) ? waitForResolver(at, value) : fill(at, value)
}

/** The spec's CompleteValue. */
function fill(at: Position, value: unknown): unknown {
  const { shape } = at
  if (isFinal(at.run, shape, value)) return value
  if (value instanceof Error) throw value
  if (value == null) {
    if (!shape.required) return null
    throw new Error(`Cannot return null for non-nullable field ${coordinateOf(shape.field)}.`)
  }
  if (shape.kind === 'object') {
    shape.selection ??= plan(at.run, shape.type as Selection['type'], shape.field)
    return fillObject(at, shape.selection, value)
  }
  if (shape.item) return fillList(at, value, runItem)
  return shape.kind === 'abstract' ? fillAbstract(at, value) : serialize(at, value)
}

function fillAbstract(at: Position, value: unknown): unknown {
  const name = resolveTypeName(at, value)
  return typeof name !== 'string' && isThenable(name)
    ? fillAbstractLater(at, name, value)
    : fillObject(at, selectionFor(at, name, value), value)
}

// The rare paths are functions of their own: a closure makes its function allocate on every call.
function fillAbstractLater(at: Position, name: PromiseLike<unknown>, value: unknown): null {
  return wait(at, name, (_, settled) => fillObject(at, selectionFor(at, settled, value), value))
}

function fillObject(at: Position, selection: Selection, source: unknown): unknown {
  if (selection.type.isTypeOf) return fillIfOfType(at, selection, source)
  if (selection.objectsUntilHot > 0 && --selection.objectsUntilHot === 0) {
    shareChain(at.run, selection, GENERAL_STEPS)
  }
  return fillByChain(at, selection, source, GENERAL_STEPS) ?? fillFields(at, selection, source)
}

function fillIfOfType(at: Position, selection: Selection, source: unknown): unknown {
  const { type } = selection
  if (!COLLECTS_AFTER_IS_TYPE_OF) selection.fail?.(at.run)
  function proceed(_: Position, fits: unknown): unknown {
    if (fits) return fillFields(at, selection, source)
    throw invalidResult(
      at.run,
      new GraphQLError(`Expected value of type "${type}" but got: ${inspect(source)}.`),
    )
  }
  const fits = type.isTypeOf?.(source, at.run.context, infoOf(at))
  return isThenable(fits) ? wait(at, fits, proceed) : proceed(at, fits)
}

export function fillFields(at: Position, selection: Selection, source: unknown): Container {
  const { fields } = selection
  selection.fail?.(at.run)
  spend(at.run, fields.length, selection.keyLength)
  at.container = selection.hasProtoKey ? Object.create(null) : {}
  return selection.serial
    ? fillFieldsInSeries(at, fields, source)
    : fillFieldsFrom(0, at, fields, source)
}

function fillFieldsFrom(
  first: number,
  at: Position,
  fields: readonly FieldPlan[],
  source: unknown,
): Container {
  const { container } = at
  try {
    for (let index = first; index < fields.length; index++) {
      const field = fields[index] as FieldPlan
      container[field.key] = runField(at, field, source)
    }
  } catch (error) {
    postponeOrThrow(at, error)
  }
  return container
}

function fillFieldsInSeries(
  at: Position,
  fields: readonly FieldPlan[],
  source: unknown,
): Container {
  inSeries(at, fields.length, (index) => {
    const field = fields[index] as FieldPlan
    if (at.run.attempt?.mayStart(at, field) === false) return
    at.container[field.key] = runField(at, field, source)
  })
  return at.container
}
