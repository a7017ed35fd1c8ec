import * as t from 'io-ts'
import { andThen } from '../describe/awaitable.js'
import { type Dictionary, isObject } from '../describe/data.js'
import type { DefaultOf, DefaultsOf, Flat, ValueOf, ValuesOf } from '../describe/inference.js'
import type { Mistake } from '../describe/mistakes.js'
import { type Codec, codec, contextAt, encode, fits, type Props, type TypeRef } from './codec.js'
import { peel } from './peel.js'
import { checkProps, ownValue } from './props.js'

type Entries = [key: string, type: TypeRef][]

type FieldsOf<Thunk> = Thunk extends () => infer Fields ? Fields : never

type Only<F, Key extends keyof F, Value> = Flat<
  { [K in Key]: NonNullable<Value> } & { [K in Exclude<keyof F, Key>]?: never }
>

type OneValueOf<F> = { [K in keyof F]: Only<F, K, ValueOf<F[K]>> }[keyof F]

type OneDefaultOf<F> = { [K in keyof F]: Only<F, K, DefaultOf<F[K]>> }[keyof F]

export type InputValue<Thunk, OneOf> = [OneOf] extends [true]
  ? OneValueOf<FieldsOf<Thunk>>
  : ValuesOf<FieldsOf<Thunk>>

/** What `inputOf` returns. `Made` is what `to` returns, and `never` without it. */
export interface InputObject<Thunk, OneOf = false, Made = never> extends Codec {
  readonly _A: [Made] extends [never] ? InputValue<Thunk, OneOf> : Made
  readonly '~result': Mistake<'an inputOf cannot be a result: describe it with obj'>
  readonly '~default': [OneOf] extends [true]
    ? OneDefaultOf<FieldsOf<Thunk>>
    : DefaultsOf<FieldsOf<Thunk>>
}

export interface InputOptions<Thunk, OneOf, Made> {
  readonly description?: string | undefined
  /** Exactly one field must be given. Every field is then optional in the schema. */
  readonly oneOf?: OneOf
  /** Makes the value that user code receives, such as an instance of a class. */
  readonly to?: (value: InputValue<Thunk, OneOf>) => Made
}

/**
 * An input object. It may refer to itself, with no annotation.
 *
 * @example
 * const Filter = inputOf('Filter', () => ({ text: optional(string), not: optional(Filter) }))
 */
export function inputOf<
  // A constraint with a call signature would make the compiler read the thunk at once.
  Thunk extends CallableFunction,
  OneOf extends boolean | undefined = false,
  Made = never,
>(
  name: string,
  fields: Thunk,
  options?: InputOptions<NoInfer<Thunk>, OneOf, Made>,
): InputObject<Thunk, OneOf, Made>
export function inputOf(
  name: string,
  fields: () => Props,
  { to, ...options }: { oneOf?: boolean; to?: (value: never) => unknown } = {},
): unknown {
  let read: { entries: Entries; required: Entries } | undefined

  function props(): NonNullable<typeof read> {
    if (read) return read
    const entries = Object.entries(fields())
    const required = entries.filter(([, type]) => {
      const { nullable, optional, withDefault } = peel(type)
      return !(options.oneOf || nullable || optional || withDefault)
    })
    read = { entries, required }
    return read
  }

  function givenIn(value: Dictionary): Entries {
    return props().entries.filter(([key]) => ownValue(value, key) !== undefined)
  }

  /** What GraphQL also checks, for values that reach the codec by another way. */
  function shapeErrors(value: unknown, context: t.Context): t.Errors {
    if (!isObject(value) || Array.isArray(value)) return [{ value, context }]
    if (options.oneOf && givenIn(value).filter(([key]) => value[key] !== null).length !== 1) {
      return [{ value, context, message: `Expected exactly one field of ${name}.` }]
    }
    return props()
      .required.filter(([key]) => ownValue(value, key) === undefined)
      .map(([key, type]) => ({ value: undefined, context: contextAt(context, key, type) }))
  }

  // `to` has no inverse, so `is` and `encode` speak of the value that it takes.
  return codec({
    ...options,
    _tag: 'twofold.input',
    name,
    getProps: fields,
    implied: !to,
    transforms: !!to,
    is: (value) =>
      isObject(value) &&
      !shapeErrors(value, []).length &&
      givenIn(value).every(([key, type]) => fits(type, value[key])),
    encode: (value) =>
      isObject(value) &&
      Object.fromEntries(givenIn(value).map(([key, type]) => [key, encode(type, value[key])])),
    check(value, context) {
      const errors = shapeErrors(value, context)
      if (errors.length) return t.failures(errors)
      return andThen(checkProps(props().entries, value as Dictionary, context), (result) =>
        to && result._tag === 'Right' ? t.success(to(result.right as never)) : result,
      )
    },
  })
}
