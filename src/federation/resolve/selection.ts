import { GraphQLError } from 'graphql'
import * as t from 'io-ts'
import { check, type TypeRef } from '../../codecs/codec.js'
import { ownValue, put } from '../../codecs/props.js'
import type { FieldNode } from '../../fold/graph/model.js'
import { refusal } from '../../resolve/arguments/issues.js'
import { copyLeaf } from '../../resolve/arguments/leaf-values.js'
import type { InputShape, SlotShape } from '../../resolve/arguments/shape.js'
import { andThen } from '../../support/awaitable.js'
import { type Dictionary, isObject } from '../../support/data.js'

// Reads the values of a field set out of a representation, which GraphQL has not looked into.

/** What is expected at one place. It is also what reading gives for a value that is something else. */
export class Expectation {
  constructor(
    readonly path: readonly string[],
    readonly message: string,
  ) {}
}

export interface Shape extends InputShape {
  readonly item?: Shape
  readonly slots?: readonly Selected[]
  /** For an interface or union. Its `slots` are then those of all types. */
  readonly choice?: Choice
  readonly nullable: boolean
  readonly optional: boolean
  readonly expectation: Expectation
}

interface Choice {
  readonly common: readonly Selected[]
  /** What else is selected, by the name of the type. */
  readonly cases: ReadonlyMap<string, readonly Selected[]>
}

export interface Selected extends SlotShape {
  /** As they are printed, with their brackets. */
  readonly args: string
  readonly input: Shape
  readonly field: FieldNode
}

/** A field set, as it was found on one type. */
export interface Selection {
  readonly slots: readonly Selected[]
  /** The codec of the whole, if it has more to check or to do than reading does. */
  readonly codec: TypeRef | undefined
}

/** The error of one malformed representation. It has the form of a refusal of arguments. */
export function malformed({ path, message }: Expectation): GraphQLError {
  const place = path.length ? `${path.join('.')}: ` : ''
  return new GraphQLError(`Invalid input. ${place}${message}`, {
    extensions: { code: 'BAD_USER_INPUT', issues: [{ path, message }] },
  })
}

export function isRecord(value: unknown): value is Dictionary {
  return isObject(value) && !Array.isArray(value)
}

function readSlots(slots: readonly Selected[], object: Dictionary): Dictionary | Expectation {
  const values: Dictionary = {}
  for (const { key, name, input } of slots) {
    const value = read(input, ownValue(object, name))
    if (value instanceof Expectation) return value
    put(values, key, value)
  }
  return values
}

/** A gateway need not name a type that no fragment is about. */
function readChoice({ common, cases }: Choice, object: Dictionary): unknown {
  const { __typename } = object
  const own = cases.get(__typename as string)
  const values = readSlots([...common, ...(own ?? [])], object)
  return own && !(values instanceof Expectation) ? { __typename, ...values } : values
}

function read(shape: Shape, value: unknown): unknown {
  const { leaf, item, slots, choice, expectation } = shape
  if (value == null) {
    if (value === null && shape.nullable) return null
    return shape.optional ? undefined : expectation
  }
  if (choice) return isRecord(value) ? readChoice(choice, value) : expectation
  if (slots) return isRecord(value) ? readSlots(slots, value) : expectation
  if (item) {
    if (!Array.isArray(value)) return expectation
    const items = value.map((each) => read(item, each))
    return items.find((each) => each instanceof Expectation) ?? items
  }
  try {
    const parsed = leaf?.parseValue(value)
    if (parsed === undefined) return expectation
    return isObject(parsed) ? copyLeaf(leaf, parsed) : parsed
  } catch {
    return expectation
  }
}

/** Gives the values, an `Expectation` or a refusal, or a promise of one. A user's codec may throw. */
export function decode({ slots, codec }: Selection, representation: Dictionary): unknown {
  const values = readSlots(slots, representation)
  if (!codec || values instanceof Expectation) return values
  const root = { key: '', type: t.UnknownRecord, actual: values }
  return andThen(check(codec, values, [root]), (result) =>
    result._tag === 'Left' ? refusal(slots, result.left) : result.right,
  )
}

/** Whether a value has each of the fields, and with `allowsNull` unset, none of them null. */
export function hasFields(
  slots: readonly Selected[],
  value: unknown,
  allowsNull: boolean,
): boolean {
  if (Array.isArray(value)) return true
  return (
    isObject(value) &&
    slots.every(({ name, input }) => {
      const member = ownValue(value, name)
      if (member == null) return allowsNull && (member === null || input.optional)
      return !input.slots || hasFields(input.slots, member, allowsNull)
    })
  )
}
