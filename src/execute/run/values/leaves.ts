import {
  GraphQLBoolean,
  GraphQLFloat,
  GraphQLID,
  GraphQLInt,
  type GraphQLLeafType,
  GraphQLString,
} from 'graphql'
import { spendOn } from '../../../resolve/contract.js'
import { SERIALIZER } from '../../../resolve/graphql-versions.js'
import { ignore, isThenable } from '../../../support/awaitable.js'
import { isObject } from '../../../support/data.js'
import { inspect } from '../../inspect.js'
import type { Kind, Shape } from '../../plan/model.js'
import { invalidResult } from '../failures.js'
import { wait } from '../settle.js'
import type { Position, Run } from '../state.js'
import { exert, hostFor, spend } from '../stopping.js'

/** The scalar has made an error, and graphql-js's takes two stack traces. */
const EFFORT_PER_REFUSAL = 40

const UNKNOWN = /* @__PURE__ */ Symbol()

// Each scalar has a call site of its own here, so that the engine inlines its serializer. It is
// called even for a value of the right kind, because a user may have replaced it.
function serializeSpecified(run: Run, kind: Kind, value: unknown): unknown {
  if (typeof value === 'string') {
    if (kind !== 'string' && kind !== 'id') return UNKNOWN
    run.lengthLeft -= value.length
    return kind === 'id' ? GraphQLID[SERIALIZER](value) : GraphQLString[SERIALIZER](value)
  }
  if (typeof value === 'number') {
    if (kind === 'int' && (value | 0) === value) return GraphQLInt[SERIALIZER](value)
    return kind === 'float' && Number.isFinite(value) ? GraphQLFloat[SERIALIZER](value) : UNKNOWN
  }
  return typeof value === 'boolean' && kind === 'boolean'
    ? GraphQLBoolean[SERIALIZER](value)
    : UNKNOWN
}

/** Whether a value is its own result. Most are, and they need no position. */
export function isFinal(run: Run, shape: Shape, value: unknown): boolean {
  if (typeof value === 'object') return value === null && !shape.required
  try {
    const result = serializeSpecified(run, shape.kind, value)
    if (result === value) return true
    if (result === UNKNOWN) return false
    ignore(result)
  } catch {
    // The slow way calls it again, and reports the error.
  }
  shape.kind = 'leaf'
  return false
}

/** Counts a leaf's wire value, which for a custom scalar may be a large object. */
function counted({ run }: Position, result: unknown): unknown {
  if (typeof result === 'string') spend(run, 0, result.length)
  else if (isObject(result) && Math.min(run.valuesLeft, run.lengthLeft) < Infinity)
    spendOn(hostFor(run), result, 1)
  return result
}

export function serialize(at: Position, value: unknown): unknown {
  const { run, shape } = at
  const type = shape.type as GraphQLLeafType
  let result: unknown
  try {
    result = type[SERIALIZER](value)
  } catch (error) {
    exert(run, EFFORT_PER_REFUSAL)
    throw invalidResult(run, error)
  }
  if (isThenable(result)) return wait(at, result, counted, 0)
  if (result != null) return counted(at, result)
  throw new Error(
    `Expected \`${type}.${SERIALIZER}(${inspect(value)})\` to return non-nullable value, returned: ${result}`,
  )
}
