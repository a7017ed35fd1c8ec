import type { GraphQLNamedType } from 'graphql'
import type { Attachments } from './applied-directive.js'
import type { Meta, Middleware } from './call.js'
import type { ContextOf, Described } from './checks/inference.js'
import type { Eventually } from './checks/results.js'
import type { FieldsThunk } from './fields/field-map.js'
import type { WithKit } from './kit.js'
import { mergeMeta } from './meta.js'

export type Class<Instance> = abstract new (...parameters: never) => Instance

/** A class whose constructor is private. Its `prototype` forgets type arguments, so it comes second. */
export interface ClosedClass<Instance> {
  readonly prototype: Instance
  /** The compiler passes over an overload with a missing optional member while another fits. */
  readonly '~closed'?: never
}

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
  /** Reads the source again, when a mutation may have changed it. Null means that it is gone. */
  readonly reload?:
    | ((source: Source, context: Context) => Eventually<Source | null | undefined>)
    | undefined
}

/** Only a type that is in the schema can carry directives and extensions. */
interface AttachmentsByKind {
  object: Attachments<'OBJECT'>
  interface: Attachments<'INTERFACE'>
  abstract: unknown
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
  with(
    options: TypeOptions<Source, Context> & AttachmentsByKind[Kind],
  ): Builder<Kind, Source, Context>
  // One signature and no type parameter: the compiler then knows the result before it checks the
  // thunk, which is what lets descriptions refer to themselves with no annotation.
  fields(fields: FieldsThunk<Source, Context>): TypesByKind<Source, Context>[Kind]
}

/** A description as the fold reads it. */
export interface TypeData extends TypeOptions<unknown, unknown>, Attachments, WithKit {
  readonly _tag: `twofold.${TypeKind}`
  readonly name?: string | undefined
  /** Present, even as `undefined`, when a class was passed. */
  readonly sourceClass?: (new () => unknown) | undefined
  readonly parents: readonly (readonly [step: 'implements' | 'extends', parent: unknown])[]
  readonly fields: () => unknown
  /** What each `.with` was given, for the fold to check. */
  readonly options?: readonly object[]
  /** Descriptions of one name and one origin are one type. */
  readonly origin?: unknown
  /** How to mend a clash of its name, when users did not write the name. */
  readonly renaming?: string
  /** The type of another schema that it stands for. */
  readonly existing?: GraphQLNamedType
  /** The key of a field without which the type, and those that extend it, are dropped. */
  readonly indispensableKey?: string | undefined
}

function builder(data: Omit<TypeData, 'fields'>): unknown {
  function inherit(step: 'implements' | 'extends', parents: unknown[]): unknown {
    const added = parents.map((parent) => [step, parent] as const)
    return builder({ ...data, parents: [...data.parents, ...added] })
  }
  return {
    implements: (...parents: unknown[]): unknown => inherit('implements', parents),
    extends: (...parents: unknown[]): unknown => inherit('extends', parents),
    context: (): unknown => builder(data),
    // A second call adds to the first, so that no middleware is lost by accident.
    with: (options: TypeOptions<unknown, unknown> & Attachments = {}): unknown =>
      builder({
        ...data,
        description: options.description ?? data.description,
        isTypeOf: options.isTypeOf ?? data.isTypeOf,
        reload: options.reload ?? data.reload,
        meta: mergeMeta(data.meta, options.meta),
        middleware: (data.middleware ?? []).concat(options.middleware ?? []),
        directives: options.directives
          ? (data.directives ?? []).concat(options.directives)
          : data.directives,
        extensions: options.extensions
          ? { ...data.extensions, ...options.extensions }
          : data.extensions,
        options: [...(data.options ?? []), options],
      }),
    fields: (fields: () => unknown): TypeData => Object.freeze({ fields, ...data }),
  }
}

export function startType(
  kind: TypeKind,
  name: string | undefined,
  over: unknown[],
  kit?: object,
): unknown {
  const _tag = `twofold.${kind}` as const
  const sourceClass = over[0] as TypeData['sourceClass']
  return builder(
    over.length ? { _tag, name, parents: [], sourceClass, kit } : { _tag, name, parents: [], kit },
  )
}

/**
 * Describes an object type over a class, or with `obj<Row>(name)` over plain data.
 *
 * @example
 * const PostType = obj('Post', Post).fields(() => ({ likes: query(int), like: mutation(PostType) }))
 */
export function obj<Source>(name: string, sourceClass?: Class<Source>): Builder<'object', Source>
export function obj<Source>(
  name: string,
  sourceClass: ClosedClass<Source>,
): Builder<'object', Source>
export function obj(name: string, ...over: unknown[]): unknown {
  return startType('object', name, over)
}

/**
 * Describes fields to inherit with `.extends`. It is never a type in the schema.
 *
 * @example
 * const Dated = abstractOf<{ created: Date }>().fields(() => ({ created: query(dateTime) }))
 * const PostType = obj('Post', Post).extends(Dated).fields(() => ({}))
 */
export function abstractOf<Source>(sourceClass?: Class<Source>): Builder<'abstract', Source>
export function abstractOf<Source>(sourceClass: ClosedClass<Source>): Builder<'abstract', Source>
export function abstractOf(...over: unknown[]): unknown {
  return startType('abstract', undefined, over)
}
