import type { Dictionary } from '../../support/data.js'
import type { StandardSchema } from '../validated.js'

/** The keywords of JSON Schema that decide a GraphQL type. The others are checks. */
export interface JsonSchema {
  readonly $ref?: string
  readonly type?: string | readonly string[]
  readonly enum?: readonly unknown[]
  readonly const?: unknown
  readonly anyOf?: readonly JsonSchema[]
  readonly oneOf?: readonly JsonSchema[]
  readonly allOf?: readonly JsonSchema[]
  readonly properties?: Readonly<Record<string, JsonSchema>>
  readonly required?: readonly string[]
  readonly items?: JsonSchema
  readonly prefixItems?: unknown
  readonly minimum?: number
  readonly maximum?: number
  readonly exclusiveMinimum?: number
  readonly exclusiveMaximum?: number
  readonly format?: string
  readonly title?: string | undefined
  readonly description?: string | undefined
  readonly deprecated?: boolean | undefined
}

/** The part of Standard JSON Schema, version 1, that we use. */
export interface StandardJsonSchema<Input = unknown, Output = unknown> {
  readonly '~standard': StandardSchema<Input, Output>['~standard'] & {
    readonly vendor: string
    readonly jsonSchema: {
      input(options: { target: 'draft-2020-12'; libraryOptions?: Dictionary }): object
    }
  }
}

/** JSON lacks these two and we have scalars for them, so they count as values of `type`. */
function typeBeyondJson(kind: unknown): JsonSchema | undefined {
  return kind === 'date' || kind === 'bigint' ? { type: kind } : undefined
}

/**
 * By default each library throws at what JSON Schema cannot say, even at a refinement, and names no
 * key. With these options it leaves that part empty.
 */
const LIBRARY_OPTIONS: Readonly<Record<string, Dictionary>> = {
  zod: {
    unrepresentable: 'any',
    override: (part: { zodSchema: { _zod: { def: Dictionary } }; jsonSchema: object }) =>
      Object.assign(part.jsonSchema, typeBeyondJson(part.zodSchema._zod.def.type)),
  },
  valibot: {
    errorMode: 'ignore',
    overrideSchema: (part: { valibotSchema: Dictionary }) =>
      typeBeyondJson(part.valibotSchema.type),
  },
  arktype: {
    fallback: (part: { code: string; domain?: string; base: object }) => ({
      ...part.base,
      ...typeBeyondJson(part.domain ?? part.code),
    }),
  },
}

/** The JSON Schema of what a schema takes. */
export function jsonSchemaOf({ '~standard': standard }: StandardJsonSchema): JsonSchema {
  const libraryOptions = LIBRARY_OPTIONS[standard.vendor] ?? {}
  return standard.jsonSchema.input({ target: 'draft-2020-12', libraryOptions })
}
