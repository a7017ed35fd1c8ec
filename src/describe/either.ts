import type { Either } from 'fp-ts/lib/Either.js'
import { andThen } from '../support/awaitable.js'
import { isClass, isObject } from '../support/data.js'
import type { ResultOf } from './checks/inference.js'
import { viewOf } from './error-view.js'
import type { Finish } from './fields/field-data.js'
import {
  type ContextOfMembers,
  type UnionMember,
  type UnionOptions,
  type UnionType,
  union,
} from './union.js'

/** An `Either`, or a `TaskEither` that gives one. */
export type EitherResult<Failure, Value> =
  Either<Failure, Value> | (() => Promise<Either<Failure, Value>>)

function unwrapperOf(name: string): Finish {
  return (result, sides) =>
    andThen(typeof result === 'function' ? result() : result, (either: unknown) => {
      if (!isObject(either) || (either._tag !== 'Left' && either._tag !== 'Right')) {
        return new Error(`A value of ${name} must be an Either: wrap it in left() or right().`)
      }
      const isLeft = either._tag === 'Left'
      const value = isLeft ? either.left : either.right
      const source = value instanceof Error ? viewOf(value) : value
      if (sides?.get(source) === !isLeft) {
        return new Error(`One value is both a Left and a Right in a list of ${name}.`)
      }
      sides?.set(source, isLeft)
      return source
    })
}

/** A type, or a thunk of it, for modules that import each other. */
type Lazy<Type> = Type | (() => Type)

function evaluated(given: unknown): unknown {
  return typeof given === 'function' && !isClass(given) ? given() : given
}

export function describeEither<Failure extends UnionMember, Value extends UnionMember>(
  name: string,
  errorTypes: Lazy<Failure | (readonly Failure[] & { readonly 0: unknown })>,
  valueType: Lazy<Value>,
  options?: UnionOptions,
): UnionType<EitherResult<ResultOf<Failure>, ResultOf<Value>>, ContextOfMembers<Failure | Value>>
export function describeEither(
  name: string,
  errorTypes: unknown,
  valueType: unknown,
  options?: UnionOptions,
): unknown {
  function failuresOf(given: unknown): unknown[] {
    const failures = [given].flat()
    if (!failures.length) throw new TypeError(`eitherOf('${name}', …) needs an error type.`)
    return failures
  }
  const failures = typeof errorTypes === 'function' ? undefined : failuresOf(errorTypes)
  const members = (): unknown[] => [
    ...(failures ?? failuresOf(evaluated(errorTypes))),
    evaluated(valueType),
  ]
  return union({ ...options, name, members, unwrap: unwrapperOf(name) })
}
