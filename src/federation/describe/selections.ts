import * as t from 'io-ts'
import { type Codec, codec, type Props, type TypeRef } from '../../codecs/codec.js'
import { around } from '../../codecs/modifiers.js'
import { underneath } from '../../codecs/peel.js'
import { string } from '../../codecs/scalars.js'
import type { Flat, InputType, ValueOf } from '../../describe/checks/inference.js'
import type { Mistake } from '../../describe/checks/mistakes.js'
import { type Dictionary, isPlainObject } from '../../support/data.js'
import { codecOf, type FieldSet, isFieldSet, type ValuesIn } from './field-set.js'

// What a `requires` can say beyond a record of codecs: arguments and fragments.

/** What `withArgs` and `byType` return: a part of a `requires`, which gives a `Value`. */
export interface RequiredPart<Value> extends Codec {
  readonly _A: Value
  readonly '~result': Mistake<'withArgs and byType are for requires alone'>
}

type ValueByType<Cases, Common> =
  | {
      [Name in keyof Cases]: Flat<{ __typename: Name } & ValuesIn<Common> & ValuesIn<Cases[Name]>>
    }[keyof Cases]
  | Flat<{ __typename?: undefined } & ValuesIn<Common>>

/** What `byType` returns, as the fold reads it. */
export interface ByType extends TypeRef {
  readonly cases: ReadonlyMap<string, Props>
}

/**
 * In `requires`: a field with arguments, which are written as its resolver would see them.
 *
 * @example
 * requires({ price: withArgs(float, { currency: 'USD' }) })
 */
export function withArgs<T extends InputType | FieldSet>(
  type: T,
  args: Readonly<Dictionary>,
): RequiredPart<T extends InputType ? ValueOf<T> : ValuesIn<T>> {
  if (!isPlainObject(args)) {
    throw new TypeError("withArgs needs an object of arguments, such as { currency: 'USD' }.")
  }
  return around('args', codecOf(type), (inner) => ({ value: args, fills: inner?.fills }))
}

/** The arguments that `withArgs` gave a part, under any other modifiers. */
export function argumentsIn(type: TypeRef | undefined): Dictionary | undefined {
  if (type?._tag === 'twofold.modifier.args') return type.value as Dictionary
  const inner = type && underneath(type)
  return inner === type ? undefined : argumentsIn(inner)
}

/**
 * In `requires`: the fields of an interface or union, by the name of each object type, and those
 * that all have in `common`. A value has a `__typename` if its type is listed.
 *
 * @example
 * requires({ parcel: byType({ Box: { volume: float }, Tube: { length: float } }, { weight: float }) })
 */
export function byType<
  Cases extends { readonly [typeName: string]: FieldSet },
  Common extends FieldSet = Record<never, never>,
>(cases: Cases, common?: Common): RequiredPart<ValueByType<Cases, Common>> {
  if (!isFieldSet(cases) || ![...Object.values(cases), common ?? {}].every(isFieldSet)) {
    throw new TypeError('byType needs records of codecs, as in { Box: { volume: float } }.')
  }
  if (!Object.keys(cases).length) throw new TypeError('byType needs at least one type.')
  const others = codecOf(common ?? {})
  const entries = Object.entries(cases)
  const wholes = new Map<unknown, TypeRef>(
    entries.map(([name, fields]) => [name, codecOf({ __typename: string, ...common, ...fields })]),
  )
  const made = codec<object>({
    _tag: 'twofold.byType',
    name: 'byType(…)',
    getProps: () => others.getProps?.() ?? {},
    is: t.UnknownRecord.is,
    check: (value, context, part) =>
      part(wholes.get((value as Dictionary | undefined)?.__typename) ?? others, value, context),
  })
  const own = entries.map(([name, fields]) => [name, codecOf(fields).getProps?.() ?? {}] as const)
  return Object.assign(made, { cases: new Map(own) }) as never
}

export function isByType(type: TypeRef | undefined): type is ByType {
  return type?._tag === 'twofold.byType'
}
