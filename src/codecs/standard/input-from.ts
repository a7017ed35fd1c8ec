import { ATTACHMENT_TYPES, type Attachments } from '../../describe/applied-directive.js'
import type { InputType, ValueOf } from '../../describe/checks/inference.js'
import type { Mistake } from '../../describe/checks/mistakes.js'
import { assertOptions } from '../../support/assert-options.js'
import { type Codec, codec, encode, fits, type TypeRef } from '../codec.js'
import { validated } from '../validated.js'
import { derive } from './derive.js'
import { jsonSchemaOf, type StandardJsonSchema } from './json-schema.js'
import { problem } from './leaves.js'
import type { CheckOverlap } from './overlap.js'

/** What `inputFrom` returns, for a schema that takes `Input` and gives `Output`. */
export interface InputFrom<Input, Output> extends Codec {
  readonly _A: Output
  readonly '~result': Mistake<'an inputFrom cannot be a result: describe it with obj'>
  readonly '~default': Input
}

interface FieldTypes {
  readonly [key: string]: InputType | FieldTypes
}

type ItemOf<Input> = Input extends readonly (infer Item)[] ? ItemOf<Item> : Input

type KeysOf<Input> = Input extends object ? keyof Input : never

type MemberOf<Input, Key> = Input extends object ? Input[Key & keyof Input] : never

type CheckFields<Fields, Input> = {
  readonly [K in keyof Fields]: K extends KeysOf<ItemOf<Input>>
    ? Fields[K] extends InputType
      ? CheckOverlap<ValueOf<Fields[K]>, MemberOf<ItemOf<Input>, K>>
      : CheckFields<Fields[K], MemberOf<ItemOf<Input>, K>>
    : Mistake<'the schema has no such key'>
}

interface InputFromOptions<Fields> extends Attachments<'INPUT_OBJECT'> {
  /** In place of the schema's own. */
  readonly description?: string | undefined
  /** Types in place of the derived ones, by key. A record in place of a type reaches inside a key. */
  readonly fields?: Fields
}

/** A codec that is made at its first use, since a schema may refer to modules that load later. */
function deferred(name: string, make: () => TypeRef): TypeRef {
  let made: TypeRef | undefined
  function get(): TypeRef {
    made ??= make()
    return made
  }
  const type = codec<TypeRef>({
    _tag: 'twofold.modifier.deferred',
    name: `inputFrom(${name})`,
    is: (value) => fits(get(), value),
    encode: (value) => encode(get(), value),
    check: (value, context, part) => part(get(), value, context),
    implied: true,
  })
  return Object.defineProperty(type, 'type', { get })
}

/**
 * An input type and its checks, both from one schema of Zod, Valibot, ArkType or another library
 * that has the Standard JSON Schema interface. User code gets the schema's output.
 *
 * @example
 * const SignUp = inputFrom('SignUp', z.object({ email: z.email(), age: z.int().min(18).optional() }))
 */
export function inputFrom<Input, Output, Fields extends FieldTypes = Record<never, never>>(
  name: string,
  schema: StandardJsonSchema<Input, Output>,
  options?: InputFromOptions<NoInfer<CheckFields<Fields, Input>> & Fields>,
): InputFrom<Input, Output>
export function inputFrom(
  name: string,
  schema: StandardJsonSchema,
  given: InputFromOptions<unknown> = {},
): unknown {
  if (typeof schema?.['~standard']?.jsonSchema?.input !== 'function') {
    throw new TypeError(
      `inputFrom('${name}', …) needs a Standard JSON Schema, as those of Zod 4 and ArkType are. For Valibot, pass toStandardJsonSchema(schema), of @valibot/to-json-schema.`,
    )
  }
  assertOptions(given, { description: 'string', fields: 'object', ...ATTACHMENT_TYPES }, `${name}.`)
  const { fields, ...options } = given
  const type = deferred(name, () => {
    try {
      return derive(jsonSchemaOf(schema), name, fields, options)
    } catch (error) {
      return problem(`the schema of ${name} threw "${error}". Use validated(inputOf(…), schema).`)
    }
  })
  return validated(type as unknown as InputType, schema)
}
