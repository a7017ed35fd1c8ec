import { isObjectType } from 'graphql'
import * as t from 'io-ts'
import { around, list, nullable } from '../../codecs/modifiers.js'
import type { Ctx, Meta, Middleware } from '../../describe/call.js'
import type { FieldData } from '../../describe/fields/field-data.js'
import { type Field, query } from '../../describe/fields/fields.js'
import type { Guard } from '../../describe/fields/guard.js'
import type { ObjectType } from '../../describe/types.js'
import { batched } from '../../resolve/batch/batched.js'
import type { Step } from '../../resolve/contract.js'
import { destined } from '../../resolve/lookahead.js'
import { stateKeeper } from '../../resolve/operation.js'
import { settleItems } from '../../resolve/steps/lists.js'
import { assertOptions } from '../../support/assert-options.js'
import { type Awaitable, andThen } from '../../support/awaitable.js'
import { type GlobalId, globalId, Node, nameOf } from './global-ids.js'
import { typeNotes } from './type-notes.js'

/** What `nodeLoader` returns. Its type needs `Context`, and its function needs `Given`. */
export type NodeLoader<Context, Given> = {
  readonly _tag: 'twofold.nodeLoader'
  readonly type: { readonly name: string; readonly '~needs': (context: Context) => void }
  readonly load: (ids: readonly string[], context: Given) => unknown
}

export interface NodeFieldsOptions<Context> {
  /** The most ids that `nodes` takes. The default is 100. */
  readonly maxIds?: number | undefined
  /** Keeps both fields off the Mutable twin, so that no mutation is reached through them. */
  readonly readOnly?: boolean | undefined
  readonly meta?: Meta | undefined
  readonly middleware?: readonly Middleware<Context>[] | undefined
}

export type NodeFields<Context> = Readonly<Record<'node' | 'nodes', Field<unknown, Context>>>

/**
 * Tells `nodeFields` how to find the objects of one type. `load` gives a source, null or an `Error`
 * for each id, in their order.
 *
 * @example
 * nodeLoader(UserType, (ids) => ids.map((id) => users.get(id)))
 */
export function nodeLoader<Source, Context, Given = Context>(
  type: ObjectType<Source, Context>,
  load: (
    ids: readonly string[],
    context: Given,
  ) => Awaitable<readonly Awaitable<NoInfer<Source> | null | undefined | Error>[]>,
): NodeLoader<Context, Given> {
  const name = nameOf(type, 'nodeLoader')
  if (typeof load !== 'function') throw new TypeError(`The nodeLoader of ${name} needs a function.`)
  return Object.freeze({ _tag: 'twofold.nodeLoader', type, load })
}

type AnyLoader = NodeLoader<never, unknown>

/** The fields ask for different ids, which would part a `batch`, so here each id is a source. */
function stepsOf(loaders: readonly AnyLoader[]): Map<string, Step> {
  if (!Array.isArray(loaders) || !loaders.every((each) => each?._tag === 'twofold.nodeLoader')) {
    throw new TypeError('nodeFields needs an array of what nodeLoader(type, load) returns.')
  }
  const stateOf = stateKeeper()
  const steps = new Map<string, Step>()
  for (const { type, load } of loaders) {
    if (steps.has(type.name)) throw new TypeError(`nodeFields has two loaders of ${type.name}.`)
    const batch: FieldData['batch'] = (ids, _, call) =>
      destined(load(ids, call.context), { call, by: load, typeName: type.name })
    steps.set(type.name, batched({ batch } as FieldData, `${type.name} nodes`, undefined, stateOf))
  }
  return steps
}

/** A list that is too long is refused before any of it is decoded. */
function idsUpTo(maxIds: number): unknown {
  if (!Number.isSafeInteger(maxIds) || maxIds < 1) {
    throw new RangeError('The option nodeFields.maxIds must be a positive integer.')
  }
  return around('validated', list(globalId), (ids) => ({
    implied: false,
    check: (value, context, part) =>
      Array.isArray(value) && value.length > maxIds
        ? t.failure(value, context, `Expected at most ${maxIds} ids.`)
        : part(ids, value, context),
  }))
}

/**
 * The fields `node(id:)` and `nodes(ids:)`, to spread into the root. Each type's ids are loaded in
 * one call, and a plain row needs no `__typename`.
 *
 * @example
 * obj<object>('Root').fields(() => ({
 *   ...nodeFields([nodeLoader(UserType, loadUsers), nodeLoader(PostType, loadPosts)]),
 * }))
 */
export function nodeFields<Context>(
  loaders: readonly NodeLoader<Context, Context>[],
  options?: NodeFieldsOptions<Context> & { readonly guard?: undefined },
): NodeFields<Context>
/** With a `guard`, both fields have it, and the loaders get the context that it returns. */
export function nodeFields<Context, Given>(
  loaders: readonly NodeLoader<NoInfer<Context>, NoInfer<Given>>[],
  options: NodeFieldsOptions<NoInfer<Given>> & { readonly guard: Guard<Context, Given> },
): NodeFields<Context>
export function nodeFields(
  loaders: readonly AnyLoader[],
  options: NodeFieldsOptions<never> & {
    readonly guard?: { readonly query: unknown } | undefined
  } = {},
): unknown {
  assertOptions(
    options,
    {
      maxIds: 'number',
      readOnly: 'boolean',
      meta: 'object',
      middleware: 'object',
      guard: 'object',
    },
    'nodeFields.',
  )
  const { maxIds = 100, guard = { query }, ...common } = options
  if (typeof guard?.query !== 'function') {
    throw new TypeError('The option nodeFields.guard must be what guardOf returns.')
  }
  const combinator = guard.query as (type: unknown, options: object) => FieldData
  const steps = stepsOf(loaders)
  const { note, typeNameOf } = typeNotes()

  function find({ typeName, id }: GlobalId, ctx: Ctx): unknown {
    const { info } = ctx
    const step = steps.get(typeName)
    // A filtered view must not tell whether an object of a hidden type exists.
    const type = step && info.schema.getType(typeName)
    if (!step || !isObjectType(type)) return null
    if (!type.getInterfaces().some(({ name }) => name === Node.name)) {
      throw new TypeError(`${typeName} has a nodeLoader, so it needs .implements(Node).`)
    }
    const loading = step({ ...ctx, source: id, args: {}, info })
    return andThen(loading, (source) => (source == null ? null : note(source, typeName, info)))
  }

  /** graphql-jit adds an item to a list when one of its promises rejects, so they are settled here. */
  function findAll(ids: readonly GlobalId[], ctx: Ctx): unknown {
    const items = ids.map(async (id) => find(id, ctx))
    return settleItems(items, 1, t.identity)
  }

  function fieldOf(type: unknown, own: object): FieldData {
    const implementers = loaders.map((loader) => loader.type)
    return Object.freeze({ ...combinator(type, { ...common, ...own }), implementers, typeNameOf })
  }

  return {
    node: fieldOf(nullable(Node), {
      description: 'The object with this id, if there is one.',
      args: { id: globalId },
      resolve: (_: unknown, { id }: { id: GlobalId }, ctx: Ctx): unknown => find(id, ctx),
    }),
    nodes: fieldOf(list(nullable(Node)), {
      description: 'The object with each of these ids, or null where there is none.',
      args: { ids: idsUpTo(maxIds) },
      resolve: (_: unknown, { ids }: { ids: GlobalId[] }, ctx: Ctx): unknown => findAll(ids, ctx),
    }),
  }
}
