import type { FieldsThunk } from './fields/field-map.js'
import { startType, type TypeData, type TypeOptions } from './types.js'

/** What `extend(…).fields(…)` returns, for the option `types` of a fold. */
export interface TypeExtension<Context = unknown> {
  readonly _tag: 'twofold.extension'
  readonly '~needs': (context: Context) => void
}

/** Describes further fields of a type in steps, as `Builder` does a type. */
export interface ExtensionBuilder<Source, Context = unknown> {
  /** Declares the application context that these fields need. */
  context<Needed>(): ExtensionBuilder<Source, Context & Needed>
  /** `meta` and `middleware` are for these fields alone. `reload` is for a type that has none. */
  with(
    options: Pick<TypeOptions<Source, Context>, 'meta' | 'middleware' | 'reload'>,
  ): ExtensionBuilder<Source, Context>
  fields(fields: FieldsThunk<Source, Context>): TypeExtension<Context>
}

interface Steps {
  with(options: unknown): Steps
  fields(fields: unknown): TypeData
}

/** The fields are kept as an `abstractOf`, of which `finish` makes the extension. */
export function startExtension(
  finish: (added: TypeData) => object,
  steps = startType('abstract', undefined, []) as Steps,
): unknown {
  return {
    context: (): unknown => startExtension(finish, steps),
    with: (options: unknown): unknown => startExtension(finish, steps.with(options)),
    fields: (fields: unknown): object => finish(steps.fields(fields)),
  }
}
