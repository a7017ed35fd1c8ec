import type { Meta, Middleware } from './call.js'
import type { Fields } from './fields.js'
import type { ContextOf, Described } from './inference.js'

export type Class<Instance> = abstract new (...parameters: never) => Instance

export interface Inheritable<Source, Context> {
  readonly '~source': (source: Source) => void
  readonly '~needs': (context: Context) => void
}

/** What `obj(…).fields(…)` returns. */
export interface ObjectType<Source, Context = unknown>
  extends Described<Source, Context>,
    Inheritable<Source, Context> {
  readonly _tag: 'twofold.object'
  readonly name: string
}

/** What `interfaceOf(…).fields(…)` returns. */
export interface InterfaceType<Source, Context = unknown>
  extends Described<Source, Context>,
    Inheritable<Source, Context> {
  readonly _tag: 'twofold.interface'
  readonly name: string
}

/** What `abstractOf(…).fields(…)` returns. */
export interface AbstractType<Source, Context = unknown> extends Inheritable<Source, Context> {
  readonly _tag: 'twofold.abstract'
}

interface TypesByKind<Source, Context> {
  object: ObjectType<Source, Context>
  interface: InterfaceType<Source, Context>
  abstract: AbstractType<Source, Context>
}

export type TypeKind = 'object' | 'interface' | 'abstract'

export interface TypeOptions<Source, Context> {
  readonly description?: string | undefined
  readonly meta?: Meta | undefined
  /** Runs around each field of the type, inherited ones too. */
  readonly middleware?: readonly Middleware<Context, Source>[] | undefined
  /** Claims a value behind an interface or union for this type. */
  readonly isTypeOf?: ((value: unknown, context: Context) => boolean) | undefined
}

/** A description whose own source type is `Source` or a supertype of it. */
export interface ParentOf<Source, Kind extends TypeKind> {
  readonly _tag: `twofold.${Kind}`
  readonly '~source': (source: Source) => void
}

export type Parents<Parent> = readonly (Parent | (() => readonly Parent[]))[]

type Unthunked<P> = P extends () => readonly (infer Parent)[] ? Parent : P

/** Describes a type in steps. Each step returns a new builder, and `fields` comes last. */
export interface Builder<Kind extends TypeKind, Source, Context = unknown> {
  /** Takes interfaces, or one thunk of them for modules that import each other. */
  implements<P extends Parents<ParentOf<Source, 'interface'>>>(
    ...interfaces: P
  ): Builder<Kind, Source, Context & ContextOf<Unthunked<P[number]>>>
  /** Inherits the fields, interfaces and context of other descriptions, or of a thunk of them. */
  extends<P extends Parents<ParentOf<Source, TypeKind>>>(
    ...parents: P
  ): Builder<Kind, Source, Context & ContextOf<Unthunked<P[number]>>>
  /** Declares the application context that this type's resolvers need. */
  context<Needed>(): Builder<Kind, Source, Context & Needed>
  with(options: TypeOptions<Source, Context>): Builder<Kind, Source, Context>
  // One signature and no type parameter: the compiler then knows the result before it checks the
  // thunk, which is what lets descriptions refer to themselves with no annotation.
  fields(fields: () => Fields<Source, Context>): TypesByKind<Source, Context>[Kind]
}

/** A description as the fold reads it. */
export interface TypeData extends TypeOptions<unknown, unknown> {
  readonly _tag: `twofold.${TypeKind}`
  readonly name?: string | undefined
  /** Present, even as `undefined`, when a class was passed. */
  readonly sourceClass?: Class<unknown> | undefined
  readonly parents: readonly (readonly [step: 'implements' | 'extends', parent: unknown])[]
  readonly fields: () => unknown
}

function builder(data: Omit<TypeData, 'fields'>): unknown {
  const inherit =
    (step: 'implements' | 'extends') =>
    (...parents: unknown[]): unknown =>
      builder({
        ...data,
        parents: [...data.parents, ...parents.map((parent) => [step, parent] as const)],
      })
  return {
    implements: inherit('implements'),
    extends: inherit('extends'),
    context: (): unknown => builder(data),
    // A second call adds to the first, so that no guard is lost by accident.
    with: (options: TypeOptions<unknown, unknown>): unknown =>
      builder({
        ...data,
        ...options,
        meta: { ...data.meta, ...options.meta },
        middleware: (data.middleware ?? []).concat(options.middleware ?? []),
      }),
    fields: (fields: () => unknown): TypeData => Object.freeze({ ...data, fields }),
  }
}

function start<Kind extends TypeKind, Source>(
  kind: Kind,
  name: string | undefined,
  over: [Class<Source>?],
): Builder<Kind, Source> {
  const source = over.length ? { sourceClass: over[0] } : {}
  return builder({ _tag: `twofold.${kind}`, name, parents: [], ...source }) as Builder<Kind, Source>
}

/**
 * Describes an object type over a class, or with `obj<Row>(name)` over plain data.
 *
 * @example
 * const PostType = obj('Post', Post).fields(() => ({ likes: query(int), like: mutation(PostType) }))
 */
export function obj<Source>(
  name: string,
  ...over: [sourceClass?: Class<Source>]
): Builder<'object', Source> {
  return start('object', name, over)
}

/**
 * Describes an interface. Its implementers inherit its fields and resolvers.
 *
 * @example
 * const Named = interfaceOf<{ name: string }>('Named').fields(() => ({ name: query(string) }))
 * const DogType = obj('Dog', Dog).implements(Named).fields(() => ({}))
 */
export function interfaceOf<Source>(
  name: string,
  ...over: [sourceClass?: Class<Source>]
): Builder<'interface', Source> {
  return start('interface', name, over)
}

/**
 * Describes fields to inherit with `.extends`. It is never a type in the schema.
 *
 * @example
 * const Dated = abstractOf<{ created: Date }>().fields(() => ({ created: query(dateTime) }))
 * const PostType = obj('Post', Post).extends(Dated).fields(() => ({}))
 */
export function abstractOf<Source>(
  ...over: [sourceClass?: Class<Source>]
): Builder<'abstract', Source> {
  return start('abstract', undefined, over)
}
