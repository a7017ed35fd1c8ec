import type { TypeRef } from '../../codecs/codec.js'
import { inputOf } from '../../codecs/input.js'
import type { InputType, ValueOf } from '../../describe/checks/inference.js'
import { isPlainObject } from '../../support/data.js'

/** Fields by their keys, each with the codec of its value, or with the fields to select from it. */
export interface FieldSet {
  readonly [key: string]: InputType | FieldSet
}

/** What user code receives for a field set. */
export type ValuesIn<Fields> = {
  -readonly [K in keyof Fields]: Fields[K] extends InputType
    ? ValueOf<Fields[K]>
    : ValuesIn<Fields[K]>
} & {}

/** A codec is an instance of a class, and a description has a tag. */
export function isFieldSet(value: unknown): value is FieldSet {
  return isPlainObject(value) && typeof value._tag !== 'string'
}

/** A record as a codec. `inputOf` can wait for the async ones inside it. */
export function codecOf(type: unknown): TypeRef {
  if (!isFieldSet(type)) return type as TypeRef
  const props = Object.fromEntries(Object.entries(type).map(([key, each]) => [key, codecOf(each)]))
  return inputOf('FieldSet', () => props) as unknown as TypeRef
}
