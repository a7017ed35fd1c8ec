import type { Ctx } from '../../describe/call.js'
import type { Batch } from '../../describe/checks/results.js'
import type { FieldData, GuardCheck } from '../../describe/fields/field-data.js'
import type { Guard } from '../../describe/fields/guard.js'
import type { InterfaceType, ObjectType, TypeData } from '../../describe/types.js'
import { assertOptions } from '../../support/assert-options.js'
import type { Awaitable } from '../../support/awaitable.js'
import { type FieldSet, isFieldSet, type ValuesIn } from './field-set.js'

/** What `entityOf` returns. Its type needs `Context`, and its guard or `load` needs `Needed`. */
export interface Entity<Context = unknown, Needed = Context> {
  readonly _tag: 'twofold.entity'
  readonly '~needs'?: (context: Context, needed: Needed) => void
}

/** An entity as the fold reads it. */
export interface EntityData extends Entity {
  readonly type: TypeData
  readonly key: FieldSet
  readonly load: ((keys: unknown[], ctx: Ctx) => unknown) | undefined
  readonly guard: readonly GuardCheck[]
  readonly interfaceObject: boolean | undefined
}

interface KeyOptions<Key> {
  readonly key: Key
  /** An interface with no implementer here becomes an interface object, unless this is false. */
  readonly interfaceObject?: false | undefined
}

type Load<Key, Source, Context> = (
  keys: readonly ValuesIn<Key>[],
  ctx: Ctx<Context>,
) => Awaitable<Batch<Source | null | undefined>>

/**
 * Gives a type a key, by which other subgraphs refer to its objects. `load` gives a source, null or
 * an `Error` for each key, in their order. With no `load`, this subgraph only refers to the type.
 *
 * @example
 * entityOf(UserType, { key: { id }, load: (keys) => keys.map((key) => users.get(key.id)) })
 */
export function entityOf<Source, Context, Key extends FieldSet, Needed = Context>(
  type: ObjectType<Source, Context> | InterfaceType<Source, Context>,
  options: KeyOptions<Key> & {
    readonly load?: Load<NoInfer<Key>, NoInfer<Source>, Needed> | undefined
    readonly guard?: undefined
  },
): Entity<Context, Needed>
/** With a `guard`, only a context that passes loads by this key, and `load` gets what it returns. */
export function entityOf<Source, Context, Key extends FieldSet, Needed, Given>(
  type: ObjectType<Source, Context> | InterfaceType<Source, Context>,
  options: KeyOptions<Key> & {
    readonly load: Load<NoInfer<Key>, NoInfer<Source>, NoInfer<Given>>
    readonly guard: Guard<Needed, Given>
  },
): Entity<Context, Needed>
export function entityOf(
  type: { readonly _tag: string; readonly name: string },
  options: KeyOptions<FieldSet> & { readonly load?: unknown; readonly guard?: object | undefined },
): unknown {
  if (!/^twofold\.(object|interface)$/.test(type?._tag)) {
    throw new TypeError('entityOf needs an obj or an interfaceOf. Call it once that is defined.')
  }
  const prefix = `entityOf(${type.name}).`
  assertOptions(
    options,
    { key: 'object', load: 'function', guard: 'object', interfaceObject: 'boolean' },
    prefix,
  )
  const { key, load, guard, interfaceObject } = options ?? {}
  if (!isFieldSet(key)) {
    throw new TypeError(`The option ${prefix}key must be a record of codecs, such as { id }.`)
  }
  const guarded = guard as { readonly query?: (type: unknown) => FieldData } | null | undefined
  const checks = guard === undefined ? [] : guarded?.query?.(type)?.guard
  if (!checks) throw new TypeError(`The option ${prefix}guard must be what guardOf returns.`)
  if (guard && !load) throw new TypeError(`The option ${prefix}guard needs a load to protect.`)
  return Object.freeze({ _tag: 'twofold.entity', type, key, load, guard: checks, interfaceObject })
}
