import type { GraphQLInputObjectType } from 'graphql'
import * as t from 'io-ts'
import type { AppliedDirective, Attachments } from '../describe/applied-directive.js'
import type { WithKit } from '../describe/kit.js'
import { type Awaitable, all, andThen, ignore, isThenable } from '../support/awaitable.js'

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

/** Checks a part of a value. The fold has its own, which skips what GraphQL has checked. */
export type CheckPart = (type: TypeRef, value: unknown, context: t.Context) => Awaitable<Validation>

/** `validate`, allowed to wait for a Standard Schema. */
export type Check = (value: unknown, context: t.Context, part: CheckPart) => Awaitable<Validation>

/** The first entry of a context, which reaches our codecs even through a user's. */
export interface Root extends t.ContextEntry {
  /** Has the last word on what a user's codec made of `given`. */
  readonly restore?: (given: unknown, decoded: unknown) => unknown
}

/** An entry of a context. io-ts makes every key a string, so this says which ones were numbers. */
export interface PathEntry extends t.ContextEntry {
  readonly isIndex?: boolean
}

export interface Annotations {
  /** The name in the schema, when it is not the key in camelCase. */
  readonly name?: string | undefined
  readonly description?: string | undefined
  /** Why it is deprecated. */
  readonly deprecated?: string | undefined
  readonly directives?:
    | readonly (
        | AppliedDirective<'ARGUMENT_DEFINITION'>
        | AppliedDirective<'INPUT_FIELD_DEFINITION'>
        | AppliedDirective<'FIELD_DEFINITION'>
      )[]
    | undefined
}

/** What an enum says of one of its values. */
export interface ValueNotes extends Pick<Annotations, 'description' | 'deprecated'> {
  readonly directives?: readonly AppliedDirective<'ENUM_VALUE'>[] | undefined
}

/**
 * Any type as it is read at run time: one of our codecs, one of io-ts's, a description or a
 * `GraphQLScalarType`. `_tag` says which of the other members it has.
 */
export interface TypeRef extends Attachments, WithKit {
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
  readonly values?: readonly (readonly [name: string, value: unknown, notes?: ValueNotes])[]
  readonly annotations?: Annotations
  readonly description?: string | undefined
  readonly specifiedByURL?: string | undefined
  readonly oneOf?: boolean | undefined
  /** One of our scalars, which is the same type in every copy of this library. */
  readonly builtIn?: boolean
  /** Inputs and enums that have the same origin are one type of the schema. */
  readonly origin?: string | undefined
  /** It stands for something that has no GraphQL form, and the fold reports this. */
  readonly problem?: string
  /** The input of another schema that it stands for. */
  readonly existing?: GraphQLInputObjectType
  /** It may give a value for an absent key. */
  readonly fills?: boolean | undefined
  /** It has a default, under any other modifiers. */
  readonly defaulted?: boolean | undefined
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
export function codec<Made>(parts: Parts): Made {
  const own = parts.check
  function validate(value: unknown, context: t.Context): Validation {
    const result = own(value, context, check)
    if (!isThenable(result)) return result
    ignore(result)
    throw new Error(
      `${parts.name} is async, and io-ts cannot wait: nest it in inputOf, list and nullable alone.`,
    )
  }
  validate.check = own
  validate.implied = !!parts.implied
  const type = new t.Type(parts.name, parts.is as t.Is<unknown>, validate, t.identity)
  return Object.assign(type, parts) as Made
}

/** A `GraphQLScalarType` has no `validate`: GraphQL has parsed its value by now. */
export function check(
  { validate }: TypeRef,
  value: unknown,
  context: t.Context,
  part: CheckPart = check,
): Awaitable<Validation> {
  if (!validate) return value == null ? t.failure(value, context) : t.success(value)
  if (validate.check) return validate.check(value, context, part)
  const result = validate(value, context)
  if (result._tag === 'Right') {
    const restore = (context[0] as Root | undefined)?.restore
    return restore ? t.success(restore(value, result.right)) : result
  }
  if (!result.left.length) return t.failure(value, context)
  // A codec that calls another's `decode` starts a new path, which must be put back in its place.
  return t.failures(
    result.left.map((error) =>
      error.context[0] === context[0]
        ? error
        : { ...error, context: [...context, ...error.context.slice(1)] },
    ),
  )
}

export function fits(type: TypeRef, value: unknown): boolean {
  return type.is ? type.is(value) : value != null
}

export function encode(type: TypeRef, value: unknown): unknown {
  return type.encode ? type.encode(value) : value
}

export function contextAt(
  context: t.Context,
  key: unknown,
  type: TypeRef,
  actual?: unknown,
): t.Context {
  return t.appendContext(context, String(key), type as t.Decoder<unknown, unknown>, actual)
}

/** Checks all parts at once, and gives every error, or what `assemble` makes of their values. */
export function checkAll<Part>(
  parts: readonly Part[],
  checkOne: (part: Part, index: number) => Awaitable<Validation>,
  assemble: (values: unknown[]) => unknown,
): Awaitable<Validation> {
  const started: Awaitable<Validation>[] = []
  try {
    for (const part of parts) started.push(checkOne(part, started.length))
  } catch (error) {
    started.forEach(ignore)
    throw error
  }
  return andThen(all(started), (results) =>
    results.every((result) => result._tag === 'Right')
      ? t.success(assemble(results.map((result) => result.right)))
      : t.failures(results.flatMap((result) => (result._tag === 'Left' ? result.left : []))),
  )
}
