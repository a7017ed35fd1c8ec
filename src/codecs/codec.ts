import * as t from 'io-ts'
import { type Awaitable, isThenable } from '../describe/awaitable.js'

/**
 * An io-ts codec of `this['_A']`. It restates `t.Type` member by member, because extending it
 * would make the compiler resolve the value of a recursive `inputOf` too early.
 */
export interface Codec {
  readonly _A: unknown
  readonly _O: unknown
  readonly _I: unknown
  readonly name: string
  readonly is: t.Is<this['_A']>
  readonly validate: t.Validate<unknown, this['_A']>
  readonly encode: t.Encode<this['_A'], this['_O']>
  readonly decode: t.Decode<unknown, this['_A']>
  readonly pipe: t.Type<this['_A'], this['_O']>['pipe']
  readonly asDecoder: () => t.Decoder<unknown, this['_A']>
  readonly asEncoder: () => t.Encoder<this['_A'], this['_O']>
}

export type Validation = t.Validation<unknown>

/** `validate`, allowed to wait for a Standard Schema. */
export type Check = (value: unknown, context: t.Context) => Awaitable<Validation>

export interface Annotations {
  /** The name in the schema, when it is not the key in camelCase. */
  readonly name?: string | undefined
  readonly description?: string | undefined
  /** Why it is deprecated. */
  readonly deprecated?: string | undefined
}

/**
 * Any type as it is read at run time: one of our codecs, one of io-ts's, a description or a
 * `GraphQLScalarType`. `_tag` says which of the other members it has.
 */
export interface TypeRef {
  readonly _tag?: string
  readonly name: string
  readonly is?: (value: unknown) => boolean
  readonly encode?: (value: unknown) => unknown
  readonly validate?: ((value: unknown, context: t.Context) => Validation) & Traits
  readonly type?: TypeRef
  readonly types?: readonly TypeRef[]
  readonly props?: Props
  readonly getProps?: () => Props
  readonly keys?: object
  readonly value?: unknown
  readonly values?: readonly (readonly [name: string, value: unknown, notes?: Annotations])[]
  readonly annotations?: Annotations
  readonly description?: string | undefined
  readonly specifiedByURL?: string | undefined
  readonly oneOf?: boolean | undefined
  /** One of our scalars, which is the same type in every copy of this library. */
  readonly builtIn?: boolean
  /** It may give a value for an absent key. */
  readonly fills?: boolean | undefined
  /** Its value need not have the shape of its input. */
  readonly transforms?: boolean
}

export type Props = Readonly<Record<string, TypeRef>>

// These sit on `validate` itself, so that a clone with another `validate`, as io-ts-types makes,
// loses them.
interface Traits {
  readonly check?: Check
  /** It refuses nothing that GraphQL lets through, and changes nothing. */
  readonly implied?: boolean
}

interface Parts extends Omit<TypeRef, 'validate'> {
  readonly is: (value: unknown) => boolean
  readonly check: Check
  readonly implied?: boolean
}

/** Makes a real `t.Type` that carries its GraphQL form as data. The caller names its static type. */
export function codec<Made>({ check, implied = false, ...data }: Parts): Made {
  function validate(value: unknown, context: t.Context): Validation {
    const result = check(value, context)
    if (!isThenable(result)) return result
    result.then(undefined, () => {})
    throw new Error(`${data.name} checks asynchronously, which io-ts cannot: use inputOf and list.`)
  }
  const type = new t.Type(
    data.name,
    data.is as t.Is<unknown>,
    Object.assign(validate, { check, implied }),
    t.identity,
  )
  return Object.assign(type, data) as Made
}

/** A `GraphQLScalarType` has no `validate`: GraphQL has parsed its value by now. */
export function check(type: TypeRef, value: unknown, context: t.Context): Awaitable<Validation> {
  return (type.validate?.check ?? type.validate ?? t.success)(value, context)
}

export function fits(type: TypeRef, value: unknown): boolean {
  return type.is ? type.is(value) : value != null
}

export function encode(type: TypeRef, value: unknown): unknown {
  return type.encode ? type.encode(value) : value
}

export function contextAt(context: t.Context, key: unknown, type: TypeRef): t.Context {
  return [...context, { key: String(key), type: type as t.Decoder<unknown, unknown> }]
}

/** Joins the results of parts into every error, or into what `assemble` makes of their values. */
export function join(
  results: readonly Validation[],
  assemble: (values: unknown[]) => unknown,
): Validation {
  const errors = results.flatMap((result) => (result._tag === 'Left' ? result.left : []))
  if (errors.length) return t.failures(errors)
  return t.success(assemble(results.map((result) => result._tag === 'Right' && result.right)))
}
