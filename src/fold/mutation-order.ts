import {
  type GraphQLOutputType,
  type GraphQLResolveInfo,
  getNullableType,
  isListType,
  isNonNullType,
  locatedError,
  responsePathAsArray,
} from 'graphql'
import { all, andThen, isThenable, microtasks } from '../describe/awaitable.js'
import { isIterable } from '../describe/data.js'
import type { Call, Step } from './meta.js'
import { perOperation } from './operation.js'

// Stock executors start all the fields of a nested selection at once. Here each field of a twin
// takes its turn: the queries too, or a slow one would let the next item's mutation overtake.

type Path = GraphQLResolveInfo['path']

interface Turns {
  /** The field whose turn it is. */
  current: Path | undefined
  /** Waiting fields inside the current one, which go first. */
  inside: (() => void)[]
  /** The other waiting fields, the next one first. */
  readonly waiting: (() => void)[]
  readonly types: Map<Path, GraphQLOutputType>
  /** The places that null propagation will discard, `undefined` being all of the data, and why. */
  readonly discarded: Map<Path | undefined, unknown>
}

/** Time for the host to take a result, or a failure, and call the fields that follow from it. */
const HANDOVER_MICROTASKS = 64

function isInside({ prev }: Path, ancestor: Path): boolean {
  return !!prev && (prev === ancestor || isInside(prev, ancestor))
}

function causeOfDiscard(turns: Turns, path: Path | undefined): unknown {
  return turns.discarded.get(path) ?? (path && causeOfDiscard(turns, path.prev))
}

function itemType(type: GraphQLOutputType | undefined): GraphQLOutputType | undefined {
  const list = type && getNullableType(type)
  return isListType(list) ? list.ofType : undefined
}

function typeAt(turns: Turns, path: Path): GraphQLOutputType | undefined {
  return typeof path.key === 'number' && path.prev
    ? itemType(typeAt(turns, path.prev))
    : turns.types.get(path)
}

/** Whether GraphQL will raise an error at the place of a settled value. */
function fails(value: unknown, type: GraphQLOutputType | undefined): boolean {
  if (value == null) return isNonNullType(type)
  const item = itemType(type)
  return (
    value instanceof Error ||
    (isNonNullType(item) && Array.isArray(value) && value.some((each) => fails(each, item)))
  )
}

function discard(turns: Turns, { path, fieldNodes }: GraphQLResolveInfo, cause: unknown): void {
  let nulled: Path | undefined = path
  while (nulled && isNonNullType(typeAt(turns, nulled))) nulled = nulled.prev
  turns.discarded.set(nulled, locatedError(cause, fieldNodes, responsePathAsArray(path)))
}

/** Waits for a value and for its items, so that the host meets them in list order. */
function settle(result: unknown, type: GraphQLOutputType | undefined): unknown {
  const item = itemType(type)
  if (!item) return result
  return andThen(result, (items) => {
    if (!isIterable(items)) return items
    const settled = Array.from(items, (each) => settle(each, item))
    const asValue = (error: unknown): Error =>
      error instanceof Error ? error : locatedError(error, undefined)
    return all(settled.map((each) => (isThenable(each) ? each.then(undefined, asValue) : each)))
  })
}

function run(turns: Turns, step: Step, call: Call): unknown {
  const { info } = call
  const cause = causeOfDiscard(turns, info.path)
  if (cause) {
    // The first failure again, so that the client gets it whichever of the two the host sees first.
    if (isNonNullType(info.returnType)) throw cause
    return null
  }
  function failed(error: unknown): never {
    discard(turns, info, error)
    throw error
  }
  function finished(value: unknown): unknown {
    if (fails(value, info.returnType)) {
      const field = `${info.parentType.name}.${info.fieldName}`
      const cause = [value].flat().find((each) => each instanceof Error)
      discard(
        turns,
        info,
        cause ?? new Error(`Cannot return null for non-nullable field ${field}.`),
      )
    }
    return value
  }
  try {
    const result = settle(step(call), info.returnType)
    return isThenable(result) ? Promise.resolve(result).then(finished, failed) : finished(result)
  } catch (error) {
    return failed(error)
  }
}

async function handOver(turns: Turns): Promise<void> {
  if (turns.waiting.length || turns.inside.length) await microtasks(HANDOVER_MICROTASKS)
  turns.waiting.unshift(...turns.inside.splice(0))
  turns.current = undefined
  turns.waiting.shift()?.()
}

/** Returns the function that runs a twin's step in its turn, for one schema. */
export function turnTaker(): (step: Step, call: Call) => unknown {
  const turnsOf = perOperation(
    (): Turns => ({
      current: undefined,
      inside: [],
      waiting: [],
      types: new Map(),
      discarded: new Map(),
    }),
  )
  return (step, call) => {
    const { path, returnType } = call.info
    const turns = turnsOf(call.info)
    const { current } = turns
    turns.types.set(path, returnType)

    let result: unknown
    if (current) {
      const queue = isInside(path, current) ? turns.inside : turns.waiting
      result = new Promise<void>((start) =>
        queue.push(() => {
          turns.current = path
          start()
        }),
      ).then(() => run(turns, step, call))
    } else {
      result = run(turns, step, call)
      if (!isThenable(result)) return result
      turns.current = path
    }
    const next = (): Promise<void> => handOver(turns)
    ;(result as Promise<unknown>).then(next, next)
    return result
  }
}
